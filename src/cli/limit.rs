//! Parses counts on the command line, and enforces the limit on terms.

use super::error::CliError;
use crate::system::MOST_TERMS;

const PAST_MOST_TERMS: &str = "past the limit of 10,000,000 terms";

/// How many terms are tried when more than the limit are asked for.
const TRIAL_TERMS: usize = 5000;

/// Parses a whole number such as `1,000` or `1_000`, saturating at `usize::MAX`.
pub(super) fn parse_count(text: &str) -> Result<usize, &'static str> {
    let digits = text.replace([',', '_'], "");
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err("give a whole number");
    }
    Ok(digits.parse().unwrap_or(usize::MAX))
}

pub(super) fn parse_term_count(text: &str) -> Result<usize, &'static str> {
    match parse_count(text)? {
        length @ ..=MOST_TERMS => Ok(length),
        _ => Err(PAST_MOST_TERMS),
    }
}

/// Returns `attempt(terms)`. A count past the limit means "all the terms": it is allowed only if
/// the expansion ends within `TRIAL_TERMS`, which `has_more` decides.
pub(super) fn within_limit<T>(
    terms: usize,
    attempt: impl FnOnce(usize) -> Result<T, CliError>,
    has_more: impl FnOnce(&T) -> bool,
) -> Result<T, CliError> {
    if terms <= MOST_TERMS {
        return attempt(terms);
    }
    let trial = attempt(TRIAL_TERMS)?;
    if has_more(&trial) {
        return Err(CliError::input(format!("--terms is {PAST_MOST_TERMS}")));
    }
    Ok(trial)
}
