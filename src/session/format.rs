//! A record from the tree of a session file, and the place of a flaw in that file.

use super::record::{Flaw, MethodText, Notebook, Record, Script, Subject};
use super::scan::{Remark, is_blank};
use super::shape::FileField;
use super::timeline::{Halt, MOST_MOVES};
use super::tree::FileValue;
use crate::machine::{Move, PATIENCE, Side};
use crate::notation::{Part, ProblemText, read_rule};

/// The fields that say what was done with a problem, and so mean nothing beside a method.
const ONLY_FOR_PROBLEMS: [FileField; 7] = [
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
    let subject = match root.get(FileField::Method) {
        Some(method) => Subject::Method(method_text(root, method)?),
        None => Subject::Machine(Box::new(script(root)?)),
    };
    let notes = root
        .by_move(FileField::Notes)
        .map(|(position, note)| (position, note.text.clone()))
        .collect();
    let notebook = Notebook {
        title: root.text_of(FileField::Title).into(),
        notes,
    };
    Ok(Record {
        notebook,
        subject,
        position: root.number_of(FileField::Position).unwrap_or(0),
    })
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

fn script(root: &FileValue) -> Result<Script, Remark> {
    let mut script = Script {
        terms: root.texts_of(FileField::Terms),
        wanted: root.number_of(FileField::Wanted),
        patience: root.number_of(FileField::Patience).unwrap_or(PATIENCE),
        ..Script::new(problem_text(root)?)
    };
    if let Some(value) = root.get(FileField::Moves) {
        script.moves = moves(value)?;
    }
    if let Some(typed) = root.get(FileField::Typed) {
        script.typed = Side::BOTH.map(|side| typed.texts_of(FileField::TypedFor(side)));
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

/// The letters of the moves, each with its byte in the file.
fn letters(moves: &FileValue) -> impl Iterator<Item = (usize, char)> {
    moves
        .text
        .char_indices()
        .filter(|&(_, c)| !is_blank(c))
        .map(|(offset, c)| (moves.text_at + offset, c))
}

fn moves(field: &FileValue) -> Result<Vec<Move>, Remark> {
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
pub(super) fn place_of(flaw: &Flaw, root: &FileValue) -> Option<usize> {
    Some(match flaw {
        Flaw::Problem(wrong) => {
            let problem = root.get(FileField::Problem)?;
            problem
                .get(FileField::Part(wrong.part))
                .map_or(problem.at, |part| part.text_at + wrong.error.span.start)
        }
        Flaw::Method(_) => root.get(FileField::Method)?.at,
        Flaw::Typed(_) => root.get(FileField::Typed)?.at,
        Flaw::Switch { .. } => root.get(FileField::Switches)?.at,
        Flaw::Illegal { number, .. } => {
            let (at, _) = letters(root.get(FileField::Moves)?).nth(number - 1)?;
            at
        }
        Flaw::OtherTerm { index, .. } => root.items_of(FileField::Terms).get(*index)?.text_at,
        Flaw::TooFew { .. } => root.get(FileField::Terms)?.at,
    })
}
