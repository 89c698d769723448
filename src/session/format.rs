//! A record from the tree of a session file, the place of a flaw in that file, and the text of a record.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use super::quotes::quoted;
use super::scan::{Remark, is_blank};
use super::shape::VERSION;
use super::syntax::Node;
use super::{Flaw, Halt, MOST_MOVES, MethodText, Notebook, Record, Script, Subject};
use crate::machine::{Move, PATIENCE};
use crate::notation::{Part, ProblemText, read_rule};

fn required<'a>(within: &'a Node, name: &str, example: &str) -> Result<&'a Node, Remark> {
    let missing = || {
        Remark::new(
            within.at,
            format!("the field `{name}` is missing: add `{name}: {example},`"),
        )
    };
    within.get(name).ok_or_else(missing)
}

fn texts(items: &[Node]) -> Vec<String> {
    items.iter().map(|item| item.text.clone()).collect()
}

fn number(root: &Node, name: &str) -> Option<usize> {
    root.text_of(name).parse().ok()
}

/// The items of a field whose keys are move numbers.
fn numbered<'a>(root: &'a Node, name: &str) -> impl Iterator<Item = (usize, &'a Node)> {
    root.items_of(name)
        .iter()
        .filter_map(|item| Some((item.name.parse().ok()?, item)))
}

/// The record in the tree of a file.
pub(super) fn record(root: &Node) -> Result<Record, Remark> {
    required(root, "version", "1")?;
    let subject = match root.get("method") {
        Some(method) => Subject::Method(method_text(root, method)?),
        None => Subject::Machine(Box::new(script(root)?)),
    };
    let notes = numbered(root, "notes")
        .map(|(position, note)| (position, note.text.clone()))
        .collect();
    let notebook = Notebook {
        title: root.text_of("title").into(),
        notes,
    };
    Ok(Record {
        notebook,
        subject,
        position: number(root, "position").unwrap_or(0),
    })
}

fn method_text(root: &Node, method: &Node) -> Result<MethodText, Remark> {
    if root.get("problem").is_some() {
        return Err(Remark::new(
            method.at,
            "a session has a `problem` or a `method`, not both",
        ));
    }
    let only_problems = [
        "moves",
        "terms",
        "switches",
        "typed",
        "breakpoints",
        "wanted",
        "patience",
    ];
    if let Some(field) = only_problems.into_iter().find_map(|name| root.get(name)) {
        return Err(Remark::new(
            field.at,
            format!(
                "`{}` goes with a `problem`, not with a `method`",
                field.name
            ),
        ));
    }
    let arguments = method
        .items_of("with")
        .iter()
        .map(|item| (item.name.clone(), item.text.clone()))
        .collect();
    Ok(MethodText {
        name: required(method, "name", "\"euclid\"")?.text.clone(),
        arguments,
    })
}

fn script(root: &Node) -> Result<Script, Remark> {
    let parts = required(root, "problem", "(expression: \"x/2\", x: \"sqrt(6)\")")?;
    required(parts, "expression", "\"x/2\"")?;
    let problem = Part::ALL
        .into_iter()
        .fold(ProblemText::default(), |all, part| {
            all.with(part, parts.text_of(part.name()))
        });
    let mut script = Script {
        moves: root.get("moves").map_or(Ok(Vec::new()), moves)?,
        terms: texts(root.items_of("terms")),
        wanted: number(root, "wanted"),
        patience: number(root, "patience").unwrap_or(PATIENCE),
        ..Script::new(problem)
    };
    if let Some(typed) = root.get("typed") {
        script.typed = ["x", "y"].map(|side| texts(typed.items_of(side)));
    }
    for (position, rule) in numbered(root, "switches") {
        script.switches.insert(
            position,
            read_rule(&rule.text).map_err(|cause| Remark::new(rule.at, cause))?,
        );
    }
    for breakpoint in root.items_of("breakpoints") {
        script.breakpoints.push(
            breakpoint
                .text
                .parse()
                .map_err(|cause| Remark::new(breakpoint.at, cause))?,
        );
    }
    Ok(script)
}

/// The letters of the moves, each with its byte in the file.
fn letters(moves: &Node) -> impl Iterator<Item = (usize, char)> {
    moves
        .text
        .char_indices()
        .filter(|&(_, c)| !is_blank(c))
        .map(|(offset, c)| (moves.text_at + offset, c))
}

fn moves(field: &Node) -> Result<Vec<Move>, Remark> {
    let mut moves = Vec::new();
    for (at, letter) in letters(field) {
        if moves.len() == MOST_MOVES {
            return Err(Remark::new(field.at, Halt::Full));
        }
        let Some(known) = Move::from_letter(letter) else {
            let cause = format!(
                "move {} is `{}`, and a move is x, y, o or s",
                moves.len() + 1,
                letter.escape_debug()
            );
            return Err(Remark::new(at, cause));
        };
        moves.push(known);
    }
    Ok(moves)
}

/// The byte of the file that a flaw is about.
pub(super) fn place_of(flaw: &Flaw, root: &Node) -> Option<usize> {
    Some(match flaw {
        Flaw::Problem(wrong) => {
            let problem = root.get("problem")?;
            problem
                .get(wrong.part.name())
                .map_or(problem.at, |part| part.text_at + wrong.error.span.start)
        }
        Flaw::Method(_) => root.get("method")?.at,
        Flaw::Typed(_) => root.get("typed")?.at,
        Flaw::Switch { .. } => root.get("switches")?.at,
        Flaw::Illegal { number, .. } => letters(root.get("moves")?).nth(number - 1)?.0,
        Flaw::OtherTerm { index, .. } => root.items_of("terms").get(*index)?.text_at,
        Flaw::TooFew { .. } => root.get("terms")?.at,
    })
}

/// Items between brackets: on one line if they are few, else `across` to a line.
fn enclosed(
    [open, close]: [char; 2],
    items: impl Iterator<Item = String>,
    across: usize,
) -> Option<String> {
    let lines: Vec<String> = items
        .collect::<Vec<_>>()
        .chunks(across)
        .map(|line| line.join(", "))
        .collect();
    match &lines[..] {
        [] => None,
        [line] => Some(format!("{open}{line}{close}")),
        _ => Some(format!(
            "{open}\n        {},\n    {close}",
            lines.join(",\n        ")
        )),
    }
}

fn list(items: impl IntoIterator<Item = impl ToString>) -> Option<String> {
    enclosed(
        ['[', ']'],
        items.into_iter().map(|item| quoted(&item.to_string())),
        10,
    )
}

fn by_move(map: &BTreeMap<usize, impl ToString>) -> Option<String> {
    enclosed(
        ['{', '}'],
        map.iter()
            .map(|(position, text)| format!("{position}: {}", quoted(&text.to_string()))),
        1,
    )
}

fn script_fields(script: &Script) -> Vec<(&'static str, Option<String>)> {
    let part = |part: Part| match script.problem.get(part) {
        "" => None,
        p if part == Part::Base && p.parse::<u64>().is_ok_and(|number| number.to_string() == p) => {
            Some(format!("p: {p}"))
        }
        text => Some(format!("{part}: {}", quoted(text))),
    };
    let lines: Vec<String> = script
        .moves
        .chunks(100)
        .map(|line| line.iter().map(|m| m.letter()).collect())
        .collect();
    let typed = ["x", "y"]
        .into_iter()
        .zip(&script.typed)
        .filter_map(|(name, terms)| Some(format!("{name}: {}", list(terms)?)));
    vec![
        (
            "problem",
            enclosed(
                ['(', ')'],
                Part::ALL.into_iter().filter_map(part),
                Part::ALL.len(),
            ),
        ),
        (
            "moves",
            (!lines.is_empty()).then(|| format!("\"{}\"", lines.join("\n            "))),
        ),
        ("terms", list(&script.terms)),
        ("switches", by_move(&script.switches)),
        ("typed", enclosed(['(', ')'], typed, 2)),
        ("breakpoints", list(&script.breakpoints)),
        ("wanted", script.wanted.map(|terms| terms.to_string())),
        (
            "patience",
            (script.patience != PATIENCE).then(|| script.patience.to_string()),
        ),
    ]
}

/// The text of the file. Long lists are broken into lines, so that two files can be compared.
impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Notebook { title, notes } = &self.notebook;
        let mut fields = vec![
            ("version", Some(VERSION.to_string())),
            ("title", (!title.is_empty()).then(|| quoted(title))),
        ];
        match &self.subject {
            Subject::Machine(script) => fields.extend(script_fields(script)),
            Subject::Method(MethodText { name, arguments }) => {
                let with: Vec<_> = arguments
                    .iter()
                    .map(|(key, text)| format!("{}: {}", quoted(key), quoted(text)))
                    .collect();
                fields.push((
                    "method",
                    Some(format!(
                        "(name: {}, with: {{{}}})",
                        quoted(name),
                        with.join(", ")
                    )),
                ));
            }
        }
        fields.extend([
            ("notes", by_move(notes)),
            (
                "position",
                (self.position > 0).then(|| self.position.to_string()),
            ),
        ]);
        f.write_str("(\n")?;
        for (name, value) in fields
            .into_iter()
            .filter_map(|(name, value)| Some((name, value?)))
        {
            writeln!(f, "    {name}: {value},")?;
        }
        f.write_char(')')?;
        f.write_char('\n')
    }
}
