//! Names of systems, and bases.

use num_traits::{Signed, ToPrimitive};

use super::error::{At, NotationError, Parsed};
use super::input::read_fraction;
use super::lexer::is_blank;
use crate::number::Limit;
use crate::system::{Base, SYSTEMS, System, SystemKind};

/// Reads `5`, `3/2` or `-3/2`.
pub fn read_base(text: &str) -> Parsed<Base> {
    const SHAPE: &str = "a base is a prime, or for digits any ±p/q with p > q ≥ 1";
    let all = 0..text.len();
    let base = read_fraction(text)?.rational().ok_or(SHAPE).at(&all)?;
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
        _ => Err(SHAPE).at(&all),
    }
}

fn read_kind(name: &str) -> Parsed<&'static SystemKind> {
    SystemKind::named(name.trim_matches(is_blank)).ok_or_else(|| {
        let names: Vec<_> = SYSTEMS.iter().map(|kind| kind.name).collect();
        NotationError::all(
            format!("unknown system: choose from {}", names.join(", ")),
            name,
        )
    })
}

/// Reads `NAME` or `NAME:BASE`. A name alone takes `fallback`.
pub fn read_system(text: &str, fallback: Base) -> Parsed<System> {
    let all = 0..text.len();
    let Some((name, base)) = text.split_once(':') else {
        return read_kind(text)?.over(fallback).at(&all);
    };
    let kind = read_kind(name)?;
    let base = read_base(base).map_err(|error| error.moved_by(name.len() + 1))?;
    let system = kind.over(base).at(&all)?;
    if system.base().is_none() {
        return Err(format!("`{}` has no base: give its name alone", kind.name))
            .at(&(name.len()..text.len()));
    }
    Ok(system)
}
