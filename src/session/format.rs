//! The session file as RON text: reading it, writing it, and finding the place of a flaw in it.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use ron::extensions::Extensions;
use serde::de::{self, Deserialize, Deserializer};

use super::scan::{Place, Scan};
use super::{Flaw, Halt, MOST_MOVES, MethodText, Notebook, Record, Script, Subject};
use crate::machine::{Move, PATIENCE};
use crate::notation::{Part, ProblemText, read_rule};

/// The version that is written, and the newest that is read.
const VERSION: u64 = 1;

/// Why a text is not a session.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Damage {
    pub place: Place,
    pub cause: String,
}

/// Text, for which a plain integer may stand.
#[derive(Default)]
struct Text(String);

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Visitor;
        impl de::Visitor<'_> for Visitor {
            type Value = Text;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("text in quotes")
            }

            fn visit_str<E>(self, text: &str) -> Result<Text, E> {
                Ok(Text(text.into()))
            }

            fn visit_i64<E>(self, number: i64) -> Result<Text, E> {
                Ok(Text(number.to_string()))
            }

            fn visit_u64<E>(self, number: u64) -> Result<Text, E> {
                Ok(Text(number.to_string()))
            }
        }
        deserializer.deserialize_any(Visitor)
    }
}

/// A map by move number, in which a repeated number is an error rather than a lost entry.
#[derive(Default)]
struct ByMove(BTreeMap<usize, String>);

impl<'de> Deserialize<'de> for ByMove {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Visitor;
        impl<'de> de::Visitor<'de> for Visitor {
            type Value = ByMove;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a map such as {9: \"text\"}")
            }

            fn visit_map<A: de::MapAccess<'de>>(self, mut entries: A) -> Result<ByMove, A::Error> {
                let mut map = BTreeMap::new();
                while let Some((position, text)) = entries.next_entry::<usize, String>()? {
                    if map.insert(position, text).is_some() {
                        return Err(de::Error::custom(format!("move {position} is given twice")));
                    }
                }
                Ok(ByMove(map))
            }
        }
        deserializer.deserialize_map(Visitor)
    }
}

#[derive(serde::Deserialize)]
#[serde(rename = "session", deny_unknown_fields)]
struct File {
    version: u64,
    title: Option<String>,
    problem: Option<FileProblem>,
    method: Option<FileMethod>,
    moves: Option<String>,
    terms: Option<Vec<Text>>,
    switches: Option<ByMove>,
    typed: Option<FileTyped>,
    notes: Option<ByMove>,
    breakpoints: Option<Vec<String>>,
    position: Option<usize>,
    wanted: Option<usize>,
    patience: Option<usize>,
}

#[derive(serde::Deserialize)]
#[serde(rename = "problem", deny_unknown_fields)]
struct FileProblem {
    expression: Text,
    x: Option<Text>,
    y: Option<Text>,
    system: Option<Text>,
    p: Option<Text>,
    into: Option<Text>,
    rule: Option<Text>,
}

#[derive(serde::Deserialize)]
#[serde(rename = "method", deny_unknown_fields)]
struct FileMethod {
    name: String,
    #[serde(default)]
    with: BTreeMap<String, Text>,
}

#[derive(Default, serde::Deserialize)]
#[serde(rename = "typed", default, deny_unknown_fields)]
struct FileTyped {
    x: Vec<Text>,
    y: Vec<Text>,
}

fn texts(list: Vec<Text>) -> Vec<String> {
    list.into_iter().map(|text| text.0).collect()
}

impl Scan {
    fn damage(&self, field: &str, cause: impl ToString) -> Damage {
        Damage { place: self.place(self.value(&[field]).unwrap_or(0)), cause: cause.to_string() }
    }

    fn check_version(&self, version: u64) -> Result<(), Damage> {
        match version {
            0 => Err(self.damage("version", "there is no version 0: the first is 1")),
            1..=VERSION => Ok(()),
            _ => Err(self.damage(
                "version",
                format!("version {version} is newer than this program, which reads version {VERSION}"),
            )),
        }
    }

    pub(super) fn record(&self) -> Result<Record, Damage> {
        // A newer file may have fields that would be refused first, so its version is looked at before parsing.
        let digits =
            self.value(&["version"]).and_then(|at| self.text[at..].split(|c: char| !c.is_ascii_digit()).next());
        digits.and_then(|digits| digits.parse().ok()).map_or(Ok(()), |version| self.check_version(version))?;
        if self.text.trim().is_empty() {
            return Err(self.damage("", "the file is empty"));
        }
        let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
        let mut file: File = options.from_str(&self.text).map_err(|error| Damage {
            place: Place { line: error.span.end.line, column: error.span.end.col },
            cause: error.code.to_string(),
        })?;
        self.check_version(file.version)?;
        let notebook =
            Notebook { title: file.title.take().unwrap_or_default(), notes: file.notes.take().unwrap_or_default().0 };
        let position = file.position.unwrap_or(0);
        let subject = match (file.problem.take(), file.method.take()) {
            (Some(problem), None) => Subject::Machine(Box::new(self.script(problem, file)?)),
            (None, Some(FileMethod { name, with })) => {
                let only_problems = ["moves", "terms", "switches", "typed", "breakpoints", "wanted", "patience"];
                if let Some(field) = only_problems.into_iter().find(|field| self.value(&[field]).is_some()) {
                    return Err(self.damage(field, format!("`{field}` goes with a `problem`, not with a `method`")));
                }
                let arguments = with.into_iter().map(|(key, text)| (key.to_ascii_lowercase(), text.0)).collect();
                Subject::Method(MethodText { name, arguments })
            }
            (None, None) => return Err(self.damage("", "the field `problem` is missing")),
            (Some(_), Some(_)) => {
                return Err(self.damage("method", "a session has a `problem` or a `method`, not both"));
            }
        };
        Ok(Record { notebook, subject, position })
    }

    fn script(&self, problem: FileProblem, file: File) -> Result<Script, Damage> {
        let FileProblem { expression, x, y, system, p, into, rule } = problem;
        let parts = Part::ALL.into_iter().zip([Some(expression), x, y, system, p, into, rule]);
        let problem =
            parts.fold(ProblemText::default(), |all, (part, text)| all.with(part, text.unwrap_or_default().0));
        let letters = file.moves.unwrap_or_default();
        let read_move = |(index, letter): (usize, char)| {
            Move::from_letter(letter).ok_or_else(|| Damage {
                place: self.place_of_move(index + 1),
                cause: format!("move {} is `{}`, and a move is x, y, o or s", index + 1, letter.escape_debug()),
            })
        };
        let letters = letters.chars().filter(|c| !c.is_whitespace()).enumerate();
        let moves: Vec<Move> = letters.map(read_move).collect::<Result<_, _>>()?;
        if moves.len() > MOST_MOVES {
            return Err(self.damage("moves", Halt::Full));
        }
        let switches = file.switches.unwrap_or_default().0.into_iter().map(|(at, rule)| Ok((at, read_rule(&rule)?)));
        let breakpoints = file.breakpoints.unwrap_or_default().into_iter().map(|text| text.parse());
        let FileTyped { x, y } = file.typed.unwrap_or_default();
        Ok(Script {
            problem,
            moves,
            terms: texts(file.terms.unwrap_or_default()),
            switches: switches
                .collect::<Result<_, _>>()
                .map_err(|e: crate::notation::NotationError| self.damage("switches", e))?,
            typed: [texts(x), texts(y)],
            breakpoints: breakpoints.collect::<Result<_, _>>().map_err(|cause| self.damage("breakpoints", cause))?,
            wanted: file.wanted,
            patience: file.patience.unwrap_or(PATIENCE),
        })
    }

    fn place_of_move(&self, number: usize) -> Place {
        let letters = self.value(&["moves"]).and_then(|at| self.string(at, 0)).unwrap_or_default();
        let mut offsets = self.text[letters.clone()].char_indices().filter(|(_, c)| !c.is_whitespace());
        self.place(letters.start + offsets.nth(number - 1).map_or(0, |(offset, _)| offset))
    }

    pub(super) fn place_of(&self, flaw: &Flaw) -> Place {
        let field = |name| self.value(&[name]);
        let byte = match flaw {
            Flaw::Problem(wrong) => match self.value(&["problem", wrong.part.name()]) {
                Some(at) if self.text[at..].starts_with('"') => Some(at + 1 + wrong.error.span.start),
                found => found.or(field("problem")),
            },
            Flaw::Method(_) => field("method"),
            Flaw::Typed(_) => field("typed"),
            Flaw::Switch { .. } => field("switches"),
            Flaw::Illegal { number, .. } => return self.place_of_move(*number),
            Flaw::OtherTerm { index, .. } => {
                field("terms").map(|at| self.string(at, *index).map_or(at, |term| term.start))
            }
            Flaw::TooFew { .. } => field("terms"),
        };
        self.place(byte.unwrap_or(0))
    }
}

fn quoted(text: &str) -> String {
    ron::to_string(text).unwrap_or_default()
}

/// Items between brackets: on one line if they are few, else `across` to a line.
fn enclosed([open, close]: [char; 2], items: impl Iterator<Item = String>, across: usize) -> Option<String> {
    let lines: Vec<String> = items.collect::<Vec<_>>().chunks(across).map(|line| line.join(", ")).collect();
    match &lines[..] {
        [] => None,
        [line] => Some(format!("{open}{line}{close}")),
        _ => Some(format!("{open}\n        {},\n    {close}", lines.join(",\n        "))),
    }
}

fn list(items: impl IntoIterator<Item = impl ToString>) -> Option<String> {
    enclosed(['[', ']'], items.into_iter().map(|item| quoted(&item.to_string())), 10)
}

fn by_move(map: &BTreeMap<usize, impl ToString>) -> Option<String> {
    enclosed(['{', '}'], map.iter().map(|(position, text)| format!("{position}: {}", quoted(&text.to_string()))), 1)
}

fn script_fields(script: &Script) -> Vec<(&'static str, Option<String>)> {
    let part = |part: Part| match script.problem.get(part) {
        "" => None,
        p if part == Part::Base && p.parse::<u64>().is_ok_and(|number| number.to_string() == p) => {
            Some(format!("p: {p}"))
        }
        text => Some(format!("{part}: {}", quoted(text))),
    };
    let lines: Vec<String> = script.moves.chunks(100).map(|line| line.iter().map(|m| m.letter()).collect()).collect();
    let typed =
        ["x", "y"].into_iter().zip(&script.typed).filter_map(|(name, terms)| Some(format!("{name}: {}", list(terms)?)));
    vec![
        ("problem", enclosed(['(', ')'], Part::ALL.into_iter().filter_map(part), Part::ALL.len())),
        ("moves", (!lines.is_empty()).then(|| format!("\"{}\"", lines.join("\n            ")))),
        ("terms", list(&script.terms)),
        ("switches", by_move(&script.switches)),
        ("typed", enclosed(['(', ')'], typed, 2)),
        ("breakpoints", list(&script.breakpoints)),
        ("wanted", script.wanted.map(|terms| terms.to_string())),
        ("patience", (script.patience != PATIENCE).then(|| script.patience.to_string())),
    ]
}

/// The text of the file. Long lists are broken into lines, so that two files can be compared.
impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Notebook { title, notes } = &self.notebook;
        let mut fields =
            vec![("version", Some(VERSION.to_string())), ("title", (!title.is_empty()).then(|| quoted(title)))];
        match &self.subject {
            Subject::Machine(script) => fields.extend(script_fields(script)),
            Subject::Method(MethodText { name, arguments }) => {
                let with: Vec<_> =
                    arguments.iter().map(|(key, text)| format!("{}: {}", quoted(key), quoted(text))).collect();
                fields.push(("method", Some(format!("(name: {}, with: {{{}}})", quoted(name), with.join(", ")))));
            }
        }
        fields
            .extend([("notes", by_move(notes)), ("position", (self.position > 0).then(|| self.position.to_string()))]);
        f.write_str("(\n")?;
        for (name, value) in fields.into_iter().filter_map(|(name, value)| Some((name, value?))) {
            writeln!(f, "    {name}: {value},")?;
        }
        f.write_char(')')?;
        f.write_char('\n')
    }
}
