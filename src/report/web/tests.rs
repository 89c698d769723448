use std::collections::BTreeSet;

use maud::Render;
use proptest::prelude::*;

use super::thinning::{Completeness, Selection};
use super::{WebStage, WebWalkthrough, piece_count, session_page};
use crate::machine::Rule;
use crate::report::Block;
use crate::report::tests::{advance, session};
use crate::session::{Notebook, Session, Steps};
use crate::testing::{any_network, any_problem, seeded};
use crate::text::plain::is_control;
use crate::text::{Length, Phrase, formula, phrase};

const STALL: &str = "x/2 | sqrt(24) | | browkin1:5 | | valuation";

const AWKWARD: &str = "</title><script>a(\"&amp;\")</script><!-- \u{1b}[2J \u{202e} é 漢";
const AS_TEXT: &str =
    "&lt;/title&gt;&lt;script&gt;a(&quot;&amp;amp;&quot;)&lt;/script&gt;&lt;!-- �[2J � é 漢";

fn noted(positions: impl IntoIterator<Item = usize>, text: &str) -> Notebook {
    Notebook {
        steps: Steps::of_notes(positions.into_iter().map(|at| (at, text))),
        ..Notebook::default()
    }
}

fn page_of(session: &mut Session, notebook: &Notebook) -> String {
    let mut pieces = Vec::new();
    let keep = |piece| {
        pieces.push(piece);
        Ok(())
    };
    session_page(session, notebook, Length::Page, keep).unwrap();
    assert_eq!(pieces.len(), piece_count(&session.timeline, notebook));
    pieces.concat()
}

/// The markup of a move, if the page has it.
fn section(page: &str, position: usize) -> Option<&str> {
    let (_, rest) = page.split_once(&format!(" id=\"move-{position}\""))?;
    Some(rest.split_once("</section>")?.0)
}

/// What is left without the tags.
fn words(markup: &str) -> String {
    let after_tags = markup.split('<').filter_map(|part| part.split_once('>'));
    after_tags.map(|(_, text)| text).collect()
}

#[track_caller]
fn assert_is_inert(page: &str) {
    assert_eq!(page.matches("<script").count(), 1);
    assert_eq!(page.matches("</title>").count(), 1);
    assert!(page.chars().all(|c| c == '\n' || !is_control(c)));
    assert!(page.contains("default-src 'none'") && !page.contains("://"));
    assert!(page.ends_with("</html>\n"));
}

#[test]
fn a_position_has_its_tapes_state_conditions_ruler_and_proof() {
    let page = page_of(&mut session(STALL, 11), &Notebook::default());
    let stalled = section(&page, 9).unwrap();
    for expected in [
        "at the head: −9/5",
        "12/5·α + 1 over −10·α − 5",
        "v(c) = 1",
        "✓ carries over",
        "γ−12[?]??",
        "STALL, proven: short digits",
        "The exact rule can output −16/25 now",
    ] {
        assert!(words(stalled).contains(expected), "{expected}: {stalled}");
    }
    let is_open = |at| section(&page, at).unwrap().contains("<details open>");
    assert_eq!([8, 9, 10, 11].map(is_open), [false, true, false, true]);
    assert!(words(&page).contains("[1; −8/5, 6/5, 7/5, …]"));
    assert!(!page.contains("Press ") && !page.contains("--rule"));
}

#[test]
fn a_network_has_its_stack_and_a_region_its_picture() {
    let mut network = session("u = x*x; u + y | sqrt(6) | sqrt(11)", 3);
    assert!(words(&page_of(&mut network, &Notebook::default())).contains("waits for u"));
    for (parts, label) in [
        ("x/2 | pi | | regular", "The interval of γ"),
        ("x/2 | e + i/7 | | hurwitz", "The region of γ"),
    ] {
        let page = page_of(&mut session(parts, 4), &Notebook::default());
        assert!(section(&page, 4).unwrap().contains(label), "{parts}");
    }
}

#[test]
fn mathematics_is_set_with_its_powers_and_signs() {
    assert_eq!(
        formula!("x - 5^(-2) < 1").render().into_string(),
        "<var>x</var> − 5<sup>−2</sup> &lt; 1"
    );
}

#[test]
fn a_title_and_notes_stay_text_in_a_session() {
    let notebook = Notebook {
        title: AWKWARD.into(),
        ..noted([1, usize::MAX], &format!("{AWKWARD}\r\nmore"))
    };
    let page = page_of(&mut session(STALL, 2), &notebook);
    assert_is_inert(&page);
    assert_eq!(page.matches(AS_TEXT).count(), 4);
    assert!(page.contains("漢</bdi></p><p dir=\"auto\"><bdi>more</bdi></p>"));
    let unmade = section(&page, usize::MAX).unwrap();
    assert!(unmade.contains("not yet made") && !unmade.contains("Left out"));
}

#[test]
fn what_a_person_wrote_stays_text_in_every_block() {
    let typed = Phrase::quoted(AWKWARD);
    let blocks = [
        Block::text(phrase!("$x = {typed}$", typed)),
        Block::heading(&typed),
        Block::table([AWKWARD], [[AWKWARD]]),
        Block::Figure(vec![AWKWARD.into()]),
        Block::Matrix(Phrase::literal(AWKWARD), Vec::new()),
    ];
    let walkthrough = WebWalkthrough {
        length: Length::Page,
        title: &typed,
        stages: vec![WebStage {
            headline: &typed,
            blocks: &blocks,
        }],
        answers: &[],
    };
    let mut page = String::new();
    walkthrough.page(&noted([0], AWKWARD), |piece| page += &piece);
    assert_is_inert(&page);
    // The title and the headline stand twice each, then come the note and the blocks.
    assert_eq!(page.matches(AS_TEXT).count(), 4 + 1 + 6);
}

#[test]
fn a_page_does_not_depend_on_where_the_session_is() {
    let mut session = session("u = x*x; u + y | sqrt(6) | sqrt(11)", 6);
    let from_the_end = page_of(&mut session, &Notebook::default());
    session.timeline.seek(2);
    assert_eq!(page_of(&mut session, &Notebook::default()), from_the_end);
}

#[test]
fn a_thinned_page_keeps_notes_and_the_start_of_a_stall() {
    let mut session = session("x/2 | sqrt(24) | | browkin1:5", 223);
    session.timeline.switch(Rule::Valuation).unwrap();
    advance(&mut session, 1000);
    let moments = session.timeline.moments();
    let stall = moments.iter().position(|at| at.stall.is_some()).unwrap();
    let page = page_of(&mut session, &noted([555], "Here."));
    assert!(stall > 223 && section(&page, stall).unwrap().contains("STALL, proven"));
    for kept in [0, 223, 555, 1000] {
        assert!(section(&page, kept).unwrap().contains("Tapes"));
    }
    assert_eq!(section(&page, 554), None);
    let after_gap = section(&page, 555).unwrap();
    assert!(after_gap.contains("Left out: moves 541 to 554."));
    let left_out = 1001 - page.matches("<section class=\"position\"").count();
    assert!(page.contains(&format!("it leaves out {left_out} of the 1,000 moves")));
}

#[test]
fn thinning_bounds_the_positions_and_drops_no_note() {
    let notebook = noted((0..1_000_000).step_by(777), "");
    let turning_points: BTreeSet<usize> = (500..900_000).step_by(3).collect();
    let selection = Selection::new(1_000_000, &notebook, &turning_points);
    let in_full = selection
        .kept()
        .filter(|kept| kept.completeness == Completeness::Full);
    assert!(in_full.count() < 500);
    let kept: BTreeSet<usize> = selection.kept().map(|kept| kept.position).collect();
    assert!(notebook.steps.notes().keys().all(|at| kept.contains(at)));
    let left_out: usize = selection.kept().map(|kept| kept.left_out).sum();
    assert_eq!(kept.len() + left_out, 1_000_001);
    let description = selection.description("move").unwrap();
    assert!(description.contains("it has the first 100.") && description.contains("stand alone"));
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn every_problem_has_a_page(text in prop_oneof![any_problem(), any_network()]) {
        let Ok(mut session) = Session::new(text) else { return Ok(()) };
        advance(&mut session, 6);
        let page = page_of(&mut session, &Notebook::default());
        assert_is_inert(&page);
        prop_assert!((0..=session.timeline.len()).all(|at| section(&page, at).is_some()));
        prop_assert!(!page.contains("NaN"));
    }
}
