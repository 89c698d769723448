//! The commands as scripts use them.

mod support;

use serde_json::json;
use support::{Folder, Gosper, Ran, gosper, words};

#[test]
fn a_stall_is_explained_with_its_way_out() {
    let ran = gosper("run x/2 -x sqrt(24) --rule valuation");
    assert_eq!((ran.exit, ran.err.as_str()), (3, ""));
    insta::assert_snapshot!(ran.out);
}

#[test]
fn expressions_and_values_may_begin_with_a_minus_sign() {
    for (line, first) in [
        ("-x -x -7", "7"),
        ("-x/2 -x -8", "4"),
        ("-x 2 -y 3 -xy", "-6"),
        ("-y -y -sqrt(2)", "1"),
        ("-z -z -5", "5"),
        ("-xz -x 2 -z 4", "-8"),
        ("-1/x -x -1/9", "9"),
    ] {
        let found = gosper(&format!("run {line} --system regular --format json")).json();
        assert_eq!(found["terms"][0], first, "{line}");
    }
    let minus_pi = gosper("expand -pi --system regular --format json").json();
    assert_eq!(minus_pi["terms"][0], "-4");
    let negative_base = gosper("expand -12 --system afs -p -30/11 --format json").json();
    assert_eq!(negative_base["word"], "11 19 25 18");
}

#[test]
fn more_terms_than_the_limit_are_all_of_a_short_expansion_and_refused_for_a_long_one() {
    for command in ["run x -x", "expand"] {
        let short = format!("{command} 3 --terms 99999999999999999999999 --format json");
        assert_eq!(gosper(&short).json()["status"], "finished");
        let long = format!("{command} sqrt(6) --terms 10000001");
        gosper(&long).assert_fails(2, "limit of 10,000,000");
    }
}

#[test]
fn an_error_points_at_its_characters_and_passes_on_no_control_character() {
    let ran = gosper("run x -x 1+sqrt(2)");
    assert!(
        ran.err.ends_with("1 | 1+sqrt(2)\n  |   ^^^^^^^\n"),
        "{ran:?}"
    );
    for line in [
        "run x -x \u{1b}[2J",
        "run x -x 3 --rule \u{1b}[2J\u{9b}",
        "replay \u{1b}[2J",
        "\u{1b}[2J",
    ] {
        let ran = gosper(line);
        assert!(ran.exit > 0, "{ran:?}");
        assert!(!ran.err.contains(['\u{1b}', '\u{9b}']), "{ran:?}");
    }
}

#[test]
fn without_a_terminal_the_workbench_points_to_run() {
    for line in [
        "",
        "trace x -x 3",
        "sessions/06-first-run.ron",
        "expand 3 --step",
    ] {
        let ran = gosper(line);
        ran.assert_fails(2, "gosper run");
        assert_eq!(ran.out, "", "{line}");
    }
}

#[test]
fn a_handout_has_the_matrices_reasons_and_notes() {
    let markdown = gosper("replay sessions/08-pathological-start.ron --format markdown").out;
    insta::assert_snapshot!("markdown", markdown);

    let latex = gosper("replay tests/sessions/version-2-notes.ron --format latex").out;
    assert!(latex.starts_with("\\documentclass"));
    assert!(latex.ends_with("\\end{document}\n"));
    assert!(latex.contains("never outputs again"));
    assert_eq!(latex.matches("\\begin{pmatrix}").count(), 16);

    let text = gosper("replay sessions/14-root-times-root.ron --ascii").out;
    assert!(text.is_ascii());
}

#[test]
fn expand_gives_words_tables_and_floors() {
    let word = gosper("expand w(02)2112 --system afs:3/2 --format json").json();
    assert_eq!(word["value"], "11/5");
    assert_eq!(word["preperiod"], 4);
    assert_eq!(word["period"], 2);
    assert_eq!(word["finite"], false);

    let shifted = gosper("expand -1/5 --system digits --format json").json();
    assert_eq!(shifted["word"], "ω4.4");
    assert_eq!(shifted["shift"], 1);
    assert_eq!(shifted["preperiod"], 0);

    let infinite = gosper("expand 11/8 --system afs:3/2").out;
    assert!(infinite.contains("h_m = -1 < 0"));

    let table = gosper("expand sqrt(34) --terms 7 --table --floors").out;
    insta::assert_snapshot!("expand", table);
}

#[test]
fn the_floors_are_searched_as_far_as_the_value_itself() {
    let line = "expand sqrt(1000099) --system regular --floors --format json";
    let periods = |line: &str| {
        let found = gosper(line).json();
        json!([found["period"], found["floors"]["regular"]["period"]])
    };
    assert_eq!(periods(line), json!([2174, 2174]));
    assert_eq!(
        periods(&format!("{line} --max-terms 50")),
        json!([null, null])
    );
}

#[test]
fn parts_of_a_survey_join_to_the_whole() {
    for format in ["text", "json", "csv"] {
        let survey = format!("survey --system mr --max-terms 60 --predict --format {format}");
        let part = |range: &str| gosper(&format!("{survey} {range}")).out;
        let joined = part("--to 40") + &part("--from 41 --to 90");
        assert_eq!(joined, part("--to 90"));
    }
}

#[test]
fn a_survey_prints_its_rows_and_sums_them_up_apart() {
    let ran = gosper("survey --system browkin1 -p 5 --to 19 --format json");
    let first_row = "{\"m\":6,\"preperiod\":2,\"period\":4,\"periodic\":true,\"p\":5}\n";
    let last_row = "{\"m\":19,\"preperiod\":null,\"period\":null,\"periodic\":null,\"p\":5}\n";
    let summary = "4 roots: 3 periodic, 1 with no repeat within 1,000 terms";
    assert!(ran.out.starts_with(first_row), "{ran:?}");
    assert!(ran.out.ends_with(last_row), "{ran:?}");
    assert!(ran.err.starts_with(summary), "{ran:?}");
}

#[test]
fn a_hunt_saves_sessions_that_open_at_the_stall() {
    let folder = Folder::new();
    let hunt = folder.gosper("survey --from 24 --to 24 --hunt x/2 --save found --format json");
    assert_eq!(
        hunt.json()["stall"],
        json!({"kind": "short-digits", "proven": true, "output": 5, "move": 9})
    );
    assert!(folder.read("found/stall-24.ron").contains("position: 9"));
    let replayed = folder.gosper("replay found/stall-24.ron --format json");
    assert_eq!(replayed.json()["stall"]["proven"], true);
}

#[test]
fn a_closed_pipe_is_no_error() {
    for line in [
        "survey --to 100000000",
        "run x -x sqrt(6) --terms 50000",
        "completions bash",
    ] {
        let mut child = Gosper::line(line).spawn();
        drop(child.stdout.take());
        let ran = Ran::from(child.wait_with_output().unwrap());
        assert_eq!((ran.exit, ran.err.as_str()), (0, ""), "{line}");
    }
}

#[test]
fn a_closed_pipe_prevents_no_save() {
    for line in [
        "run x/2 -x sqrt(6)",
        "sample x/2 --inputs 2 --terms 5",
        "method euclid 2/13",
    ] {
        let folder = Folder::new();
        let saving = Gosper::line(&format!("{line} --save a.ron"));
        let mut child = saving.in_folder(folder.path()).spawn();
        drop(child.stdout.take());
        assert!(child.wait().unwrap().success(), "{line}");
        assert_eq!(folder.gosper("replay a.ron").exit, 0, "{line}");
    }
}

#[test]
fn completions_know_the_commands_and_the_systems() {
    for shell in ["bash", "zsh", "fish"] {
        let script = gosper(&format!("completions {shell}")).out;
        for word in ["survey", "raney", "browkin2"] {
            assert!(script.contains(word), "{shell} lacks {word}");
        }
    }
}

/// The examples in a command's help that need no terminal and no file of the user's.
fn examples_of(command: &str) -> Vec<String> {
    let needs_nothing = |line: &&str| matches!(words(line)[0], "run" | "expand" | "method");
    let help = gosper(&format!("{command} --help")).out;
    help.lines()
        .filter_map(|line| line.strip_prefix("  gosper "))
        .filter(needs_nothing)
        .map(String::from)
        .collect()
}

#[test]
fn the_examples_in_the_help_run() {
    let folder = Folder::new();
    let examples = ["", "run", "expand", "method"].map(examples_of).concat();
    assert_eq!(examples.len(), 27);
    for line in examples {
        let ran = folder.gosper(&line);
        assert!(matches!(ran.exit, 0 | 3), "{line}: {}", ran.err);
        assert_ne!(ran.out, "", "{line}");
    }
}
