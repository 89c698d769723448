//! The README and the manual: every link leads somewhere, and every command does what is shown.
//!
//! In a `console` block, what follows `$ gosper …` is its standard error and then its output. A line
//! that is only `…` stands for any lines. `$ cat FILE` shows a file, and makes it if it is missing.
//! In an `sh` block a command must only be accepted. The commands of a page share one folder.

mod support;

use std::fs;
use std::path::{Path, PathBuf};

use support::Folder;

const PROJECT: &str = env!("CARGO_MANIFEST_DIR");

fn files_in(folder: &str, extension: &str) -> impl Iterator<Item = PathBuf> {
    let entries = fs::read_dir(Path::new(PROJECT).join(folder)).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    paths.filter(move |path| path.extension().is_some_and(|found| found == extension))
}

fn read(page: &Path) -> String {
    fs::read_to_string(page).unwrap().replace("\r\n", "\n")
}

fn is_shown(expected: &[&str], found: &[&str]) -> bool {
    match expected {
        [] => found.is_empty(),
        ["…", rest @ ..] => (0..=found.len()).any(|skipped| is_shown(rest, &found[skipped..])),
        [line, rest @ ..] => found.first() == Some(line) && is_shown(rest, &found[1..]),
    }
}

fn check_example(folder: &Folder, example: &str) {
    let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
    let found = match command.split_once(' ') {
        Some(("cat", name)) if folder.path().join(name).exists() => folder.read(name),
        Some(("cat", name)) => return folder.write(name, shown),
        Some(("gosper", line)) => {
            let ran = folder.gosper(line);
            ran.err + &ran.out
        }
        _ => panic!("cannot run {command}"),
    };
    let [expected, lines] =
        [shown, &found].map(|text| Vec::from_iter(text.lines().map(str::trim_end)));
    assert!(is_shown(&expected, &lines), "{command} gives\n{found}");
}

fn check_accepted(folder: &Folder, line: &str) {
    let ran = folder.gosper(line.split(" #").next().unwrap());
    // The workbench checks its problem or file before it asks for a terminal.
    let is_accepted = [0, 3].contains(&ran.exit) || ran.err.contains("needs a terminal");
    assert!(is_accepted, "{line}: {}", ran.err);
}

fn check_commands(pages: impl Iterator<Item = PathBuf>) {
    let mut count = 0;
    for page in pages {
        let folder = Folder::new();
        fs::create_dir(folder.path().join("sessions")).unwrap();
        for lesson in files_in("sessions", "ron") {
            let copy = folder.path().join(lesson.strip_prefix(PROJECT).unwrap());
            fs::copy(&lesson, copy).unwrap();
        }
        for block in read(&page).split("```").skip(1).step_by(2) {
            if block.starts_with("console\n") {
                let examples = block.split("\n$ ").skip(1);
                count += examples
                    .map(|example| check_example(&folder, example))
                    .count();
            } else if block.starts_with("sh\n") {
                let lines = block
                    .lines()
                    .filter_map(|line| line.strip_prefix("gosper "));
                count += lines.map(|line| check_accepted(&folder, line)).count();
            }
        }
    }
    assert!(count > 0);
}

#[test]
fn the_readme_and_the_guide_show_what_the_program_prints() {
    check_commands(files_in("", "md").chain(files_in("docs/guide", "md")));
}

#[test]
fn the_commands_of_the_reference_work() {
    check_commands(files_in("docs/reference", "md"));
}

/// The anchor that a heading gets on GitHub.
fn anchor_of(line: &str) -> Option<String> {
    let heading = line
        .strip_prefix('#')?
        .trim_start_matches('#')
        .trim()
        .to_lowercase();
    let kept = heading
        .chars()
        .filter(|&c| c.is_alphanumeric() || " -".contains(c));
    Some(kept.collect::<String>().replace(' ', "-"))
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let folders = ["", "benches", "docs", "docs/guide", "docs/reference"];
    for page in folders
        .into_iter()
        .flat_map(|folder| files_in(folder, "md"))
    {
        for rest in read(&page).split("](").skip(1) {
            let link = rest.split(')').next().unwrap();
            if link.starts_with("https:") {
                continue;
            }
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => page.clone(),
                _ => page.with_file_name(file),
            };
            let has_anchor = |line: &str| anchor_of(line).is_some_and(|found| found == anchor);
            let is_there =
                target.exists() && (anchor.is_empty() || read(&target).lines().any(has_anchor));
            assert!(is_there, "{link} in {}", page.display());
        }
    }
}
