//! Round-trip tests: a value, list or system that is printed in full parses back to the same thing.

use proptest::prelude::*;

use super::{Block, Dialect, Writer, term_list};
use crate::explain::numbers;
use crate::machine::Input;
use crate::notation::{Word, read_input, read_system};
use crate::number::Matrix;
use crate::system::{Base, Expansion, System, Tail, Writing};
use crate::testing::{computed_value, seeded, system, system_where, value_in};
use crate::text::plain::Charset;
use crate::text::{Length, Math, Phrase};
use crate::value::{RootContext, Value};

/// Two values count as equal if this many of their first terms agree.
const TERMS: usize = 25;

fn read(text: &str, system: &System) -> Result<Input, String> {
    read_input(text, system, &mut RootContext::new(system.field().clone()))
        .map_err(|error| format!("{text} ({system}): {}", error.message))
}

fn closed_form(text: &str, name: &str) -> Math {
    let system = system(name);
    let input = read(text, &system).unwrap();
    numbers::value(input.value().unwrap(), system.field())
}

/// The phrase as text, as ASCII and as LaTeX.
fn printed_forms(phrase: impl Into<Phrase>) -> [String; 3] {
    let blocks = [Block::text(phrase)];
    let [text, ascii] = [Charset::Unicode, Charset::Ascii].map(Dialect::Text);
    [text, ascii, Dialect::Latex].map(|dialect| {
        let mut bytes = Vec::new();
        Writer::resume(&mut bytes, dialect.into())
            .write(&blocks)
            .unwrap();
        String::from_utf8(bytes).unwrap()
    })
}

fn beginning(value: &Value, system: &System) -> Option<Vec<String>> {
    let mut expansion = Expansion::new(value.clone(), system.clone()).ok()?;
    Some(system.show_all(expansion.take(TERMS)))
}

fn check_texts(texts: impl IntoIterator<Item = String>, value: &Value, system: &System) {
    let expected = beginning(value, system);
    for text in texts {
        let input = read(&text, system).unwrap();
        let mut again = input.expansion().unwrap().unwrap();
        let found = Some(system.show_all(again.take(TERMS)));
        assert_eq!(found, expected, "{text} ({system})");
    }
}

fn check_value(value: &Value, system: &System) {
    let field = system.field();
    let for_people = printed_forms(Length::Whole.fit(&numbers::value(value, field)));
    let for_scripts = [value.to_string(), value.closed_form(field).in_full()];
    check_texts(for_people.into_iter().chain(for_scripts), value, system);
}

fn system_and(
    values: fn(&System) -> BoxedStrategy<String>,
) -> impl Strategy<Value = (String, System)> {
    system_where(|_| true).prop_flat_map(move |system| (values(&system), Just(system)))
}

#[test]
fn a_closed_form_is_tidy() {
    for (text, name, expected) in [
        ("sqrt(12096)/84", "regular", "2√21/7"),
        ("sqrt(6)*sqrt(10) - 1", "regular", "-1 + 2√15"),
        ("[7; (1, 4, 3, 1, 2, 2, 1, 3, 4, 1, 14)]", "regular", "√61"),
        ("sqrt(991*1009^2*1013^4)/1009/1013^2", "regular", "√991"),
        ("sqrt(12)", "ruban:11", "-2√3"),
        ("sqrt(12)", "ruban:13", "-2√3"),
        ("sqrt(24)", "ruban:5", "2√6"),
        ("sqrt(-8) + 2i", "hurwitz", "2i + 2√2·i"),
        ("sqrt(9 + 18i)", "hurwitz", "3·√(1+2i)"),
        ("-1/(3 - pi)", "regular", "1/(π - 3)"),
        ("(6 - 2pi)/2", "regular", "3 - π"),
        ("1/pi", "regular", "1/π"),
    ] {
        assert_eq!(closed_form(text, name).to_string(), expected, "{text}");
    }
}

#[test]
fn a_long_formula_is_cut_unless_all_is_asked_for() {
    let logs: Vec<String> = (2..200).map(|n| format!("log({n})")).collect();
    let sum = logs.join(" + ");
    let shown = |length: Length| length.fit(&closed_form(&sum, "regular")).to_string();
    assert!(shown(Length::Pane).chars().count() <= 160);
    assert!(shown(Length::Page).ends_with('…'));
    assert_eq!(shown(Length::Whole), sum);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_value_and_its_images_read_back(
        (text, system) in system_and(|system| value_in(system.field())),
        [a, b, c, d] in [-9..9i64, -9..9, -9..9, -9..9],
    ) {
        let Ok(input) = read(&text, &system) else { return Ok(()) };
        let value = input.value().unwrap();
        check_value(value, &system);
        if let Some(image) = value.under(&Matrix::new(a, b, c, d))
            && beginning(&image, &system).is_some()
        {
            check_value(&image, &system);
        }
    }

    #[test]
    fn a_list_or_a_word_reads_back(
        (text, system) in system_and(|system| value_in(system.field())),
    ) {
        let Ok(input) = read(&text, &system) else { return Ok(()) };
        let value = input.value().unwrap();
        let mut expansion = Expansion::new(value.clone(), system.clone()).unwrap();
        let (tail, count) = match expansion.period_within(TERMS) {
            Some(period) => (Tail::Repeat(period), period.end()),
            None if expansion.ends_within(TERMS) => (Tail::End, TERMS),
            None => (Tail::Unknown, TERMS),
        };
        let terms = expansion.take(count);
        // A finite word looks like a decimal number, so it must be written in its input form.
        let listed = match (system.writing(), tail) {
            (Writing::Word(_), Tail::End) => {
                Phrase::literal(Word::new(&system, terms, tail).as_input().unwrap())
            }
            _ => term_list(&system, terms, tail),
        };
        let texts = printed_forms(listed);
        if tail != Tail::Unknown {
            check_texts(texts, value, &system);
            return Ok(());
        }
        for text in texts {
            let prefix = read(&text, &system).unwrap();
            prop_assert_eq!(prefix.known(), terms);
        }
    }

    #[test]
    fn a_system_reads_back(system in system_where(|_| true)) {
        for text in [system.title(), Charset::Ascii.line(&system.title()), system.to_string()] {
            prop_assert_eq!(&read_system(&text, Base::DEFAULT).unwrap(), &system);
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_formula_reads_back((text, system) in system_and(|system| computed_value(system.field()))) {
        let Ok(input) = read(&text, &system) else { return Ok(()) };
        check_value(input.value().unwrap(), &system);
    }
}
