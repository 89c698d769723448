//! Distinguishes the expression `-x` from the flag `-x`, before clap sees either.
//!
//! Clap takes `-x` for the flag, and `-xy` for the flag with the value `y`. No value is made of the
//! letters x, y and z, so `-xy` is an expression, and so is `-x` when no value follows it. A
//! leading space makes clap treat it as positional, and means nothing in an expression.

use std::ffi::{OsStr, OsString};

use crate::method::METHODS;

/// Inserts a space before an expression that looks like a flag.
pub(super) fn escape_expression(mut arguments: Vec<OsString>) -> Vec<OsString> {
    if let Some(index) = flag_like_expression(&arguments) {
        let mut spaced = OsString::from(" ");
        spaced.push(&arguments[index]);
        arguments[index] = spaced;
    }
    arguments
}

/// Returns the index of the expression, if it looks like a flag.
fn flag_like_expression(arguments: &[OsString]) -> Option<usize> {
    let command = arguments.iter().position(|word| takes_expression(word))?;
    for index in command + 1..arguments.len() {
        let word = &arguments[index];
        if is_flag_like_expression(word, arguments.get(index + 1)) {
            return Some(index);
        }
        if !is_flag(word) && !may_take_value(&arguments[index - 1]) {
            // This is the expression. A bare -x after it is only a flag that lacks its value.
            return None;
        }
    }
    None
}

fn takes_expression(command: &OsStr) -> bool {
    let methods = METHODS.iter().map(|method| method.name);
    let mut names = ["run", "trace", "sample"].into_iter().chain(methods);
    names.any(|name| command == name)
}

/// Returns the number of letters in a word such as `-xy`, or `None` for any other word.
fn inputs_after_minus(word: &OsStr) -> Option<usize> {
    let letters = word.to_str()?.strip_prefix('-')?;
    let is_input = |letter| matches!(letter, 'x' | 'y' | 'z');
    letters.chars().all(is_input).then_some(letters.len())
}

fn is_flag_like_expression(word: &OsStr, next: Option<&OsString>) -> bool {
    match inputs_after_minus(word) {
        None | Some(0) => false,
        Some(1) => next.is_none_or(|next| is_flag(next)),
        Some(_) => true,
    }
}

fn is_flag(word: &OsStr) -> bool {
    let Some(word) = word.to_str() else {
        return false;
    };
    match word.strip_prefix("--") {
        Some(name) => name.starts_with(char::is_alphabetic),
        None => matches!(word, "-x" | "-y" | "-z" | "-p"),
    }
}

fn may_take_value(word: &OsStr) -> bool {
    is_flag(word) && word != "--ascii" && word != "--whole"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_expression_is_taken_for_one() {
        for (line, index) in [
            ("run -x -x 3", Some(1)),
            ("run -xy -x 3 -y 4", Some(1)),
            ("run -x 3 -x", Some(3)),
            ("trace --terms 5 -y --ascii", Some(3)),
            ("method hall -x -x 3", Some(2)),
            ("run -z -z 3", Some(1)),
            ("run -z 3 -x -x 2", Some(3)),
            ("run -x -z 3 -x 2", Some(1)),
            ("run -xyz -x 1 -y 2 -z 3", Some(1)),
            ("sample -x --inputs 2", Some(1)),
            ("run x -x", None),
            ("run --ascii x -x", None),
            ("run -x -3 x", None),
            ("expand -x", None),
        ] {
            let arguments: Vec<OsString> = line.split(' ').map(OsString::from).collect();
            assert_eq!(flag_like_expression(&arguments), index, "{line}");
        }
    }
}
