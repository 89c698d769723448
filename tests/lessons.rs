//! A homework in every medium but the terminal: no answer is given away, and the key has them all.
//! The tests that need Chromium run with `cargo test --test lessons -- --ignored`.

mod support;

use serde_json::json;
use support::Folder;
use support::browser::Browser;

/// Its first answer is the term 1234, which cannot appear by chance.
const HOMEWORK: &str = r#"(
    version: 3,
    title: "<b>Week</b> 3 & $5",
    problem: (expression: "x/3 + 1000", x: "[703; 777, 555, 9]", system: "regular"),
    moves: "oxox",
    steps: [
        (at: 0, show: "all", say: "Let $x_0 = \\frac{1}{2}$. <script>ran = 1</script> $\\input{a}$ *b*"),
        (at: 0, ask: "term", say: "First."),
        (at: 1, say: "So it was 1234."),
        (at: 1, ask: "move", say: "Second."),
        (at: 3, say: "Third.", choices: ["<i>this</i>", "that"], right: 2, why: "A secret reason."),
        (at: 4, say: "The end."),
    ],
)"#;

const ANSWERS: [&str; 3] = ["1234", "The rule says", "A secret reason"];

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("week.ron", HOMEWORK);
    folder
}

#[test]
fn a_worksheet_has_the_questions_and_only_its_key_has_the_answers() {
    let folder = folder();
    for format in ["text", "markdown", "latex"] {
        let [sheet, key] = ["--worksheet", ""]
            .map(|flag| folder.gosper(&format!("replay week.ron --format {format} {flag}")));
        assert_eq!((sheet.exit, key.exit), (0, 0), "{sheet:?}");
        for question in ["First.", "Second.", "Third.", "Q1"] {
            assert!(sheet.out.contains(question), "{question}: {}", sheet.out);
        }
        for answer in ANSWERS {
            assert!(!sheet.out.contains(answer), "{answer}: {}", sheet.out);
            assert!(key.out.contains(answer), "{answer}: {}", key.out);
        }
    }
}

#[test]
fn a_worksheet_hides_the_term_that_would_show_a_valuation_and_its_key_derives_each_answer() {
    let folder = Folder::new();
    folder.write(
        "week.ron",
        r#"(version: 3, problem: (expression: "x/2", x: "sqrt(24)", rule: "valuation"), moves: "xoxox",
            steps: [(at: 3, ask: "v(gamma)"), (at: 3, ask: "b"), (at: 3, ask: "d"),
                    (at: 4, ask: "c"), (at: 4, ask: "d")])"#,
    );
    let sheet = folder.gosper("replay week.ron --worksheet").out;
    assert!(sheet.contains("1, hidden"), "{sheet}");
    assert!(sheet.contains("The next move outputs") && sheet.contains("The next move reads x"));
    let key = Vec::from_iter(folder.gosper("replay week.ron").out.split_whitespace()).join(" ");
    for reason in [
        "v(a) - v(c)",
        "b is the old d",
        "so d = ",
        "so c = ",
        "d is the old c",
    ] {
        assert!(key.contains(reason), "{reason}: {key}");
    }
}

#[test]
fn what_the_author_typed_stays_text() {
    let folder = folder();
    for (flags, raw) in [
        ("markdown", ["<script", "<i>", " *b*"]),
        ("markdown --worksheet", ["<script", "<i>", " *b*"]),
        ("latex", ["\\input", " & $5", "<script"]),
        ("latex --worksheet", ["\\input", " & $5", "<script"]),
        ("html", ["<script>ran", "<i>this", "<b>Week"]),
    ] {
        let out = folder
            .gosper(&format!("replay week.ron --format {flags}"))
            .out;
        assert!(out.contains("ran = 1"), "{flags}: {out}");
        let is_live = |text: &&str| {
            out.match_indices(text)
                .any(|(at, _)| !out[..at].ends_with('\\'))
        };
        assert_eq!(raw.into_iter().find(is_live), None, "{flags}: {out}");
    }
}

#[test]
fn a_worksheet_that_cannot_be_made_is_refused_with_its_cause() {
    let folder = folder();
    folder.gosper("run x/2 -x sqrt(24) --save plain.ron");
    for (line, cause) in [
        ("plain.ron", "no questions"),
        ("week.ron --format html", "--worksheet"),
        ("week.ron --format latex --compact", "--worksheet"),
    ] {
        let refused = folder.gosper(&format!("replay {line} --worksheet"));
        refused.assert_fails(2, cause);
        assert_eq!(refused.out, "");
    }
}

#[test]
fn the_frozen_lesson_has_all_its_steps() {
    let key = support::gosper("replay tests/sessions/version-3-steps.ron");
    assert_eq!(key.exit, 0, "{key:?}");
    for text in [
        "Then clear the fraction",
        "It is -11/5",
        "(2) D fails. v(cα) = v(d)",
        "That is all",
    ] {
        assert!(key.out.contains(text), "{text}: {}", key.out);
    }
}

fn page(place: &str) -> (Folder, Browser) {
    let folder = folder();
    folder.write(
        "week.html",
        &folder.gosper("replay week.ron --format html").out,
    );
    let mut browser = Browser::start();
    browser.open(&folder, &format!("week.html{place}"));
    (folder, browser)
}

/// The answers that can be seen on the page.
fn answers_seen() -> String {
    format!(
        "{}.filter(text => document.body.innerText.includes(text)).join()",
        json!(ANSWERS)
    )
}

const CURRENT: &str = "document.querySelector('.current').id";
const VERDICT: &str = "document.querySelector('.current .verdict').innerText";

#[test]
#[ignore = "needs Chromium"]
fn no_way_of_reading_the_page_passes_an_open_question() {
    let (folder, mut browser) = page("#step-6");
    browser.expect(CURRENT, "step-2");
    browser.press("End");
    browser.expect(CURRENT, "step-2");
    browser.evaluate("document.querySelector('.contents').open = true");
    browser.expect(&answers_seen(), "");
    browser.evaluate("document.getElementById('show-all').click()");
    browser.expect(&answers_seen(), "");
    browser.call("Emulation.setEmulatedMedia", json!({"media": "print"}));
    browser.expect(&answers_seen(), "");

    browser.call("Emulation.setEmulatedMedia", json!({"media": "screen"}));
    browser.call(
        "Emulation.setScriptExecutionDisabled",
        json!({"value": true}),
    );
    browser.open(&folder, "week.html");
    browser.expect(&answers_seen(), "");
    browser.evaluate("document.querySelector('.passed').checked = true");
    browser.expect(&answers_seen(), "1234");
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_marks_answers_and_keeps_the_score() {
    let (_folder, mut browser) = page("#step-2");
    for (typed, verdict) in [
        ("12 34", "Type a number, such as 3 or -4/5."),
        ("2468/2", "Right."),
    ] {
        browser.evaluate(&format!(
            "document.querySelector('.typed').value = '{typed}';
             document.querySelector('.check').click()"
        ));
        browser.expect(VERDICT, verdict);
    }
    browser.expect(&answers_seen(), "1234");
    for (step, verdict) in [("step-4", "Right."), ("step-5", "Not right.")] {
        browser.press("End");
        browser.expect(CURRENT, step);
        browser.evaluate("document.querySelector('.current .choice').click()");
        browser.expect(VERDICT, verdict);
    }
    browser.expect(&answers_seen(), "1234,A secret reason");
    browser.press("End");
    browser.expect(
        "document.getElementById('score').innerText",
        "You answered 2 of 3 right.",
    );
    browser.expect("window.ran === undefined", true);
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_takes_any_equal_spelling_of_a_number() {
    let (_folder, mut browser) = page("");
    for (typed, answer, is_right) in [
        ("-1.6", "-8,0,5", true),
        ("a = −16/10", "-8,0,5", true),
        ("2/5 - 2", "-8,0,5", true),
        (r"-\frac{8}{5}", "-8,0,5", true),
        ("0.(3)", "1,0,3", true),
        ("5^-2", "1,0,25", true),
        ("4i + 5", "5,4,1", true),
        ("3 digits", "3,0,1", true),
        ("inf", "1,0,0", true),
        ("8/5", "-8,0,5", false),
        ("0", "1,0,0", false),
        ("inf", "0,0,1", false),
        ("9007199254740993", "9007199254740992,0,1", false),
    ] {
        browser.expect(&format!("isRight({}, '{answer}')", json!(typed)), is_right);
    }
}
