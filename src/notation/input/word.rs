//! Digit expansions as words, the lowest digit on the right: `ω(02)2112`, `ω19 8 5`, `45.6`.

use std::{fmt, iter};

use crate::notation::lexer::token::{is_blank, is_minus};
use crate::number::Limit;
use crate::system::{Alphabet, PackedTerms, Period, System, Tail, Term, TermList, Writing};
use crate::text::{Math, Phrase, ToPhrase, phrase};
use crate::value::RootContext;

const OMEGA: [char; 3] = ['ω', 'w', 'W'];
const POINTS: [char; 3] = ['.', '·', '⋅'];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    /// The digits from the lowest, to the end of the first period if there is one.
    digits: Vec<i64>,
    /// The number of digits to the right of the radix point.
    shift: usize,
    tail: Tail,
    /// Whether digits need spaces between them.
    is_spaced: bool,
}

/// The LaTeX markup that may occur in a word, and the text that replaces it.
const LATEX: [(&str, &str); 14] = [
    ("\\omega", "ω"),
    ("\\ldots", "…"),
    ("\\cdots", "…"),
    ("\\dots", "…"),
    ("\\texttt", ""),
    ("\\digits", ""),
    ("\\allowbreak", ""),
    ("\\(", ""),
    ("\\)", ""),
    ("\\ ", " "),
    ("%\n", ""),
    ("$", ""),
    ("{", ""),
    ("}", ""),
];

fn without_latex(text: &str) -> String {
    let replaced = |text: String, (code, meaning)| text.replace::<&str>(code, meaning);
    LATEX.into_iter().fold(text.into(), replaced)
}

/// Strips the ω from `ω2` or `^ω2`.
fn after_omega(text: &str) -> Option<&str> {
    let raised = text.trim_start_matches(|c| c == '^' || is_blank(c));
    Some(raised.strip_prefix(OMEGA)?.trim_start_matches(is_blank))
}

/// Strips the dots from `...667`.
fn after_dots(text: &str) -> Option<&str> {
    let mut dots = ["...", "…", "⋯", ". . ."].into_iter();
    dots.find_map(|dots| text.strip_prefix(dots))
}

/// Returns the body of a text that is meant as a word: the inside of `word(...)`, a text that
/// starts with ω or dots, or digits with spaces between them.
fn inside(text: &str) -> Option<&str> {
    let text = text.trim_matches(is_blank);
    if let Some((name, rest)) = text.split_at_checked("word".len())
        && name.eq_ignore_ascii_case("word")
    {
        return rest
            .trim_start_matches(is_blank)
            .strip_prefix('(')?
            .strip_suffix(')');
    }
    let has_only_digits = text
        .chars()
        .all(|c| c.is_ascii_digit() || c == '.' || is_blank(c));
    let is_word = (has_only_digits && text.contains(is_blank))
        || after_omega(text).or(after_dots(text)).is_some();
    is_word.then_some(text)
}

/// Parses digits in written order, the highest first.
fn read_digits(text: &str, is_spaced: bool) -> Result<Vec<i64>, String> {
    let groups = text.split(is_blank).filter(|group| !group.is_empty());
    let pieces = groups.flat_map(|group| group.split_inclusive(move |_| !is_spaced));
    let read = |piece: &str| {
        let digit = (piece.parse()).or_else(|_| piece.replace(is_minus, "-").parse());
        digit.map_err(|_| format!("`{}` is not a digit", piece.escape_debug()))
    };
    pieces.map(read).collect()
}

/// Returns the digits left of the point, the highest first, and the length of their period or 0.
fn read_high_digits(text: &str, is_spaced: bool) -> Result<(Vec<i64>, usize), String> {
    let Some(marked) = after_omega(text) else {
        return Ok((read_digits(text, is_spaced)?, 0));
    };
    let (digits, repeating) = match marked.strip_prefix('(') {
        None => (read_digits(marked, is_spaced)?, 1),
        Some(opened) => {
            let (period, rest) = opened
                .split_once(')')
                .ok_or("the `(` of the period is never closed")?;
            let period = read_digits(period, is_spaced)?;
            let repeating = period.len();
            ([period, read_digits(rest, is_spaced)?].concat(), repeating)
        }
    };
    if repeating == 0 || digits.is_empty() {
        return Err("ω stands before the digit, or the digits in brackets, that repeat".into());
    }
    Ok((digits, repeating))
}

impl Word {
    /// Builds the word of an expansion in a digit system. `terms` must cover any period in full.
    pub fn new(system: &System, terms: &[Term], tail: Tail) -> Self {
        let shift = terms
            .first()
            .map_or(0, |first| system.shift(first) as usize);
        let digit = |term: &Term| i64::try_from(term.number().real()).expect("a digit is below p");
        let is_spaced =
            matches!(system.writing(), Writing::Word(alphabet) if alphabet.needs_spaces());
        Self {
            is_spaced,
            ..Self::spaced(terms.iter().map(digit).collect(), shift, tail)
        }
    }

    /// Builds a word from digits, the lowest first. It prints with spaces, so any base can read it.
    pub(in crate::notation) fn spaced(mut digits: Vec<i64>, shift: usize, mut tail: Tail) -> Self {
        match &mut tail {
            Tail::End => digits.resize(digits.len().max(shift + 1), 0),
            // The period is written left of the radix point.
            Tail::Repeat(period) => {
                digits.truncate(period.end());
                while period.start < shift {
                    digits.push(digits[period.start]);
                    period.start += 1;
                }
            }
            Tail::Unknown => {}
        }
        Self {
            digits,
            shift,
            tail,
            is_spaced: true,
        }
    }

    /// Returns the word as the text of an input, or `None` for a prefix. A finite word is wrapped
    /// in `word(…)` so that it is not read as a decimal number.
    pub fn as_input(&self) -> Option<String> {
        match self.tail {
            Tail::End => Some(format!("word({self})")),
            Tail::Repeat(_) => Some(self.to_string()),
            Tail::Unknown => None,
        }
    }

    /// Returns `None` if the text is not meant as a word.
    pub(super) fn read(text: &str, alphabet: &Alphabet) -> Option<Result<Self, String>> {
        inside(&without_latex(text))
            .map(|inside| Self::read_inside(inside, alphabet.needs_spaces()))
    }

    fn read_inside(text: &str, is_spaced: bool) -> Result<Self, String> {
        let known = after_dots(text);
        let is_prefix = known.is_some_and(|digits| after_omega(digits).is_none());
        if text.len() > Limit::TEXT_BYTES && !is_prefix {
            return Err(Limit::Text.to_string());
        }
        let text = known.unwrap_or(text);
        let (before_point, after_point) = text.split_once(POINTS).unwrap_or((text, ""));
        let (mut digits, length) = read_high_digits(before_point, is_spaced)?;
        let low = read_digits(after_point, is_spaced)?;
        digits.extend(&low);
        digits.reverse();
        if digits.is_empty() && known.is_some() {
            return Err("the dots stand before the digits that are known".into());
        }
        if digits.is_empty() {
            digits.push(0);
        }
        let tail = match length {
            0 if known.is_some() => Tail::Unknown,
            0 => Tail::End,
            _ => Tail::Repeat(Period {
                start: digits.len() - length,
                length,
            }),
        };
        Ok(Self {
            digits,
            shift: low.len(),
            tail,
            is_spaced,
        })
    }

    /// Returns the digits as a list of terms, validated against `system`.
    pub(super) fn list(&self, system: &System) -> Result<TermList, String> {
        // The period is left of the point, so a first digit that carries a shift does not repeat.
        let shifts = iter::once(self.shift as i64).chain(iter::repeat(0));
        let digits = self.digits.iter().copied().zip(shifts);
        let term = |(digit, exponent): (i64, i64)| Term::new(digit, exponent);
        let list = if self.tail == Tail::Unknown {
            let terms = PackedTerms::read(digits, |_, digit| Ok::<_, String>(term(digit)))?;
            TermList::long_prefix(system.clone(), terms)
        } else {
            let mut roots = RootContext::new(system.field().clone());
            let terms = digits.map(term).collect();
            TermList::new(system.clone(), terms, self.tail, &mut roots)
        };
        list.map_err(|cause| cause.to_string())
    }
}

impl ToPhrase for Word {
    /// Each digit of a spaced word is a span of its own, so that `1 -2` is no difference.
    fn to_phrase(&self) -> Phrase {
        let join = |pieces: Vec<Phrase>| {
            let present = pieces.into_iter().filter(|p| !p.spans().is_empty());
            match self.is_spaced {
                true => Phrase::joined(present, " "),
                false => Phrase::joined(present, "").into_math().into(),
            }
        };
        let digits = |digits: &[i64]| -> Phrase {
            let highest_first = digits.iter().rev();
            match self.is_spaced || digits.is_empty() {
                true => Phrase::joined(highest_first, " "),
                false => Math::Number(highest_first.map(i64::to_string).collect()).into(),
            }
        };
        let period_start = self.tail.period().map_or(self.digits.len(), |p| p.start);
        let (plain, period) = self.digits.split_at(period_start);
        let (low, high) = plain.split_at(self.shift.min(plain.len()));
        let front = match period.len() {
            // The point is among the digits that are not known.
            0 if self.shift > plain.len() => phrase!("$….…$"),
            0 if self.tail == Tail::Unknown => phrase!("$…$"),
            0 => Phrase::default(),
            1 => phrase!("$ω{period}$", period = digits(period)),
            _ => phrase!("$ω(${period}$)$", period = digits(period)),
        };
        let point = (1..=plain.len()).contains(&self.shift).then_some('.');
        join(vec![front, digits(high), point.to_phrase(), digits(low)])
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_phrase().fmt(f)
    }
}
