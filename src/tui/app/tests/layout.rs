//! The main view and the slide at every size: the ruler, the history, and hidden panes.

use crossterm::event::MouseEventKind;
use insta::assert_snapshot;

use super::{Harness, STALL};

const CANCELLING: &str = "x*y | sqrt(6) | sqrt(6)";
const REAL: &str = "x*y | sqrt(2) | pi | regular";
const COMPLEX: &str = "3*x | sqrt(3) + sqrt(2)*i | | hurwitz";
const NETWORK: &str = "u = x*y; v = u + y; v*x | sqrt(6) | sqrt(11)";

impl Harness {
    /// Returns the column and the row at which `text` begins on the screen.
    #[track_caller]
    fn position_of(&mut self, text: &str) -> (u16, u16) {
        let screen = self.screen();
        let found = screen.lines().enumerate().find_map(|(row, line)| {
            let column = line[..line.find(text)?].chars().count();
            Some((column as u16, row as u16))
        });
        found.unwrap_or_else(|| panic!("`{text}` is not on the screen:\n{screen}"))
    }

    pub(super) fn with_panes(&mut self, panes: &str) -> &mut Self {
        let notebook = &mut self.app.document.as_mut().unwrap().notebook;
        notebook.panes = [(0, format!("{panes} stall").parse().unwrap())].into();
        self
    }
}

#[test]
fn whole_screens() {
    let mut ui = Harness::on(STALL);
    ui.keys(":12⏎:9⏎");
    assert_snapshot!("medium", ui.sized(120, 35).screen());
    assert_snapshot!("large", ui.sized(200, 50).screen());
    assert_snapshot!("slide_medium", ui.sized(120, 35).keys("p").screen());
    assert_snapshot!("cancelling", Harness::on(CANCELLING).keys(":8⏎").screen());
}

#[test]
fn panes_keep_their_places_from_move_to_move() {
    for (width, height) in [(80, 24), (120, 35), (200, 50)] {
        for (problem, title) in [(STALL, "power of"), (REAL, "Moves"), (COMPLEX, "Moves")] {
            let mut ui = Harness::on(problem);
            let first = ui.sized(width, height).position_of(title);
            for _ in 0..10 {
                let (_, row) = ui.keys("→").position_of(title);
                assert_eq!(row, first.1, "{}", ui.screen());
            }
        }
    }
}

#[test]
fn the_history_is_scrolled_and_clicked() {
    let mut ui = Harness::on("x/2 | sqrt(6)");
    ui.sized(120, 35).keys(":50⏎");
    let (column, row) = ui.position_of("History");
    ui.mouse(MouseEventKind::ScrollUp, column, row + 3)
        .shows("move 50 of 50")
        .hides("▶")
        .click(column, row + 31)
        .shows("move 47 of 50")
        .shows("▶ 47");
    ui.mouse(MouseEventKind::ScrollUp, 5, 5).shows("▶ 46");
}

#[test]
fn notes_breakpoints_and_stalls_are_marked() {
    let mut ui = Harness::on(STALL);
    ui.sized(200, 50)
        .keys(":3⏎nLook⇥⏎bmove 5⏎:10⏎")
        .shows("3 x -4/5 good -1 2 2 note")
        .shows("5 x 12/5 good -1 2 2 break")
        .shows("9 x 12/5 good -2 3 2 stall");
}

#[test]
fn the_quiz_shows_the_digits_of_the_heads_only() {
    let mut ui = Harness::on(STALL);
    ui.sized(200, 50).keys(":9⏎z");
    for key in ["p", "p"] {
        ui.keys(key).shows("the head -9/5 gives 2 digits");
        for secret in ["the bar", "missing", "needs", "sum", "History", "STALL"] {
            ui.hides(secret);
        }
    }
}

#[test]
fn a_hidden_pane_is_in_neither_view() {
    let signs = [
        ("tapes", "[-9/5]"),
        ("state", "State"),
        ("picture", "power of 5"),
        ("moves", "Moves"),
        ("conditions", "GOOD"),
    ];
    let mut ui = Harness::on(STALL);
    ui.sized(200, 50).keys(":9⏎nLook here⇥⏎");
    for (pane, _) in signs {
        for key in ["p", "p"] {
            ui.with_panes(pane).keys(key);
            ui.shows("STALL").shows("Look here");
            ui.hides("v(a) = -1").hides("History");
            // On a slide the banner is the one sentence.
            for (other, sign) in signs.into_iter().filter(|&(other, _)| other != pane) {
                assert!(!ui.has(sign), "{other} with {pane}");
            }
        }
    }
    for (pane, sign) in signs {
        ui.with_panes(pane).shows(sign);
    }
    ui.with_panes("state valuations").shows("v(a) = -1");
    ui.with_panes("history").shows("x 12/5");
}

#[test]
fn a_slide_has_the_problem_the_tapes_the_picture_and_the_note() {
    for (problem, picture) in [
        (CANCELLING, "power of 5"),
        (REAL, "┼"),
        (COMPLEX, "cell of"),
        (NETWORK, "result = v·x"),
    ] {
        let mut ui = Harness::on(problem);
        ui.keys("→→nThe whole note.⇥⏎p");
        for (width, height) in [(80, 24), (120, 35), (200, 50)] {
            ui.sized(width, height).shows("with x = sqrt(").shows("[?]");
            ui.shows("State").shows(picture).shows("The whole note.");
        }
    }
}

#[test]
fn the_largest_prime_has_a_ruler() {
    let mut ui = Harness::on("x/2 | random(1) | | browkin1:9223372036854775783");
    ui.keys(":3⏎").shows("power of 9223372036854775783");
}

#[test]
fn a_slide_names_its_system_once_with_or_without_a_title() {
    let mut ui = Harness::on(STALL);
    for keys in ["p", "TA title⏎"] {
        let screen = ui.keys(keys).screen();
        assert_eq!(screen.matches("Browkin I").count(), 1, "{screen}");
    }
}

#[test]
fn a_page_scrolls_to_its_last_line_and_no_further() {
    let note = format!("n{}The end.⇥⏎", "word ".repeat(600));
    for height in [24, 30] {
        for (key, last_words) in [("N", "The end."), ("?", "Ctrl-Z suspends")] {
            let mut ui = Harness::on(STALL);
            ui.sized(80, height).keys(&note).keys(key);
            ui.keys(&"↓".repeat(100)).shows(last_words);
            ui.keys("↑").hides(last_words);
        }
    }
}

#[test]
fn the_mark_of_a_breakpoint_comes_and_goes_with_it() {
    let mut ui = Harness::on(STALL);
    ui.sized(120, 30).keys(":6⏎bmove 5⏎").shows("●");
    ui.keys("bnone⏎").hides("●").keys("u").shows("●");
}
