//! Whole files in every spelling of RON's grammar, read by this module and by plain ron.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::TestRng;
use serde::Deserialize;

use super::parse::ron_options;
use super::read;
use crate::machine::Name;
use crate::notation::Part;
use crate::session::record::move_text;
use crate::testing::seeded;

/// A part of the format in ron's own types, with none of the leniency of `schema`.
#[derive(Debug, Deserialize)]
#[serde(rename = "session", deny_unknown_fields)]
struct StrictSession {
    version: usize,
    title: Option<String>,
    problem: Option<StrictProblem>,
    moves: Option<String>,
    terms: Option<Vec<String>>,
    typed: Option<StrictTyped>,
    notes: Option<BTreeMap<usize, String>>,
    position: Option<usize>,
    branches: Option<BTreeMap<usize, StrictBranch>>,
}

#[derive(Debug, Deserialize)]
#[serde(rename = "problem", deny_unknown_fields)]
struct StrictProblem {
    expression: String,
    x: Option<String>,
    p: Option<u128>,
}

#[derive(Debug, Deserialize)]
#[serde(rename = "typed", deny_unknown_fields)]
struct StrictTyped {
    x: Vec<String>,
}

#[derive(Debug, Deserialize)]
#[serde(rename = "branch", deny_unknown_fields)]
struct StrictBranch {
    position: usize,
    notes: Option<BTreeMap<usize, String>>,
}

/// Generates RON, choosing at random wherever the grammar allows a choice.
struct RonGenerator(TestRng);

impl RonGenerator {
    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    fn choose<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    /// Returns random white space or a comment, as may occur between any two tokens.
    fn gap(&mut self) -> &'static str {
        let gaps = [
            " ",
            "\n",
            "\t\r\n",
            "\u{b}\u{c}\u{85}",
            "\u{200e}\u{200f}\u{2028}\u{2029}",
            "/* ) \" */",
            "/* a /* nested */ ] */",
            " // it's “open (\n",
        ];
        if self.below(2) == 0 {
            ""
        } else {
            self.choose(&gaps)
        }
    }

    fn spaced(&mut self, tokens: &[&str]) -> String {
        (tokens.iter())
            .map(|token| format!("{}{token}", self.gap()))
            .collect()
    }

    fn identifier(&mut self, name: &str) -> String {
        format!("{}{name}", self.choose(&["", "", "r#"]))
    }

    fn integer(&mut self, number: u128, suffix: &str) -> String {
        let (base, mut digits) = match self.below(6) {
            0 => ("0x", format!("{number:x}")),
            1 => ("0x", format!("{number:X}")),
            2 => ("0o", format!("{number:o}")),
            3 => ("0b", format!("{number:b}")),
            4 => ("", format!("00{number}")),
            _ => ("", number.to_string()),
        };
        digits.insert_str(1, self.choose(&["", "", "_", "__"]));
        let (sign, suffix) = (self.choose(&["", "+"]), self.choose(&["", suffix]));
        format!("{sign}{base}{digits}{suffix}")
    }

    fn count(&mut self, number: usize) -> String {
        self.integer(number as u128, "u64")
    }

    fn string(&mut self, text: &str) -> String {
        if self.below(4) == 0 {
            let hashes = "#".repeat(self.below(2) + if text.contains('"') { 9 } else { 0 });
            return format!("r{hashes}\"{text}\"{hashes}");
        }
        let escaped = text.chars().map(|c| match (self.below(5), c) {
            (0, _) => format!("\\u{{{:x}}}", u32::from(c)),
            (1, _) => (c.to_string().bytes())
                .map(|byte| format!("\\x{byte:02x}"))
                .collect(),
            (2, _) | (_, '"' | '\\') => c.escape_debug().to_string(),
            _ => c.to_string(),
        });
        format!("\"{}\"", escaped.collect::<String>())
    }

    /// A text made of the characters that the repair pass treats specially.
    fn any_string(&mut self) -> String {
        let pieces = [
            "a", "é", "😀", "\n", "\t", "\0", "\\", "\"", "'", "“", "”", "«", ", ", "x: ", "#",
            "//", "/*", ")", "]", "eq", "xc3", "Some(", "None",
        ];
        let text: String = (0..self.below(6)).map(|_| self.choose(&pieces)).collect();
        self.string(&text)
    }

    fn enclosed(&mut self, [open, close]: [&str; 2], items: &[String]) -> String {
        let mut tokens = vec![open];
        tokens.extend(items.iter().flat_map(|item| [item, ","]));
        if !items.is_empty() && self.below(2) == 0 {
            tokens.pop();
        }
        tokens.push(close);
        self.spaced(&tokens)
    }

    /// A struct with these fields in any order. An optional field may be `None`, or left out.
    fn record(&mut self, name: &str, required: &[Field], optional: &[Field]) -> String {
        let mut fields = required.to_vec();
        for (key, value) in optional {
            match self.below(6) {
                0 => {}
                1 => fields.push((key, "None".into())),
                _ => fields.push((key, self.some(value.clone()))),
            }
        }
        let mut entries = Vec::new();
        for (key, value) in fields {
            let key = self.identifier(key);
            let entry = self.spaced(&[&key, ":", &value]);
            entries.insert(self.below(entries.len() + 1), entry);
        }
        let name = if self.below(2) == 0 {
            self.identifier(name)
        } else {
            String::new()
        };
        name + &self.enclosed(["(", ")"], &entries)
    }

    fn some(&mut self, value: String) -> String {
        match self.below(2) {
            0 => format!("Some{}", self.enclosed(["(", ")"], &[value])),
            _ => value,
        }
    }

    fn list(&mut self) -> String {
        let items: Vec<String> = (0..self.below(3)).map(|_| self.any_string()).collect();
        self.enclosed(["[", "]"], &items)
    }

    fn map(&mut self, value: fn(&mut Self) -> String) -> String {
        let entries = (1..=self.below(3)).map(|key| {
            let (key, value) = (self.count(11 * key), value(self));
            self.spaced(&[&key, ":", &value])
        });
        let entries: Vec<String> = entries.collect();
        self.enclosed(["{", "}"], &entries)
    }

    fn branch(&mut self) -> String {
        let (position, notes) = (self.count(200), self.map(Self::any_string));
        self.record("branch", &[("position", position)], &[("notes", notes)])
    }

    fn session(&mut self) -> String {
        let prime = [5, 1 << 64 | 13, u128::MAX - 158][self.below(3)];
        let expression = [("expression", self.string("(x + 1)/2"))];
        let values = [
            ("x", self.string("[2; (1, 3)]")),
            ("p", self.integer(prime, "u128")),
        ];
        let problem = self.record("problem", &expression, &values);
        let typed = [("x", self.list())];
        let required = [("version", self.count(2)), ("problem", self.some(problem))];
        let optional = [
            ("title", self.any_string()),
            ("moves", self.string("xoxo")),
            ("terms", self.list()),
            ("typed", self.record("typed", &typed, &[])),
            ("notes", self.map(Self::any_string)),
            ("position", self.count(1234)),
            ("branches", self.map(Self::branch)),
        ];
        let attribute = [
            "#",
            "!",
            "[",
            "enable",
            "(",
            "implicit_some",
            ",",
            "unwrap_newtypes",
            ")",
            "]",
        ];
        let attribute = if self.below(2) == 0 {
            self.spaced(&attribute)
        } else {
            String::new()
        };
        let session = self.record("session", &required, &optional);
        self.spaced(&[&attribute, &session, ""])
    }
}

/// The name of a field, and its value as RON.
type Field = (&'static str, String);

fn any_file() -> impl Strategy<Value = String> {
    Just(()).prop_perturb(|(), rng| RonGenerator(rng).session())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn valid_ron_is_read_as_ron_reads_it(text in any_file()) {
        let strict: StrictSession = ron_options().from_str(&text).unwrap();
        let (record, _) = read(&text).unwrap();
        let script = record.subject.script().unwrap();
        let problem = strict.problem.unwrap();
        let prime = problem.p.map(|p| p.to_string());
        let typed = script.typed.get(&Name::read("x").unwrap()).cloned();
        prop_assert_eq!(strict.version, 2);
        prop_assert_eq!(&record.notebook.title, &strict.title.unwrap_or_default());
        prop_assert_eq!(script.problem.get(Part::Expression), problem.expression);
        prop_assert_eq!(script.problem.get(Part::X), problem.x.unwrap_or_default());
        prop_assert_eq!(script.problem.get(Part::Base), prime.unwrap_or_default());
        prop_assert_eq!(move_text(&script.moves), strict.moves.unwrap_or_default());
        prop_assert_eq!(&script.terms, &strict.terms.unwrap_or_default());
        prop_assert_eq!(typed.unwrap_or_default(), strict.typed.map_or(vec![], |typed| typed.x));
        prop_assert_eq!(&record.notebook.steps.notes(), &strict.notes.unwrap_or_default());
        prop_assert_eq!(record.position, strict.position.unwrap_or_default());
        let branches = (record.branches.others.iter())
            .map(|(&number, line)| (number, line.position, line.steps.notes()));
        let expected = (strict.branches.into_iter().flatten())
            .map(|(number, line)| (number, line.position, line.notes.unwrap_or_default()));
        prop_assert_eq!(branches.collect::<Vec<_>>(), expected.collect::<Vec<_>>());
    }

    #[test]
    fn what_is_saved_is_ron_and_opens_unchanged_without_a_warning(text in any_file()) {
        let (record, _) = read(&text).unwrap();
        let saved = record.to_string();
        prop_assert!(ron::from_str::<ron::Value>(&saved).is_ok(), "{}", saved);
        let (again, repaired) = read(&saved).unwrap();
        prop_assert_eq!(again, record);
        prop_assert_eq!(repaired.warnings, []);
    }
}

#[test]
fn the_rarer_spellings_are_read_in_one_file() {
    let text = r#"# ! [enable(implicit_some)]
        session /* a name */ (
            version: 0x1,
            r#title: "caf\xc3\xa9",
            problem: (expression: "x/2", x: Some /* the root */ ("sqrt(24)",), p: 5u64),
            notes: {+1: "one", 0b10: "two"},
        )"#;
    let (record, _) = read(text).unwrap();
    let problem = &record.subject.script().unwrap().problem;
    assert_eq!(record.notebook.title, "café");
    assert_eq!(
        [problem.get(Part::X), problem.get(Part::Base)],
        ["sqrt(24)", "5"]
    );
    assert_eq!(
        record.notebook.steps.notes(),
        [(1, "one".into()), (2, "two".into())].into()
    );
}

#[test]
fn a_struct_may_stand_unwrapped_in_some() {
    let text =
        r#"#![enable(unwrap_variant_newtypes)] (version: 1, problem: Some(expression: "x"))"#;
    let strict: StrictSession = ron::from_str(text).unwrap();
    let (record, _) = read(text).unwrap();
    let problem = &record.subject.script().unwrap().problem;
    let expression = problem.get(Part::Expression);
    assert_eq!(expression, strict.problem.unwrap().expression);
}
