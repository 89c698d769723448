//! The text of a record. Long lists are broken into lines, so that two files can be compared.

use std::collections::BTreeMap;
use std::fmt;

use super::branch::{Branches, KeptLine};
use super::quotes::quoted;
use super::record::{MethodText, Record, Script, Subject};
use super::shape::FileField;
use super::{Breakpoint, move_text};
use crate::machine::{Name, NodeMove, PATIENCE};
use crate::notation::{Part, ProblemText};

const TEXTS_TO_A_LINE: usize = 10;
const MOVES_TO_A_LINE: usize = 100;
const NAMED_MOVES_TO_A_LINE: usize = 25;

impl Record {
    /// The oldest format version that holds it. Version 2 added networks, panes and branches.
    fn version(&self) -> usize {
        if !self.notebook.panes.is_empty() || self.branches != Branches::default() {
            return 2;
        }
        let Subject::Machine(script) = &self.subject else {
            return 1;
        };
        let names_a_machine = |breakpoint: &Breakpoint| breakpoint.machine.is_some();
        let needs_networks = script.plan.is_some()
            || !script.problem.get(Part::Z).is_empty()
            || script.breakpoints.iter().any(names_a_machine);
        if needs_networks { 2 } else { 1 }
    }
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "(")?;
        write_field(f, FileField::Version, self.version())?;
        if !self.notebook.title.is_empty() {
            write_field(f, FileField::Title, quoted(&self.notebook.title))?;
        }
        match &self.subject {
            Subject::Machine(script) => write_script(f, script)?,
            Subject::Method(text) => write_field(f, FileField::Method, method(text))?,
        }
        write_if_any(f, FileField::Notes, by_move(&self.notebook.notes))?;
        write_if_any(f, FileField::Panes, by_move(&self.notebook.panes))?;
        if self.position > 0 {
            write_field(f, FileField::Position, self.position)?;
        }
        if self.branches.current > 0 {
            write_field(f, FileField::Branch, self.branches.current)?;
        }
        if !self.branches.others.is_empty() {
            write_branches(f, self)?;
        }
        writeln!(f, ")")
    }
}

fn write_branches(f: &mut fmt::Formatter<'_>, record: &Record) -> fmt::Result {
    writeln!(f, "    {}: {{", FileField::Branches)?;
    for (number, line) in &record.branches.others {
        writeln!(f, "        {number}: (")?;
        let current = &record.subject;
        for row in (Branch { line, current }).to_string().lines() {
            writeln!(f, "        {row}")?;
        }
        writeln!(f, "        ),")?;
    }
    writeln!(f, "    }},")
}

/// A line, by what it does not have in common with the current one.
struct Branch<'a> {
    line: &'a KeptLine,
    current: &'a Subject,
}

impl fmt::Display for Branch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.line.subject, self.current) {
            (Subject::Method(text), _) => write_field(f, FileField::Method, method(text))?,
            (Subject::Machine(script), Subject::Machine(current))
                if script.problem == current.problem && script.plan == current.plan =>
            {
                let pairs = script.moves.iter().zip(&current.moves);
                let shared = pairs.take_while(|(one, other)| one == other).count();
                write_field(f, FileField::Shared, shared)?;
                write_history(f, script, &script.moves[shared..])?;
            }
            (Subject::Machine(script), _) => write_script(f, script)?,
        }
        write_if_any(f, FileField::Notes, by_move(&self.line.notes))?;
        if self.line.position > 0 {
            write_field(f, FileField::Position, self.line.position)?;
        }
        Ok(())
    }
}

fn write_script(f: &mut fmt::Formatter<'_>, script: &Script) -> fmt::Result {
    write_if_any(f, FileField::Problem, problem(&script.problem))?;
    write_if_any(f, FileField::Plan, script.plan.as_deref().map(quoted))?;
    write_history(f, script, &script.moves)
}

/// What was done with a problem. Of the moves, only `listed` are written.
fn write_history(f: &mut fmt::Formatter<'_>, script: &Script, listed: &[NodeMove]) -> fmt::Result {
    if !listed.is_empty() {
        write_field(f, FileField::Moves, moves(listed))?;
    }
    write_if_any(f, FileField::Terms, list(&script.terms))?;
    write_if_any(f, FileField::Switches, by_move(&script.switches))?;
    write_if_any(f, FileField::Typed, typed(&script.typed))?;
    write_if_any(f, FileField::Breakpoints, list(&script.breakpoints))?;
    write_if_any(f, FileField::Wanted, script.wanted)?;
    if script.patience != PATIENCE {
        write_field(f, FileField::Patience, script.patience)?;
    }
    Ok(())
}

fn write_field(
    f: &mut fmt::Formatter<'_>,
    field: FileField,
    value: impl fmt::Display,
) -> fmt::Result {
    writeln!(f, "    {field}: {value},")
}

fn write_if_any(
    f: &mut fmt::Formatter<'_>,
    field: FileField,
    value: Option<impl fmt::Display>,
) -> fmt::Result {
    match value {
        Some(value) => write_field(f, field, value),
        None => Ok(()),
    }
}

fn method(text: &MethodText) -> String {
    let arguments: Vec<String> = text
        .arguments
        .iter()
        .map(|(name, value)| format!("{}: {}", quoted(name), quoted(value)))
        .collect();
    format!(
        "({}: {}, {}: {{{}}})",
        FileField::MethodName,
        quoted(&text.name),
        FileField::MethodArguments,
        arguments.join(", ")
    )
}

fn problem(text: &ProblemText) -> Option<String> {
    let parts = Part::ALL
        .into_iter()
        .filter_map(|part| match text.get(part) {
            "" => None,
            base if part == Part::Base && is_plain_number(base) => Some(format!("{part}: {base}")),
            other => Some(format!("{part}: {}", quoted(other))),
        });
    enclosed(['(', ')'], parts.collect(), Part::ALL.len())
}

/// Whether the text is read back unchanged when it stands without quotes, as a number.
fn is_plain_number(text: &str) -> bool {
    text.parse::<u64>()
        .is_ok_and(|number| number.to_string() == text)
}

fn moves(moves: &[NodeMove]) -> String {
    let is_of_one_machine = moves.iter().all(|made| made.node == Name::RESULT);
    let across = if is_of_one_machine {
        MOVES_TO_A_LINE
    } else {
        NAMED_MOVES_TO_A_LINE
    };
    let mut node = Name::RESULT;
    let mut lines = Vec::new();
    for line in moves.chunks(across) {
        lines.push(move_text::text_after(node, line));
        node = line.last().map_or(node, |last| last.node);
    }
    format!("\"{}\"", lines.join("\n            "))
}

fn typed(terms: &BTreeMap<Name, Vec<String>>) -> Option<String> {
    let lists = terms.iter().filter_map(|(&tape, terms)| {
        Some(format!("{}: {}", FileField::TypedFor(tape), list(terms)?))
    });
    enclosed(['(', ')'], lists.collect(), terms.len().max(1))
}

fn list(items: &[impl ToString]) -> Option<String> {
    let texts = items.iter().map(|item| quoted(&item.to_string()));
    enclosed(['[', ']'], texts.collect(), TEXTS_TO_A_LINE)
}

fn by_move(map: &BTreeMap<usize, impl ToString>) -> Option<String> {
    let items = map
        .iter()
        .map(|(position, text)| format!("{position}: {}", quoted(&text.to_string())));
    enclosed(['{', '}'], items.collect(), 1)
}

/// Items between brackets, `across` to a line. `None` if there are none.
fn enclosed([open, close]: [char; 2], items: Vec<String>, across: usize) -> Option<String> {
    let lines: Vec<String> = items.chunks(across).map(|line| line.join(", ")).collect();
    match &lines[..] {
        [] => None,
        [line] => Some(format!("{open}{line}{close}")),
        _ => Some(format!(
            "{open}\n        {},\n    {close}",
            lines.join(",\n        ")
        )),
    }
}
