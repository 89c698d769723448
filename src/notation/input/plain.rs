//! A fast path for long lists of plain terms such as `-4/5` or `2+3i`, with no syntax tree.

use super::list::{illegal_item_index, term_of_item};
use crate::notation::error::{At, Cause, NotationError, Parsed};
use crate::notation::evaluate::Evaluator;
use crate::notation::lexer::token::{is_blank, is_minus, offset_in};
use crate::notation::parser;
use crate::number::{Fraction, Limit};
use crate::system::{PackedTerms, Period, System, Tail, Term, TermList, Written};
use crate::value::RootContext;

/// A text shorter than this many bytes goes to the parser, whose error messages are better.
const MIN_TEXT_BYTES: usize = 1000;

/// The patterns of a plain term after its sign. `n` matches a natural number, and `-` either sign.
const SHAPES: [&str; 9] = ["n", "n/n", "n:n", "i", "ni", "n*i", "n-i", "n-ni", "n-n*i"];

pub fn is_sign(c: char) -> bool {
    c == '+' || is_minus(c)
}

/// Strips a natural number from `text`. A leading 0 is refused, so that `1,024` is not two terms.
fn after_natural(text: &str) -> Option<&str> {
    let length = text.bytes().take_while(u8::is_ascii_digit).count();
    let is_natural = length == 1 || (length > 1 && !text.starts_with('0'));
    is_natural.then(|| &text[length..])
}

/// Returns whether `text`, after an optional sign, matches a pattern like those of [`SHAPES`].
pub fn has_shape(text: &str, shape: &str) -> bool {
    let unsigned = text.strip_prefix(is_sign).unwrap_or(text);
    let rest = shape.chars().try_fold(unsigned, |rest, mark| match mark {
        'n' => after_natural(rest),
        '-' => rest.strip_prefix(is_sign),
        _ => rest.strip_prefix(mark),
    });
    rest == Some("")
}

pub fn is_plain(text: &str) -> bool {
    SHAPES.iter().any(|shape| has_shape(text, shape))
}

/// Parses an integer or a fraction whose parts fit in `i64`.
fn small_fraction(item: &str) -> Option<Fraction> {
    let (num, den) = item.split_once('/').unwrap_or((item, "1"));
    let num: i64 = num.parse().ok()?;
    let den: i64 = den.parse().ok()?;
    (den != 0).then(|| Fraction::new(num, den))
}

fn written(item: &str, roots: &mut RootContext) -> Parsed<Written> {
    match small_fraction(item) {
        Some(number) => Ok(Written {
            number,
            exponent: None,
        }),
        None => Evaluator::new(roots).written(&parser::item(item)?),
    }
}

/// Splits at commas and semicolons, allowing one after the last item.
fn items_of(run: &str) -> impl Iterator<Item = &str> {
    run.trim_matches(is_blank)
        .split_terminator([',', ';'])
        .map(|item| item.trim_matches(is_blank))
}

/// A long list whose items are all plain terms.
pub struct PlainList<'a> {
    text: &'a str,
    /// The items before any period, and those of the period.
    runs: [&'a str; 2],
    tail: Tail,
}

impl<'a> PlainList<'a> {
    /// Returns `None` if the text must go to the general parser.
    pub fn of(text: &'a str) -> Parsed<Option<Self>> {
        let Some(list) = Self::outline(text) else {
            return Ok(None);
        };
        match list.items().find(|item| !is_plain(item)) {
            None => Ok(Some(list)),
            Some(_) if text.len() <= Limit::TEXT_BYTES => Ok(None),
            Some(item) => {
                let cause = format!(
                    "this is not a plain term such as -4/5, so the list is {}",
                    Limit::Text
                );
                Err(list.error_at(item, cause))
            }
        }
    }

    /// Finds the brackets and the tail, without checking the items.
    fn outline(text: &'a str) -> Option<Self> {
        if text.len() < MIN_TEXT_BYTES {
            return None;
        }
        let inside = text.trim_matches(is_blank).strip_prefix('[')?;
        let inside = inside.strip_suffix(']')?.trim_end_matches(is_blank);
        let before_dots = inside.strip_suffix("...").or(inside.strip_suffix('…'));
        let (runs, tail) = match (before_dots, inside.strip_suffix(')')) {
            (Some(known), _) => ([known, ""], Tail::Unknown),
            (None, None) => ([inside, ""], Tail::End),
            (None, Some(unclosed)) => {
                let (before, period) = unclosed.split_once('(')?;
                let start = items_of(before).count();
                let length = items_of(period).count();
                // Without a comma, `2(3)` is a product.
                if start > 0 && !before.trim_end_matches(is_blank).ends_with([',', ';']) {
                    return None;
                }
                ([before, period], Tail::Repeat(Period { start, length }))
            }
        };
        let is_empty = match tail {
            Tail::Repeat(period) => period.length == 0,
            Tail::End | Tail::Unknown => items_of(runs[0]).next().is_none(),
        };
        (!is_empty).then_some(Self { text, runs, tail })
    }

    fn items(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.runs.into_iter().flat_map(items_of)
    }

    /// Returns an error that spans `item`, which must be a slice of the list's text.
    fn error_at(&self, item: &str, cause: impl Cause) -> NotationError {
        let start = offset_in(self.text, item);
        NotationError::new(cause, start..start + item.len())
    }

    pub fn validate(&self, system: &System, roots: &mut RootContext) -> Parsed<TermList> {
        let terms = PackedTerms::read(self.items(), |index, item| {
            let written = written(item, roots).map_err(|error| self.error_at(item, error))?;
            term_of_item(system, &written, index, item).map_err(|cause| self.error_at(item, cause))
        })?;
        let list = match self.tail {
            Tail::Unknown => TermList::long_prefix(system.clone(), terms),
            tail => {
                let terms = unpacked(&terms, system).at(&(0..self.text.len()))?;
                TermList::new(system.clone(), terms, tail, roots)
            }
        };
        list.map_err(|cause| {
            let index = illegal_item_index(&cause, self.tail);
            match index.and_then(|index| self.items().nth(index)) {
                Some(item) => self.error_at(item, cause),
                None => NotationError::all(cause, self.text),
            }
        })
    }
}

/// Unpacks the terms of a finite or periodic list, unless its value would be too large to compute.
fn unpacked(terms: &PackedTerms, system: &System) -> Result<Vec<Term>, String> {
    let mut bits = 0;
    for term in terms.starting_at(0) {
        bits += system.step(term).matrix.bits();
        if bits > Limit::NUMBER_BITS {
            return Err(format!(
                "the value of this list is {}; a prefix, which ends with `...`, may be longer",
                Limit::Bits
            ));
        }
    }
    Ok(terms.starting_at(0).cloned().collect())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::notation::tests::read;
    use crate::testing::{expansion, seeded, system, system_where, value_in};

    /// Returns the terms and the value of a list, or the text that its error points at.
    fn outcome(text: &str, system: &System) -> Result<String, String> {
        let mut input = read(text, system).map_err(|error| text[error.span].trim().to_string())?;
        input.fetch(60);
        let terms = system.show_all(&input.known()[..input.known().len().min(60)]);
        let value = input.value().map(ToString::to_string);
        Ok(format!("{terms:?} {:?} {value:?}", input.prefix_length()))
    }

    #[test]
    fn a_long_text_is_read_as_the_parser_reads_a_short_one() {
        let with_value =
            system_where(|_| true).prop_flat_map(|system| (value_in(system.field()), Just(system)));
        let tail = select(vec!["#]", "#,]", "#, ...]", "#…]", "(#)]"]);
        let typo = prop::option::of((0..40_usize, select(vec!["0", "-1", "2", "1/5", "i"])));
        proptest!(seeded(150), |((value, system) in with_value, tail in tail, typo in typo)| {
            let mut expansion = expansion(&value, &system.to_string());
            let terms = expansion.as_mut().map(|expansion| expansion.take(40));
            let mut items = system.show_all(terms.unwrap_or_default());
            prop_assume!(items.len() > 1);
            if let Some((index, term)) = typo.filter(|(index, _)| *index < items.len()) {
                items[index] = term.into();
            }
            let last = items.pop().unwrap();
            let short = format!("[{}, {}", items.join(", "), tail.replace('#', &last));
            let long = format!("{short}{}", " ".repeat(MIN_TEXT_BYTES));
            prop_assert!(PlainList::of(&long).unwrap().is_some());
            prop_assert_eq!(outcome(&long, &system), outcome(&short, &system));
        });
    }

    #[test]
    fn only_a_plain_prefix_passes_the_limits_on_text_and_bits() {
        let terms = "1099511627776, ".repeat(110_000);
        let read = |tail: &str| read(&format!("[{terms}{tail}]"), &system("regular"));
        let mut prefix = read("...").unwrap();
        prefix.prefix().unwrap().push(Term::integer(7)).unwrap();
        assert_eq!(prefix.known()[110_000..], [Term::integer(7)]);
        assert!(read("2").unwrap_err().message.contains("2^22 bits"));
        assert!(read("2^2, ...").unwrap_err().message.contains("1 MiB"));
    }
}
