//! Converts between the structs of `schema` and a [`Record`], checking what their types cannot.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::locate::{Error, Location};
use super::scalars::{Count, Map, TapeName, Text, Typed};
use super::schema::{Branch, Method, NEWEST_VERSION, Problem, SessionFile};
use super::steps;
use crate::machine::{NodeMove, PATIENCE, Rule};
use crate::notation::{Part, ProblemText, has_later_notation, read_rule};
use crate::session::record::branch::StoredBranch;
use crate::session::record::{
    Branches, MethodText, Notebook, PaneName, Panes, Record, Script, Subject, move_text,
};
use crate::session::timeline::{ExtendError, MOST_MOVES};

/// The most moves that all branches together may share with the current one. Each branch has its
/// own copy in memory, so without a cap a short file could fill it.
const MAX_SHARED_MOVES: usize = 100 * MOST_MOVES;

fn error(location: Location, cause: impl ToString) -> Error {
    let cause = cause.to_string();
    Error { location, cause }
}

pub fn check_version(Count(version): Count) -> Result<(), Error> {
    let cause = match version {
        0 => "there is no version 0: the first is 1".into(),
        1..=NEWEST_VERSION => return Ok(()),
        _ => format!(
            "version {version} is newer than this program, which reads up to version \
             {NEWEST_VERSION}: use a newer release"
        ),
    };
    Err(error(Location::default().child("version"), cause))
}

// Reading.

pub fn to_record(file: SessionFile) -> Result<Record, Error> {
    check_version(file.version)?;
    let root = Location::default();
    let current = Branch {
        shared: None,
        problem: file.problem,
        plan: file.plan,
        method: file.method,
        moves: file.moves,
        switches: file.switches,
        typed: file.typed,
        wanted: file.wanted,
        patience: file.patience,
        notes: file.notes,
        steps: file.steps,
        position: file.position,
    };
    let mut line = read_branch(current, None, &root)?;
    match &mut line.subject {
        Subject::Machine(script) => {
            script.terms = strings(file.terms.unwrap_or_default());
            let breakpoints = file.breakpoints.into_iter().flatten().enumerate();
            let at = root.child("breakpoints");
            script.breakpoints = breakpoints
                .map(|(index, text)| text.0.parse().map_err(|why| error(at.child(index), why)))
                .collect::<Result<_, _>>()?;
        }
        Subject::Method(_) => {
            refuse_beside_method(&file.terms, "terms", &root)?;
            refuse_beside_method(&file.breakpoints, "breakpoints", &root)?;
        }
    }
    Ok(Record {
        notebook: Notebook {
            title: file.title.unwrap_or_default().0,
            steps: line.steps,
            panes: parse_each(file.panes, &root.child("panes"), steps::read_panes)?,
        },
        branches: read_branches(file.branch, file.branches, &line.subject)?,
        subject: line.subject,
        position: line.position,
    })
}

fn strings(texts: Vec<Text>) -> Vec<String> {
    texts.into_iter().map(|text| text.0).collect()
}

fn entries<K, V>(map: Option<Map<K, V>>) -> impl Iterator<Item = (K, V)> {
    map.into_iter().flat_map(|map| map.0)
}

/// Parses each text of a map by position.
fn parse_each<T, E: ToString>(
    map: Option<Map<Count, Text>>,
    at: &Location,
    parse: impl Fn(&str) -> Result<T, E>,
) -> Result<BTreeMap<usize, T>, Error> {
    entries(map)
        .map(|(position, text)| match parse(&text.0) {
            Ok(value) => Ok((position.0, value)),
            Err(cause) => Err(error(at.child(position), cause)),
        })
        .collect()
}

fn read_branches(
    current: Option<Count>,
    others: Option<Map<Count, Branch>>,
    subject: &Subject,
) -> Result<Branches, Error> {
    let mut branches = Branches {
        current: current.unwrap_or_default().0,
        others: BTreeMap::new(),
    };
    let mut shared_moves: usize = 0;
    for (Count(number), branch) in entries(others) {
        let at = Location::default().child("branches").child(number);
        if number == branches.current {
            let cause = format!("{number} is the number of the current line: choose another");
            return Err(error(at, cause));
        }
        shared_moves = shared_moves.saturating_add(branch.shared.unwrap_or_default().0);
        let line = read_branch(branch, subject.script(), &at)?;
        if shared_moves > MAX_SHARED_MOVES {
            let cause = "past the limit of 100,000,000 moves that branches share";
            return Err(error(at, cause));
        }
        branches.others.insert(number, Arc::new(line));
    }
    Ok(branches)
}

/// Reads one branch, which inherits what it leaves out from the `current` branch.
fn read_branch(
    mut line: Branch,
    current: Option<&Script>,
    at: &Location,
) -> Result<StoredBranch, Error> {
    Ok(StoredBranch {
        steps: steps::read(line.notes.take(), line.steps.take(), at)?,
        position: line.position.unwrap_or_default().0,
        subject: match line.method.take() {
            Some(method) => Subject::Method(read_method(method, &line, at)?),
            None => Subject::Machine(Box::new(read_script(line, current, at)?)),
        },
    })
}

fn refuse_beside_method<T>(field: &Option<T>, name: &str, at: &Location) -> Result<(), Error> {
    if field.is_some() {
        let cause = format!("`{name}` goes with a `problem`, not with a `method`");
        return Err(error(at.child(name), cause));
    }
    Ok(())
}

fn read_method(method: Method, line: &Branch, at: &Location) -> Result<MethodText, Error> {
    if line.problem.is_some() {
        let cause = "a session has a `problem` or a `method`, not both";
        return Err(error(at.child("method"), cause));
    }
    refuse_beside_method(&line.plan, "plan", at)?;
    refuse_beside_method(&line.moves, "moves", at)?;
    refuse_beside_method(&line.switches, "switches", at)?;
    refuse_beside_method(&line.typed, "typed", at)?;
    refuse_beside_method(&line.wanted, "wanted", at)?;
    refuse_beside_method(&line.patience, "patience", at)?;
    let arguments = entries(method.with).map(|(name, value)| (name.0, value.0));
    Ok(MethodText {
        name: method.name.0,
        arguments: arguments.collect(),
    })
}

fn read_script(line: Branch, current: Option<&Script>, at: &Location) -> Result<Script, Error> {
    let plan = line.plan.map(|plan| plan.0);
    let (problem, plan) = match (line.problem, current) {
        (Some(problem), _) => (read_problem(problem), plan),
        (None, Some(current)) => (current.problem.clone(), plan.or(current.plan.clone())),
        (None, None) => return Err(error(at.clone(), missing_field("problem"))),
    };
    let current_moves = current.map_or(&[][..], |current| &current.moves);
    let Some(shared) = current_moves.get(..line.shared.unwrap_or_default().0) else {
        let count = current_moves.len();
        let cause = format!("the current line has only {count} moves to share");
        return Err(error(at.clone(), cause));
    };
    let own = read_moves(&line.moves.unwrap_or_default().0, at.child("moves"))?;
    let typed = entries(line.typed.map(|typed| typed.0))
        .filter(|(_, terms)| !terms.is_empty())
        .map(|(tape, terms)| (tape.0, strings(terms)));
    Ok(Script {
        plan,
        moves: [shared, &own].concat(),
        switches: parse_each(line.switches, &at.child("switches"), read_rule)?,
        typed: typed.collect(),
        wanted: line.wanted.map(|terms| terms.0),
        patience: line.patience.map_or(PATIENCE, |reads| reads.0),
        ..Script::new(problem)
    })
}

/// Returns the message for a missing required field, with an example of it.
pub fn missing_field(field: &str) -> String {
    let example = match field {
        "version" => "1",
        "problem" => "(expression: \"x/2\", x: \"sqrt(6)\")",
        "expression" => "\"x/2\"",
        "name" => "\"euclid\"",
        "at" => "0",
        _ => "…",
    };
    format!("the field `{field}` is missing: add `{field}: {example},`")
}

fn read_problem(problem: Problem) -> ProblemText {
    let text = |part: Option<Text>| part.unwrap_or_default().0;
    ProblemText::default()
        .with(Part::Expression, problem.expression.0)
        .with(Part::X, text(problem.x))
        .with(Part::Y, text(problem.y))
        .with(Part::Z, text(problem.z))
        .with(Part::System, text(problem.system))
        .with(Part::Base, text(problem.p))
        .with(Part::Into, text(problem.into))
        .with(Part::Rule, text(problem.rule))
}

fn read_moves(text: &str, at: Location) -> Result<Vec<NodeMove>, Error> {
    let mut moves = Vec::new();
    for read in move_text::read(text) {
        match read {
            Err(bad) => return Err(error(at.at_byte(bad.at), bad.cause)),
            Ok(_) if moves.len() == MOST_MOVES => return Err(error(at, ExtendError::Full)),
            Ok((_, made)) => moves.push(made),
        }
    }
    Ok(moves)
}

// Writing.

/// Returns the oldest format version that can hold the record, so that old releases can open it.
fn version(record: &Record) -> usize {
    let needs_networks = |script: &Script| {
        script.plan.is_some()
            || !script.problem.get(Part::Z).is_empty()
            || (script.breakpoints.iter()).any(|breakpoint| breakpoint.machine.is_some())
    };
    let needs_version_2 = !record.notebook.panes.is_empty()
        || record.branches != Branches::default()
        || record.subject.script().is_some_and(needs_networks);
    let needs_version_3 = |script: &Script| {
        let mut formulas = Part::INPUTS
            .into_iter()
            .map(|(_, part)| part)
            .chain([Part::Expression]);
        formulas.any(|part| has_later_notation(script.problem.get(part)))
            || read_rule(script.problem.get(Part::Rule)) == Ok(Rule::Region)
            || script.switches.values().any(|&rule| rule == Rule::Region)
    };
    let others = record
        .branches
        .others
        .values()
        .map(|branch| &branch.subject);
    let mut scripts = others.chain([&record.subject]).filter_map(Subject::script);
    let has_later_pane = |panes: &Panes| PaneName::ON_REQUEST.iter().any(|&pane| panes.has(pane));
    let has_lesson = record.notebook.steps.is_lesson()
        || (record.branches.others.values()).any(|branch| branch.steps.is_lesson())
        || record.notebook.panes.values().any(has_later_pane);
    if has_lesson || scripts.any(needs_version_3) {
        3
    } else if needs_version_2 {
        2
    } else {
        1
    }
}

pub fn from_record(record: &Record) -> SessionFile {
    let script = record.subject.script();
    let line = write_subject(&record.subject, None);
    let others = record.branches.others.iter().map(|(&number, line)| {
        let branch = Branch {
            notes: steps::write_notes(&line.steps),
            steps: steps::write_steps(&line.steps),
            position: unless_zero(line.position),
            ..write_subject(&line.subject, script)
        };
        (Count(number), branch)
    });
    SessionFile {
        version: Count(version(record)),
        title: unless_empty(&record.notebook.title),
        problem: line.problem,
        plan: line.plan,
        method: line.method,
        moves: line.moves,
        terms: script.and_then(|script| write_list(&script.terms)),
        switches: line.switches,
        typed: line.typed,
        breakpoints: script.and_then(|script| write_list(&script.breakpoints)),
        wanted: line.wanted,
        patience: line.patience,
        notes: steps::write_notes(&record.notebook.steps),
        panes: write_by_position(&record.notebook.panes, steps::write_panes),
        steps: steps::write_steps(&record.notebook.steps),
        position: unless_zero(record.position),
        branch: unless_zero(record.branches.current),
        branches: write_map(others),
    }
}

fn unless_zero(number: usize) -> Option<Count> {
    (number > 0).then_some(Count(number))
}

fn unless_empty(text: &str) -> Option<Text> {
    (!text.is_empty()).then(|| Text(text.into()))
}

fn write_list(items: &[impl ToString]) -> Option<Vec<Text>> {
    (!items.is_empty()).then(|| items.iter().map(|item| Text(item.to_string())).collect())
}

fn write_map<K: Ord, V>(entries: impl Iterator<Item = (K, V)>) -> Option<Map<K, V>> {
    Some(Map(entries.collect())).filter(|map| !map.0.is_empty())
}

fn write_by_position<T>(
    map: &BTreeMap<usize, T>,
    write: impl Fn(&T) -> String,
) -> Option<Map<Count, Text>> {
    write_map((map.iter()).map(|(&position, item)| (Count(position), Text(write(item)))))
}

/// Returns the fields for a branch's subject, without what it shares with the `current` branch.
fn write_subject(subject: &Subject, current: Option<&Script>) -> Branch {
    let script = match subject {
        Subject::Machine(script) => script,
        Subject::Method(method) => {
            return Branch {
                method: Some(write_method(method)),
                ..Branch::default()
            };
        }
    };
    let shared = current
        .filter(|current| script.problem == current.problem && script.plan == current.plan)
        .map(|current| {
            let pairs = script.moves.iter().zip(&current.moves);
            pairs.take_while(|(one, other)| one == other).count()
        });
    let typed = (script.typed.iter())
        .filter_map(|(&tape, terms)| Some((TapeName(tape), write_list(terms)?)));
    Branch {
        shared: shared.map(Count),
        problem: shared.is_none().then(|| write_problem(&script.problem)),
        plan: script.plan.clone().filter(|_| shared.is_none()).map(Text),
        moves: unless_empty(&move_text::lines(&script.moves[shared.unwrap_or(0)..])),
        switches: write_by_position(&script.switches, Rule::to_string),
        typed: write_map(typed).map(Typed),
        wanted: script.wanted.map(Count),
        patience: (script.patience != PATIENCE).then_some(Count(script.patience)),
        ..Branch::default()
    }
}

fn write_method(method: &MethodText) -> Method {
    let arguments =
        (method.arguments.iter()).map(|(name, value)| (Text(name.clone()), Text(value.clone())));
    Method {
        name: Text(method.name.clone()),
        with: Some(Map(arguments.collect())),
    }
}

fn write_problem(problem: &ProblemText) -> Problem {
    let part = |part| unless_empty(problem.get(part));
    Problem {
        expression: part(Part::Expression).unwrap_or_default(),
        x: part(Part::X),
        y: part(Part::Y),
        z: part(Part::Z),
        system: part(Part::System),
        p: part(Part::Base),
        into: part(Part::Into),
        rule: part(Part::Rule),
    }
}
