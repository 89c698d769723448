//! `--format html`. The tests that need Chromium run with
//! `cargo test --test web_page -- --ignored`.

mod support;

use serde_json::json;
use support::browser::Browser;
use support::{Folder, gosper};

const AWKWARD: &str = "</title><script>window.ran = 1</script><img src=x onerror='ran = 1'> &lt;";

/// The names of the positions that can be seen.
const SHOWN: &str = "[...document.querySelectorAll('.position')]
    .filter(each => each.offsetHeight > 0).map(each => each.id).join()";

/// A folder with `stall.html`, of a session of 11 moves with an awkward title and note.
fn folder_with_page() -> Folder {
    let folder = Folder::new();
    let session = format!(
        r#"(version: 2, title: "{AWKWARD}", moves: "xoxoxoxoxxx", notes: {{4: "{AWKWARD}"}},
            problem: (expression: "x/2", x: "sqrt(24)", system: "browkin1", p: 5,
                      rule: "valuation"))"#
    );
    folder.write("stall.ron", &session);
    let replayed = folder.gosper("replay stall.ron --format html");
    assert_eq!(replayed.exit, 3, "{replayed:?}");
    folder.write("stall.html", &replayed.out);
    folder
}

#[test]
fn a_replay_is_one_page_with_the_exit_code_of_its_end() {
    let page = folder_with_page().read("stall.html");
    assert!(page.starts_with("<!DOCTYPE html>") && page.ends_with("</html>\n"));
    assert_eq!(page.matches("<section class=\"position\"").count(), 12);
    assert_eq!(page.matches("<script").count(), 1);
    assert_eq!(page.matches("&lt;script&gt;").count(), 3);
}

#[test]
fn a_method_has_the_same_page_from_its_command_and_from_its_file() {
    let folder = Folder::new();
    let direct = folder.gosper("method raney 2 -x pi --save a.ron --format HTML");
    assert_eq!(direct.exit, 0);
    assert!(direct.out.contains("id=\"step-1\""));
    assert_eq!(folder.gosper("replay a.ron --format html").out, direct.out);
}

#[test]
fn a_run_says_how_to_get_a_page() {
    let refused = gosper("run x/2 -x sqrt(24) --format html");
    refused.assert_fails(2, "gosper replay FILE --format html");
    assert_eq!(refused.out, "");
}

#[test]
fn a_wrong_record_gives_no_page() {
    let folder = folder_with_page();
    let wrong = folder.read("stall.ron").replace("xoxoxoxoxxx", "oo");
    folder.write("wrong.ron", &wrong);
    let refused = folder.gosper("replay wrong.ron --format html");
    assert_eq!((refused.exit, &*refused.out), (1, ""));
}

#[test]
#[ignore = "needs Chromium"]
fn keys_and_links_step() {
    let folder = folder_with_page();
    let mut browser = Browser::start();
    browser.open(&folder, "stall.html#move-9");
    browser.expect(SHOWN, "move-9");
    for (key, position) in [
        ("ArrowLeft", "move-8"),
        ("End", "move-11"),
        ("ArrowRight", "move-11"),
        ("Home", "move-0"),
        ("ArrowRight", "move-1"),
        ("]", "move-4"),
    ] {
        browser.press(key);
        browser.expect(SHOWN, position);
        browser.expect("location.hash.slice(1)", position);
    }
    browser.open(&folder, "stall.html#move-500");
    browser.expect(SHOWN, "move-11");
}

#[test]
#[ignore = "needs Chromium"]
fn a_finger_steps_on_a_phone() {
    let folder = folder_with_page();
    let mut browser = Browser::start();
    browser.become_phone();
    browser.open(&folder, "stall.html");
    browser.touch("#forward", 0.0);
    browser.expect(SHOWN, "move-1");
    browser.touch(".contents summary", 0.0);
    browser.expect("document.querySelector('.contents').open", true);
    browser.touch(".contents li:nth-child(5) a", 0.0);
    browser.expect(SHOWN, "move-4");
    browser.expect("document.documentElement.scrollWidth", 375);
    for (across, position) in [(-120.0, "move-5"), (120.0, "move-4")] {
        browser.touch(".current .state", across);
        browser.expect(SHOWN, position);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_title_and_a_note_stay_text_and_nothing_is_loaded() {
    let folder = folder_with_page();
    let mut browser = Browser::start();
    browser.open(&folder, "stall.html#move-4");
    browser.expect("document.title", AWKWARD);
    browser.expect("document.querySelector('h1').innerText", AWKWARD);
    browser.expect("document.querySelector('.note p').innerText", AWKWARD);
    browser.expect("window.ran === undefined && !document.images.length", true);
    let refusal = "new Promise(tell => {
        document.onsecuritypolicyviolation = event => tell(event.effectiveDirective);
        setTimeout(tell, 2000);
        new Image().src = 'stall.ron';
    })";
    assert_eq!(browser.evaluate(refusal), "img-src");
}

#[test]
#[ignore = "needs Chromium"]
fn no_script_runs_but_the_pages_own() {
    let folder = folder_with_page();
    let path = folder.path().join("stall.html");
    let page = std::fs::read_to_string(&path).unwrap();
    let with_another = page.replace("<main>", "<script>window.ran = 1</script><main>");
    assert_ne!(with_another, page);
    std::fs::write(&path, with_another.replace('\n', "\r\n")).unwrap();
    let mut browser = Browser::start();
    browser.open(&folder, "stall.html#move-4");
    browser.expect(SHOWN, "move-4");
    browser.expect("window.ran === undefined", true);
}

#[test]
#[ignore = "needs Chromium"]
fn every_move_is_shown_in_print_and_without_scripts() {
    let folder = folder_with_page();
    let all: Vec<String> = (0..=11).map(|at| format!("move-{at}")).collect();
    let mut browser = Browser::start();
    browser.open(&folder, "stall.html");
    browser.expect(SHOWN, "move-0");
    browser.call("Emulation.setEmulatedMedia", json!({"media": "print"}));
    browser.expect(SHOWN, all.join(","));

    browser.call("Emulation.setEmulatedMedia", json!({"media": "screen"}));
    let off = json!({"value": true});
    browser.call("Emulation.setScriptExecutionDisabled", off);
    browser.open(&folder, "stall.html");
    browser.expect(SHOWN, all.join(","));
    browser.expect("document.querySelector('.controls').offsetHeight", 0);
}
