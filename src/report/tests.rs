use std::io::{self, ErrorKind};

use proptest::prelude::*;

use super::data::{DataFormat, DataRequest, history_rows};
use super::handout::{Detail, body};
use super::page::written;
use super::web::session_page;
use super::{Block, Dialect, convergent_page, survey};
use crate::machine::Goal;
use crate::session::{Notebook, Session};
use crate::study::survey::Survey;
use crate::system::Search;
use crate::testing::{any_problem, machine, problem, seeded, system};
use crate::text::plain::Charset;
use crate::text::{Length, plain};

/// Makes the rule's moves, up to a position.
pub(super) fn advance(session: &mut Session, moves: usize) {
    let timeline = &mut session.timeline;
    let made = timeline.extend(|due, history| {
        if history.position() < moves {
            due.as_move()
        } else {
            None
        }
    });
    made.unwrap();
}

/// Returns a session of the problem `parts` after the rule's first `moves` moves.
pub(super) fn session(parts: &str, moves: usize) -> Session {
    let mut session = Session::new(problem(parts)).unwrap();
    advance(&mut session, moves);
    session
}

/// Returns the blocks of a handout that come before its result.
pub(super) fn move_blocks(
    session: &mut Session,
    notebook: &Notebook,
    detail: Detail,
) -> Vec<Block> {
    let mut blocks = Vec::new();
    let keep = |more| {
        blocks.extend(more);
        Ok(())
    };
    body(session, notebook, detail, Length::Pane, Vec::new(), keep).unwrap();
    let is_result = |block: &Block| matches!(block, Block::Heading(text) if text.to_string().starts_with("Result"));
    blocks.truncate(blocks.iter().position(is_result).unwrap());
    blocks
}

fn as_text(blocks: &[Block]) -> String {
    written(Dialect::Text(Charset::Unicode), "", blocks)
}

/// Returns a sink that fails after two writes, as a full disk would, and counts its calls.
fn small_disk<Piece>(offered: &mut usize) -> impl FnMut(Piece) -> io::Result<()> {
    |_| {
        *offered += 1;
        if *offered > 2 {
            return Err(ErrorKind::StorageFull.into());
        }
        Ok(())
    }
}

#[test]
fn nothing_more_is_made_once_the_disk_is_full() {
    let mut session = session("x/2 | sqrt(24)", 10);
    let notebook = Notebook::default();
    let request = DataRequest {
        format: DataFormat::Csv,
        has_entries: true,
    };
    let mut offered = [0; 4];
    let [rows, page, full, compact] = &mut offered;
    let mut results = vec![
        history_rows(&session.timeline, request, small_disk(rows)),
        session_page(&mut session, &notebook, Length::Page, small_disk(page)),
    ];
    for (detail, count) in [(Detail::Full, full), (Detail::Compact, compact)] {
        let disk = small_disk(count);
        let result = body(&mut session, &notebook, detail, Length::Page, vec![], disk);
        results.push(result);
    }
    for result in results {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::StorageFull);
    }
    assert_eq!(offered, [3; 4]);
}

/// A survey with the predictor, which searches only two terms.
fn predicting(name: &str) -> Survey {
    Survey {
        system: system(name),
        search: Search::Within(2),
        takes_multiples: false,
        predicts: true,
        hunt: None,
    }
}

#[test]
fn a_negative_root_gets_no_guess() {
    let survey = predicting("browkin1");
    let finding = survey.examine(-6).unwrap();
    assert_eq!(survey::csv_row(&survey, &finding), "-6,,,,,5");
    assert_eq!(
        survey::json_row(&survey, &finding).get("guess"),
        Some(&serde_json::Value::Null)
    );
    let mut totals = survey::Totals::default();
    totals.add(&finding);
    let summary = totals.summary(&survey, "--max-terms").join(" ");
    assert!(summary.contains("no guess for the 1 root") && !summary.contains("hits"));
    assert_eq!(summary.matches("--max-terms").count(), 1);
}

#[test]
fn a_root_that_is_periodic_past_the_search_is_no_false_alarm() {
    let survey = predicting("regular");
    let mut totals = survey::Totals::default();
    totals.add(&survey.examine(19).unwrap());
    let summary = totals.summary(&survey, "--max-terms").join(" ");
    assert!(summary.contains("hits 1, misses 0"), "{summary}");
}

#[test]
fn a_number_is_never_cut_into_another() {
    let cases = [
        ("a = -96/125", 11, "a = -96/125"),
        ("a = -96/125", 10, "a = …"),
        ("mod 5^-12 or so", 10, "mod …"),
        ("mod 5^-12 or so", 11, "mod 5^-12 …"),
        ("up to 4,112 digits", 10, "up to …"),
        ("[1,22,33,44]", 8, "[1,22,…"),
        ("2 - 3.1e-12", 10, "2 - …"),
        ("18730000000000425/7", 12, "1873…0425/7"),
        ("18730000000000425/7", 10, "…"),
        ("carry-over", 7, "carry-…"),
        ("12", 0, ""),
    ];
    for (text, most, expected) in cases {
        assert_eq!(plain::shortened(text, most), expected);
    }
}

/// Whether `shown` is the word, or has its two ends and does not end in a part of a number.
fn stands_for(shown: &str, word: &str) -> bool {
    let Some((start, _)) = shown.split_once('…') else {
        return shown == word;
    };
    let (kept, end) = shown.rsplit_once('…').unwrap();
    let ends_in_a_cut_number = end.is_empty() && kept.contains(char::is_numeric);
    word.starts_with(start) && word.ends_with(end) && !ends_in_a_cut_number
}

/// Checks that each position is described, in characters that both LaTeX and ASCII can print.
fn check_description(mut session: Session) {
    advance(&mut session, 12);
    let mut blocks = move_blocks(&mut session, &Notebook::default(), Detail::Full);
    blocks.extend(convergent_page(session.machine()));
    let text = as_text(&blocks);
    assert_eq!(text.matches("Next, ").count(), session.timeline.len() + 1);
    assert_eq!(text.matches("No move yet").count(), 1);
    assert!(!written(Dialect::Latex, "", &blocks).contains("[U+"));
    let ascii = Charset::Ascii.lines(&text);
    assert_eq!(ascii.matches('?').count(), text.matches('?').count());
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_shortened_text_has_only_the_numbers_of_the_whole(
        words in prop::collection::vec("-?[0-9]{1,16}([/^.][0-9]{1,16})?i?|[=+]", 1..8),
        most in 1..60usize,
    ) {
        let short = plain::shortened(&words.join(" "), most);
        prop_assert!(short.chars().count() <= most);
        for (shown, word) in short.split(' ').zip(&words) {
            prop_assert!(stands_for(shown, word), "{short}");
        }
    }

    #[test]
    fn every_position_is_described(text in any_problem()) {
        check_description(Session::new(text).map_err(|_| TestCaseError::reject("refused"))?);
    }
}

#[test]
fn the_convergent_says_how_well_it_agrees() {
    let page = |parts, moves| as_text(&convergent_page(session(parts, moves).machine()));
    // 26² − 6·361² = −2·5^8, and 355/113 − π is 2.7e-7.
    assert!(
        page("x | sqrt(6)", 7)
            .contains("26/361\n  It agrees with the true value mod 5^8: to 8 digits.")
    );
    assert!(page("x | pi | | nearest", 6).contains("355/113\n  It is within 10^-6"));
    let rows = "convergent  3.141592|92035398\n    true value  3.141592|65358979\n";
    assert!(page("x | pi | | nearest", 6).contains(rows));
}

#[test]
fn a_convergent_that_cannot_be_told_from_the_value_is_not_compared() {
    for parts in [
        "x | exp(2*log(2)) | | nearest",
        "x | exp(2*log(6)) | | digits",
    ] {
        let mut machine = machine(&problem(parts)).unwrap();
        let goal = Goal {
            terms: 3,
            patience: 10,
            settle: true,
        };
        machine.run(goal).unwrap();
        let page = as_text(&convergent_page(&machine));
        assert!(page.contains("The true value is exp("), "{page}");
        assert!(
            !page.contains("It is") && !page.contains("agrees"),
            "{page}"
        );
    }
}
