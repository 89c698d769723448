//! Parses the names and bases of number systems.

use num_traits::{Signed, ToPrimitive};

use super::error::{At, NotationError, Parsed};
use super::input::read_fraction;
use super::lexer::token::{is_blank, is_minus};
use crate::number::Limit;
use crate::system::{Base, SYSTEMS, System, SystemKind};

/// Reads `5`, `3/2` or `-3/2`.
pub fn read_base(text: &str) -> Parsed<Base> {
    const NOT_A_BASE: &str = "a base is a prime, or for digits any ±p/q with p > q ≥ 1";
    let all = 0..text.len();
    let base = read_fraction(text)?.rational().ok_or(NOT_A_BASE).at(&all)?;
    let p = match base.numer().magnitude().to_u64() {
        Some(p) if p < Limit::BASE_BELOW => p,
        _ => return Err(Limit::Base).at(&all),
    };
    match base.denom().to_u64() {
        Some(q) if q < p => Ok(Base {
            p,
            q,
            negative: base.is_negative(),
        }),
        _ => Err(NOT_A_BASE).at(&all),
    }
}

/// Returns the letters and digits of a name, in lower case.
fn normalized(name: &str) -> String {
    let kept = name.chars().filter(|c| c.is_alphanumeric());
    kept.flat_map(char::to_lowercase).collect()
}

/// Finds a system by its name, or by its title without the base: `browkin1` or `Browkin I`.
fn read_kind(name: &str) -> Parsed<&'static SystemKind> {
    let wanted = normalized(name);
    let has_title = |kind: &SystemKind| {
        let title = kind.over(Base::DEFAULT).map(|system| system.title());
        title.is_ok_and(|title| title.split(',').next().map(normalized).as_ref() == Some(&wanted))
    };
    let is_plain = |c: char| c.is_alphanumeric() || is_blank(c) || is_minus(c);
    let is_meant = |kind: &&SystemKind| kind.name == wanted || has_title(kind);
    if name.chars().all(is_plain)
        && let Some(kind) = SYSTEMS.iter().find(is_meant)
    {
        return Ok(kind);
    }
    let names: Vec<_> = SYSTEMS.iter().map(|kind| kind.name).collect();
    let message = format!("unknown system: choose from {}", names.join(", "));
    Err(NotationError::all(message, name))
}

/// Splits `ruban:7`, `Ruban, p = 7` or `digits, base 10` into a name and a base.
fn split_base(text: &str) -> Option<(&str, &str)> {
    let Some((name, rest)) = text.split_once(',') else {
        return text.split_once(':');
    };
    let rest = rest.trim_start_matches(is_blank);
    let after_p = || {
        rest.strip_prefix('p')?
            .trim_start_matches(is_blank)
            .strip_prefix('=')
    };
    Some((name, rest.strip_prefix("base").or_else(after_p)?))
}

/// Reads `NAME`, `NAME:BASE`, or a title as it is printed. A name alone takes `fallback`.
pub fn read_system(text: &str, fallback: Base) -> Parsed<System> {
    let all = 0..text.len();
    let Some((name, base)) = split_base(text) else {
        return read_kind(text)?.over(fallback).at(&all);
    };
    let kind = read_kind(name)?;
    let base = read_base(base).map_err(|error| error.shifted_by(text.len() - base.len()))?;
    let system = kind.over(base).at(&all)?;
    if system.base().is_none() {
        return Err(format!("`{}` has no base: give its name alone", kind.name))
            .at(&(name.len()..text.len()));
    }
    Ok(system)
}
