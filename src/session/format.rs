//! A record from the tree of a session file, and the place of a flaw in that file.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::branch::{Branches, KeptLine};
use super::move_text;
use super::record::{Flaw, MethodText, Notebook, Record, Script, Subject};
use super::scan::Remark;
use super::shape::FileField;
use super::timeline::{Halt, MOST_MOVES};
use super::tree::{FileValue, ItemKey};
use crate::machine::{NodeMove, PATIENCE};
use crate::notation::{Part, ProblemText, read_rule};

/// Each branch has its own copy of the moves that it shares, so a short file could fill the memory.
const MOST_SHARED_MOVES: usize = 100 * MOST_MOVES;

/// The fields that say what was done with a problem, and so mean nothing beside a method.
const ONLY_FOR_PROBLEMS: [FileField; 8] = [
    FileField::Plan,
    FileField::Moves,
    FileField::Terms,
    FileField::Switches,
    FileField::Typed,
    FileField::Breakpoints,
    FileField::Wanted,
    FileField::Patience,
];

fn required<'a>(
    within: &'a FileValue,
    field: FileField,
    example: &str,
) -> Result<&'a FileValue, Remark> {
    within.get(field).ok_or_else(|| {
        let cause = format!("the field `{field}` is missing: add `{field}: {example},`");
        Remark::new(within.at, cause)
    })
}

/// The record in the tree of a file.
pub(super) fn record(root: &FileValue) -> Result<Record, Remark> {
    required(root, FileField::Version, "1")?;
    let subject = subject(root, None)?;
    let mut notebook = Notebook {
        title: root.text_of(FileField::Title).into(),
        notes: notes(root),
        ..Notebook::default()
    };
    for (position, item) in root.by_move(FileField::Panes) {
        let panes = item.text.parse();
        let panes = panes.map_err(|cause| Remark::new(item.at, cause))?;
        notebook.panes.insert(position, panes);
    }
    Ok(Record {
        notebook,
        branches: branches(root, &subject)?,
        subject,
        position: root.number_of(FileField::Position).unwrap_or(0),
    })
}

fn notes(line: &FileValue) -> BTreeMap<usize, String> {
    let notes = line.by_move(FileField::Notes);
    notes
        .map(|(position, note)| (position, note.text.clone()))
        .collect()
}

/// The subject of a line. A branch may lean on the script of the current line.
fn subject(line: &FileValue, current: Option<&Script>) -> Result<Subject, Remark> {
    Ok(match line.get(FileField::Method) {
        Some(method) => Subject::Method(method_text(line, method)?),
        None => Subject::Machine(Box::new(script(line, current)?)),
    })
}

fn branches(root: &FileValue, own: &Subject) -> Result<Branches, Remark> {
    let script = match own {
        Subject::Machine(script) => Some(&**script),
        Subject::Method(_) => None,
    };
    let mut branches = Branches {
        current: root.number_of(FileField::Branch).unwrap_or(0),
        others: BTreeMap::new(),
    };
    let mut all_moves = 0;
    for (number, branch) in root.by_move(FileField::Branches) {
        if number == branches.current {
            let cause = format!("{number} is the number of the current line: choose another");
            return Err(Remark::new(branch.at, cause));
        }
        let line = KeptLine {
            subject: subject(branch, script)?,
            notes: notes(branch),
            position: branch.number_of(FileField::Position).unwrap_or(0),
        };
        all_moves += branch.number_of(FileField::Shared).unwrap_or(0);
        if all_moves > MOST_SHARED_MOVES {
            let cause = "past the limit of 100,000,000 moves that branches share";
            return Err(Remark::new(branch.at, cause));
        }
        branches.others.insert(number, Arc::new(line));
    }
    Ok(branches)
}

fn method_text(root: &FileValue, method: &FileValue) -> Result<MethodText, Remark> {
    if root.get(FileField::Problem).is_some() {
        let cause = "a session has a `problem` or a `method`, not both";
        return Err(Remark::new(method.at, cause));
    }
    for field in ONLY_FOR_PROBLEMS {
        if let Some(value) = root.get(field) {
            let cause = format!("`{field}` goes with a `problem`, not with a `method`");
            return Err(Remark::new(value.at, cause));
        }
    }
    let name = required(method, FileField::MethodName, "\"euclid\"")?;
    let arguments = method
        .items_of(FileField::MethodArguments)
        .iter()
        .filter_map(|item| Some((item.key.as_ref()?.to_string(), item.text.clone())))
        .collect();
    Ok(MethodText {
        name: name.text.clone(),
        arguments,
    })
}

fn problem_text(root: &FileValue) -> Result<ProblemText, Remark> {
    let example = "(expression: \"x/2\", x: \"sqrt(6)\")";
    let parts = required(root, FileField::Problem, example)?;
    required(parts, FileField::Part(Part::Expression), "\"x/2\"")?;
    let mut problem = ProblemText::default();
    for part in Part::ALL {
        problem.set(part, parts.text_of(FileField::Part(part)));
    }
    Ok(problem)
}

/// The problem and the plan of a line. A branch without a problem has that of the current line,
/// and its plan unless it gives another.
fn start(line: &FileValue, current: Option<&Script>) -> Result<Script, Remark> {
    let plan = line.get(FileField::Plan).map(|plan| plan.text.clone());
    if let Some(current) = current
        && line.get(FileField::Problem).is_none()
    {
        return Ok(Script {
            plan: plan.or_else(|| current.plan.clone()),
            ..Script::new(current.problem.clone())
        });
    }
    Ok(Script {
        plan,
        ..Script::new(problem_text(line)?)
    })
}

/// The first moves of the current line, which a branch has too.
fn shared_moves(line: &FileValue, current: Option<&Script>) -> Result<Vec<NodeMove>, Remark> {
    let moves = current.map_or(&[][..], |current| &current.moves);
    match moves.get(..line.number_of(FileField::Shared).unwrap_or(0)) {
        Some(shared) => Ok(shared.to_vec()),
        None => {
            let cause = format!("the current line has only {} moves to share", moves.len());
            Err(Remark::new(line.at, cause))
        }
    }
}

fn script(root: &FileValue, current: Option<&Script>) -> Result<Script, Remark> {
    let mut script = Script {
        moves: shared_moves(root, current)?,
        terms: root.texts_of(FileField::Terms),
        wanted: root.number_of(FileField::Wanted),
        patience: root.number_of(FileField::Patience).unwrap_or(PATIENCE),
        ..start(root, current)?
    };
    if let Some(value) = root.get(FileField::Moves) {
        script.moves.extend(moves(value)?);
    }
    for list in root.items_of(FileField::Typed) {
        if let Some(ItemKey::Field(FileField::TypedFor(tape))) = list.key
            && !list.items.is_empty()
        {
            let terms = list.items.iter().map(|term| term.text.clone());
            script.typed.insert(tape, terms.collect());
        }
    }
    for (position, item) in root.by_move(FileField::Switches) {
        let rule = read_rule(&item.text).map_err(|cause| Remark::new(item.at, cause))?;
        script.switches.insert(position, rule);
    }
    for item in root.items_of(FileField::Breakpoints) {
        let breakpoint = item
            .text
            .parse()
            .map_err(|cause| Remark::new(item.at, cause))?;
        script.breakpoints.push(breakpoint);
    }
    Ok(script)
}

fn moves(field: &FileValue) -> Result<Vec<NodeMove>, Remark> {
    let mut moves = Vec::new();
    for read in move_text::read(&field.text) {
        let (_, made) =
            read.map_err(|remark| Remark::new(field.text_at + remark.at, remark.cause))?;
        if moves.len() == MOST_MOVES {
            return Err(Remark::new(field.at, Halt::Full));
        }
        moves.push(made);
    }
    Ok(moves)
}

/// The byte of the file that a flaw is about.
pub(super) fn place_of(flaw: &Flaw, root: &FileValue) -> Option<usize> {
    Some(match flaw {
        Flaw::Problem(wrong) => {
            let problem = root.get(FileField::Problem)?;
            problem
                .get(FileField::Part(wrong.part))
                .map_or(problem.at, |part| part.text_at + wrong.error.span.start)
        }
        Flaw::Method(_) => root.get(FileField::Method)?.at,
        Flaw::Plan(_) => root.get(FileField::Plan)?.at,
        Flaw::Typed(_) => root.get(FileField::Typed)?.at,
        Flaw::Switch { .. } => root.get(FileField::Switches)?.at,
        Flaw::Illegal { number, .. } => {
            let moves = root.get(FileField::Moves)?;
            let (at, _) = move_text::read(&moves.text).nth(number - 1)?.ok()?;
            moves.text_at + at
        }
        Flaw::OtherTerm { index, .. } => root.items_of(FileField::Terms).get(*index)?.text_at,
        Flaw::TooFew { .. } => root.get(FileField::Terms)?.at,
    })
}
