//! Telling the expression `-x` from the flag `-x`, before the parser sees either.
//!
//! The parser takes `-x` for the flag, and `-xy` for the flag with the value `y`. No value has an x
//! or a y in it, so `-xy` is an expression, and so is `-x` when no value follows it. A space in
//! front makes the parser see that, and means nothing in an expression.

use std::ffi::{OsStr, OsString};

use crate::method::METHODS;

/// The arguments, with a space before an expression that looks like a flag.
pub(super) fn shielded(mut arguments: Vec<OsString>) -> Vec<OsString> {
    if let Some(index) = disguised_expression(&arguments) {
        let mut spaced = OsString::from(" ");
        spaced.push(&arguments[index]);
        arguments[index] = spaced;
    }
    arguments
}

/// The index of the expression, if it looks like a flag.
fn disguised_expression(arguments: &[OsString]) -> Option<usize> {
    let command = arguments.iter().position(|word| takes_expression(word))?;
    for index in command + 1..arguments.len() {
        let word = &arguments[index];
        if is_disguised(word, arguments.get(index + 1)) {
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
    command == "run" || command == "trace" || METHODS.iter().any(|method| command == method.name)
}

fn is_disguised(word: &OsStr, next: Option<&OsString>) -> bool {
    match word.to_str() {
        Some("-xy" | "-yx") => true,
        Some("-x" | "-y") => next.is_none_or(|next| is_flag(next)),
        _ => false,
    }
}

fn is_flag(word: &OsStr) -> bool {
    let Some(word) = word.to_str() else {
        return false;
    };
    match word.strip_prefix("--") {
        Some(name) => name.starts_with(char::is_alphabetic),
        None => matches!(word, "-x" | "-y" | "-p"),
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
            ("run x -x", None),
            ("run --ascii x -x", None),
            ("run -x -3 x", None),
            ("expand -x", None),
        ] {
            let arguments: Vec<OsString> = line.split(' ').map(OsString::from).collect();
            assert_eq!(disguised_expression(&arguments), index, "{line}");
        }
    }
}
