//! Counts on the command line, and the limit on terms.

use super::Failure;
use crate::system::MOST_TERMS;

const PAST_MOST_TERMS: &str = "past the limit of 10,000,000 terms";

/// How many terms are tried when more than the limit are asked for.
const TRIAL_TERMS: usize = 5000;

/// A whole number. One that is too large to hold is as good as the largest.
pub(super) fn count(text: &str) -> Result<usize, &'static str> {
    let digits = text.replace([',', '_'], "");
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err("give a whole number");
    }
    Ok(digits.parse().unwrap_or(usize::MAX))
}

pub(super) fn search_length(text: &str) -> Result<usize, &'static str> {
    match count(text)? {
        length @ ..=MOST_TERMS => Ok(length),
        _ => Err(PAST_MOST_TERMS),
    }
}

/// The result of `attempt` for this many terms. A number past the limit is taken to mean "all of
/// them", which is granted if `has_more` says that the first few thousand were all.
pub(super) fn within_limit<T>(
    terms: usize,
    attempt: impl FnOnce(usize) -> Result<T, Failure>,
    has_more: impl FnOnce(&T) -> bool,
) -> Result<T, Failure> {
    if terms <= MOST_TERMS {
        return attempt(terms);
    }
    let trial = attempt(TRIAL_TERMS)?;
    if has_more(&trial) {
        return Err(Failure::input(format!("--terms is {PAST_MOST_TERMS}")));
    }
    Ok(trial)
}
