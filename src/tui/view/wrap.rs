//! Breaking a paragraph into lines, but not inside a formula.

use textwrap::{Options, WordSplitter};
use unicode_width::UnicodeWidthStr;

const NO_BREAK_SPACE: &str = "\u{a0}";

/// A word that binds to both of its neighbours.
fn is_operator(word: &str) -> bool {
    let is_sign = |c| "+-−±·×=≠≈≡<>≤≥".contains(c);
    matches!(word, "mod" | "!=") || (!word.is_empty() && word.chars().all(is_sign))
}

/// The runs of words that belong together: those around an operator, and those within brackets.
fn runs(line: &str) -> Vec<Vec<&str>> {
    let mut runs: Vec<Vec<&str>> = Vec::new();
    let mut open_brackets = 0;
    let mut follows_operator = false;
    for word in line.split(' ') {
        let goes_on = open_brackets > 0 || follows_operator || is_operator(word);
        match runs.last_mut() {
            Some(run) if goes_on => run.push(word),
            _ => runs.push(vec![word]),
        }
        follows_operator = is_operator(word);
        open_brackets += word.matches(['(', '[']).count();
        open_brackets = open_brackets.saturating_sub(word.matches([')', ']']).count());
    }
    runs
}

/// Joins with no-break spaces each run of words that fits in `room` columns.
fn join_runs(line: &str, room: usize) -> String {
    let joined = |run: Vec<&str>| {
        let whole = run.join(NO_BREAK_SPACE);
        if whole.width() <= room {
            whole
        } else {
            run.join(" ")
        }
    };
    Vec::from_iter(runs(line).into_iter().map(joined)).join(" ")
}

/// The text in lines of at most `room` columns. A formula that fits on one line is kept on one.
pub fn wrap(text: &str, room: usize) -> Vec<String> {
    let options = Options::new(room).word_splitter(WordSplitter::NoHyphenation);
    let mut lines = Vec::new();
    for paragraph in text.split('\n') {
        let paragraph = join_runs(paragraph, room);
        let pieces = textwrap::wrap(&paragraph, &options);
        lines.extend(
            pieces
                .iter()
                .map(|piece| piece.replace(NO_BREAK_SPACE, " ")),
        );
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    const NOTE: &str = "So 12·12 = 144 ≡ 19 mod 25, and we list [2; 3, 1, 4]. Press ] to go on.";

    #[test]
    fn a_formula_is_broken_only_if_no_line_holds_it() {
        for room in 7..NOTE.width() {
            let lines = wrap(NOTE, room);
            assert_eq!(lines.join(" "), NOTE);
            assert!(lines.iter().all(|line| line.width() <= room));
            for formula in ["12·12 = 144 ≡ 19 mod 25,", "[2; 3, 1, 4]."] {
                let is_whole = lines.iter().any(|line| line.contains(formula));
                assert_eq!(is_whole, formula.width() <= room, "{lines:?}");
            }
        }
    }
}
