//! Parses the mathematics in a template. The values of its placeholders are already trees.
//!
//! From the tightest binding to the loosest:
//!
//! - An atom is a number, a letter, one of [`NAMES`], or anything in round or square brackets.
//!   So is a name with the round brackets that touch it.
//! - `√` takes the atom after it. `′` follows an atom. `^` and `_` stand between two atoms, and
//!   the second may have a minus sign.
//! - `/` makes a fraction of the factors that touch on its left and the one factor on its right.
//!   `1/2x` can be read in two ways, and is no fraction.
//! - All else stands side by side.

use std::vec::IntoIter;

use super::math::Math;

/// The names in a template; typed text has its own list, in `notation/lexer/token.rs`. Any other
/// run of letters is a product of variables. The first match wins, so `tanh` comes before `tan`.
const NAMES: [&str; 17] = [
    "min", "max", "mod", "gcd", "det", "exp", "log", "sin", "cos", "tanh", "tan", "atan", "sqrt",
    "root", "random", "Re", "Im",
];

type Tokens = IntoIter<Math>;

/// Returns the token with which `text` begins, and its length in bytes.
pub(super) fn first_token(text: &str) -> Option<(Math, usize)> {
    let name = NAMES.into_iter().find(|name| text.starts_with(name));
    Some(match (text.chars().next()?, name) {
        (_, Some(name)) => (Math::Name(name), name.len()),
        ('0'..='9', _) => {
            let length = text.bytes().take_while(u8::is_ascii_digit).count();
            (Math::Number(text[..length].into()), length)
        }
        (c, _) => (c.into(), c.len_utf8()),
    })
}

pub(super) fn tokens(mut rest: &str) -> Vec<Math> {
    let mut tokens = Vec::new();
    while let Some((token, length)) = first_token(rest) {
        tokens.push(token);
        rest = &rest[length..];
    }
    tokens
}

/// Parses a list of tokens, some of which may already be trees.
pub(super) fn parse_tokens(tokens: Vec<Math>) -> Math {
    let mut outer: Vec<(char, Vec<Math>)> = Vec::new();
    let mut level = Vec::new();
    for token in tokens {
        match token {
            Math::Operator(open @ ('(' | '[')) => {
                outer.push((open, std::mem::take(&mut level)));
            }
            Math::Operator(close @ (')' | ']')) => match outer.pop() {
                Some((open, before)) => {
                    let inside = Box::new(parse_level(std::mem::replace(&mut level, before)));
                    level.push(Math::Bracketed {
                        open,
                        inside,
                        close,
                    });
                }
                None => level.push(token),
            },
            _ => level.push(token),
        }
    }
    // A bracket that is never closed stays an ordinary character.
    while let Some((open, mut before)) = outer.pop() {
        before.push(Math::Operator(open));
        before.append(&mut level);
        level = before;
    }
    parse_level(level)
}

/// Parses one level of tokens, whose brackets have already been matched.
fn parse_level(tokens: Vec<Math>) -> Math {
    Math::side_by_side(with_fractions(factors(with_calls(tokens))))
}

fn is_operand(token: &Math) -> bool {
    !matches!(token, Math::Operator(_) | Math::Space)
}

fn with_calls(tokens: Vec<Math>) -> Vec<Math> {
    let is_arguments = |token: &Math| matches!(token, Math::Bracketed { open: '(', .. });
    let mut rest = tokens.into_iter();
    let mut done = Vec::new();
    while let Some(mut token) = rest.next() {
        if let Math::Name(name) = token
            && let Some(arguments) = next_if(&mut rest, is_arguments)
        {
            let arguments = Box::new(arguments);
            token = Math::Call { name, arguments };
        }
        done.push(token);
    }
    done
}

/// Joins roots, primes, indices and exponents to their atoms.
fn factors(tokens: Vec<Math>) -> Vec<Math> {
    let mut rest = tokens.into_iter();
    let mut done = Vec::new();
    while let Some(mut token) = rest.next() {
        if let Math::Operator(sign @ ('√' | '∛')) = token
            && let Some(radicand) = next_if(&mut rest, is_operand)
        {
            let root = if sign == '√' {
                Math::Root
            } else {
                Math::CubeRoot
            };
            token = root(Box::new(radicand));
        }
        if is_operand(&token) && next_if(&mut rest, |next| *next == Math::Operator('′')).is_some()
        {
            token = Math::Primed(Box::new(token));
        }
        if is_operand(&token)
            && let Some(index) = script('_', &mut rest)
        {
            let base = Box::new(token);
            token = Math::Indexed { base, index };
        }
        if is_operand(&token)
            && let Some(exponent) = script('^', &mut rest)
        {
            let base = Box::new(token);
            token = Math::Power { base, exponent };
        }
        done.push(token);
    }
    done
}

/// Takes `mark` and the atom after it, with its sign, if that is what comes next.
fn script(mark: char, rest: &mut Tokens) -> Option<Box<Math>> {
    let length = match rest.as_slice() {
        [Math::Operator(first), ..] if *first != mark => return None,
        [Math::Operator(_), Math::Operator('-'), atom, ..] if is_operand(atom) => 2,
        [Math::Operator(_), atom, ..] if is_operand(atom) => 1,
        _ => return None,
    };
    Some(Box::new(Math::side_by_side(rest.skip(1).take(length))))
}

fn with_fractions(factors: Vec<Math>) -> Vec<Math> {
    let mut rest = factors.into_iter();
    let mut done: Vec<Math> = Vec::new();
    while let Some(token) = rest.next() {
        let is_bar = token == Math::Operator('/')
            && done.last().is_some_and(is_numerator)
            && begins_with_one_factor(rest.as_slice());
        if is_bar && let Some(below) = rest.next() {
            let touching = done.iter().rev().take_while(|t| is_numerator(t)).count();
            let above = Box::new(Math::side_by_side(done.split_off(done.len() - touching)));
            let below = Box::new(below);
            done.push(Math::Fraction { above, below });
        } else {
            done.push(token);
        }
    }
    done
}

/// A fraction is never a numerator, so in `a/b/c` the second slash stays a slash.
fn is_numerator(token: &Math) -> bool {
    is_operand(token) && !matches!(token, Math::Fraction { .. })
}

fn begins_with_one_factor(tokens: &[Math]) -> bool {
    tokens.first().is_some_and(is_operand) && !tokens.get(1).is_some_and(is_operand)
}

fn next_if(rest: &mut Tokens, is_wanted: impl Fn(&Math) -> bool) -> Option<Math> {
    if is_wanted(rest.as_slice().first()?) {
        rest.next()
    } else {
        None
    }
}
