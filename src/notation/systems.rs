//! Names of systems, and bases.

use num_traits::{Signed, ToPrimitive};

use super::lexer::is_blank;
use super::{NotationError, read_fraction};
use crate::number::Limit;
use crate::system::{Base, SYSTEMS, System, SystemKind};

/// Reads `5`, `3/2` or `-3/2`.
pub fn read_base(text: &str) -> Result<Base, NotationError> {
    let refuse = || {
        NotationError::all(
            "a base is a prime, or for digits any ±p/q with p > q ≥ 1",
            text,
        )
    };
    let base = read_fraction(text)?.rational().ok_or_else(refuse)?;
    let p = base
        .numer()
        .magnitude()
        .to_u64()
        .filter(|&p| p < Limit::BASE_BELOW);
    let p = p.ok_or_else(|| NotationError::all(Limit::Base, text))?;
    let q = base
        .denom()
        .to_u64()
        .filter(|&q| q < p)
        .ok_or_else(refuse)?;
    Ok(Base {
        p,
        q,
        negative: base.is_negative(),
    })
}

/// Reads `NAME` or `NAME:BASE`. A name alone takes `fallback`.
pub fn read_system(text: &str, fallback: Base) -> Result<System, NotationError> {
    let (name, base) = text
        .split_once(':')
        .map_or((text, None), |(name, base)| (name, Some(base)));
    let Some(entry) = SystemKind::named(name.trim_matches(is_blank)) else {
        let names: Vec<_> = SYSTEMS.iter().map(|entry| entry.name).collect();
        return Err(NotationError::new(
            format!("unknown system: choose from {}", names.join(", ")),
            0..name.len(),
        ));
    };
    let offset = name.len() + 1;
    let placed = |error: NotationError| {
        NotationError::new(
            error.message,
            error.span.start + offset..error.span.end + offset,
        )
    };
    let given = base.map(read_base).transpose().map_err(placed)?;
    let system = entry
        .over(given.unwrap_or(fallback))
        .map_err(|cause| NotationError::all(cause, text))?;
    if given.is_some() && system.base().is_none() {
        return Err(NotationError::new(
            format!("`{}` has no base: give its name alone", entry.name),
            name.len()..text.len(),
        ));
    }
    Ok(system)
}
