//! Digit expansions as words, the lowest digit on the right: `ω(02)2112`, `ω19 8 5`, `45.6`.

use std::fmt;

use super::NotationError;
use super::lexer::{is_blank, is_minus};
use crate::number::{Field, Fraction, Limit, Roots};
use crate::system::{Period, System, Tail, Term, TermList};

const OMEGA: [char; 3] = ['ω', 'w', 'W'];

/// A word of digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    /// The digits from the lowest, to the end of the first period if there is one.
    digits: Vec<i64>,
    /// How many of them are right of the radix point.
    shift: usize,
    tail: Tail,
    /// Whether digits need spaces between them.
    is_spaced: bool,
}

fn is_spaced(system: &System) -> bool {
    system
        .digits()
        .is_some_and(|digits| *digits.alphabet().end() > 9 || system.is_centred())
}

impl Word {
    /// The word of an expansion. For a period, `terms` must reach its end.
    pub fn new(system: &System, terms: &[Term], mut tail: Tail) -> Self {
        let shift = terms.first().map_or(0, |first| first.exponent as usize);
        let mut digits: Vec<i64> = terms
            .iter()
            .map(|term| i64::try_from(&term.integer.re).unwrap_or(0))
            .collect();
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
            is_spaced: is_spaced(system),
        }
    }

    /// The word as an input, where one with no period could be taken for a decimal number.
    pub fn as_input(&self) -> Option<String> {
        match self.tail {
            Tail::End => Some(format!("word({self})")),
            Tail::Repeat(_) => Some(self.to_string()),
            Tail::Unknown => None,
        }
    }

    /// The inside of a text that is meant as a word: `word(...)`, or a start with ω, or digits with spaces between.
    pub(super) fn within(text: &str) -> Option<&str> {
        let text = text.trim_matches(is_blank);
        if let Some(rest) = text
            .get(..4)
            .filter(|start| start.eq_ignore_ascii_case("word"))
            .map(|_| &text[4..])
        {
            return rest
                .trim_start_matches(is_blank)
                .strip_prefix('(')?
                .strip_suffix(')');
        }
        let is_plain = text
            .chars()
            .all(|c| c.is_ascii_digit() || c == '.' || is_blank(c))
            && text.contains(is_blank);
        (is_plain || text.trim_start_matches(['^', '{']).starts_with(OMEGA)).then_some(text)
    }

    /// The rational that a word stands for.
    pub(super) fn evaluate(text: &str, system: &System) -> Result<Fraction, NotationError> {
        let refuse = |message: String| NotationError::all(message, text);
        let Some(rules) = system.digits() else {
            return Err(refuse(format!(
                "a word of digits needs a digit system, not `{}`",
                system.name()
            )));
        };
        if text.len() > Limit::TEXT_BYTES {
            return Err(NotationError::new(Limit::Text, 0..0));
        }
        let word =
            Self::read(Self::within(text).unwrap_or(text), is_spaced(system)).map_err(refuse)?;
        let terms = word
            .digits
            .iter()
            .map(|&digit| Term::integer(digit))
            .collect();
        let list = TermList::new(
            system.clone(),
            terms,
            word.tail,
            &mut Roots::new(Field::Real),
        );
        let value = list
            .map_err(|cause| refuse(cause.to_string()))?
            .value()
            .and_then(|value| value.fraction());
        let (value, power) = (
            value.ok_or_else(|| refuse("this word has no value".into()))?,
            rules.power(word.shift as i64),
        );
        Ok(Fraction::new(
            &value.num * &power.den,
            &value.den * &power.num,
        ))
    }

    fn read(text: &str, is_spaced: bool) -> Result<Self, String> {
        let plain: String = text
            .chars()
            .map(|c| {
                if is_minus(c) {
                    '-'
                } else if matches!(c, '·' | '⋅') {
                    '.'
                } else {
                    c
                }
            })
            .collect();
        let split = |part: &str| -> Result<Vec<i64>, String> {
            let groups = part.split(is_blank).filter(|group| !group.is_empty());
            let pieces: Vec<String> = if is_spaced {
                groups.map(String::from).collect()
            } else {
                groups.flat_map(str::chars).map(String::from).collect()
            };
            pieces
                .iter()
                .map(|piece| {
                    piece
                        .parse()
                        .map_err(|_| format!("`{}` is not a digit", piece.escape_debug()))
                })
                .collect()
        };
        let (before_point, after_point) = plain.split_once('.').unwrap_or((&plain, ""));
        let marked = before_point
            .trim_start_matches(|c| c == '^' || c == '{' || is_blank(c))
            .strip_prefix(OMEGA);
        let marked = marked.map(|rest| rest.trim_start_matches(|c| c == '}' || is_blank(c)));
        let (length, mut digits) = match marked.map(|rest| rest.strip_prefix('(').ok_or(rest)) {
            None => (0, split(before_point)?),
            Some(Err(rest)) => (1, split(rest)?),
            Some(Ok(rest)) => {
                let (period, rest) = rest
                    .split_once(')')
                    .ok_or("the `(` of the period is never closed")?;
                let period = split(period)?;
                (period.len(), [period, split(rest)?].concat())
            }
        };
        if marked.is_some() && (length == 0 || digits.is_empty()) {
            return Err("ω stands before the digit, or the digits in brackets, that repeat".into());
        }
        let low = split(after_point)?;
        digits.extend(&low);
        digits.reverse();
        digits.resize(digits.len().max(1), 0);
        let tail = if length == 0 {
            Tail::End
        } else {
            Tail::Repeat(Period {
                start: digits.len() - length,
                length,
            })
        };
        Ok(Self {
            digits,
            shift: low.len(),
            tail,
            is_spaced,
        })
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gap = if self.is_spaced { " " } else { "" };
        let join = |digits: &[i64]| {
            digits
                .iter()
                .rev()
                .map(i64::to_string)
                .collect::<Vec<_>>()
                .join(gap)
        };
        let (plain, period) = self.digits.split_at(
            self.tail
                .period()
                .map_or(self.digits.len(), |period| period.start),
        );
        let (low, high) = plain.split_at(self.shift.min(plain.len()));
        let front = match period.len() {
            0 if self.tail == Tail::Unknown => "…".into(),
            0 => String::new(),
            1 => format!("ω{}", join(period)),
            _ => format!("ω({})", join(period)),
        };
        let point = if self.shift > 0 && self.shift <= plain.len() {
            "."
        } else {
            ""
        };
        let pieces = [front, join(high), point.into(), join(low)];
        f.pad(
            &pieces
                .into_iter()
                .filter(|piece| !piece.is_empty())
                .collect::<Vec<_>>()
                .join(gap),
        )
    }
}
