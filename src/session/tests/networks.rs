//! The history and the file of a network.

use proptest::prelude::*;

use super::{follow_rule, record_of, script};
use crate::machine::{Machine, Move, Name, NodeMove, Progress, Side, State};
use crate::notation::{Part, ProblemText};
use crate::session::record::move_text;
use crate::session::{Breakpoint, Notebook, Record, Replay, ReplayError, Session, Subject};
use crate::testing::{any_network, problem, seeded};

/// A machine and a head to read out of turn, or `None` to follow the rule.
type ForcedRead = Option<(usize, Side)>;

fn forced_reads() -> impl Strategy<Value = Vec<ForcedRead>> {
    let out_of_turn = (0..4usize, prop::sample::select(&Side::BOTH[..]));
    prop::collection::vec(prop::option::weighted(0.15, out_of_turn), 0..330)
}

/// Makes one move. An illegal read is skipped.
fn step(session: &mut Session, read: ForcedRead) {
    let Some((place, side)) = read else {
        return follow_rule(session, 1);
    };
    let machines = session.network().machines();
    let node = machines[place % machines.len()].problem().name();
    let made = Move::Read(side);
    _ = session.timeline.make(NodeMove { node, made });
}

/// Returns everything observable about every machine.
fn observe(session: &Session) -> Vec<(State, Progress, String)> {
    let seen = |machine: &Machine| {
        let next = format!("{:?} {:?}", machine.decide().next, machine.awaited());
        (machine.state().clone(), machine.progress(), next)
    };
    session.network().machines().iter().map(seen).collect()
}

fn saved(session: &Session) -> String {
    let record = Record {
        branches: Default::default(),
        notebook: Notebook::default(),
        subject: Subject::Machine(Box::new(session.checked_script())),
        position: 0,
    };
    record.to_string()
}

fn reopened(text: &str) -> Result<Session, ReplayError> {
    let (session, error) = Replay::new(script(&record_of(text)))?.finish();
    error.map_or(Ok(session), Err)
}

fn started(text: ProblemText) -> Result<Session, TestCaseError> {
    Session::new(text).map_err(|_| TestCaseError::reject("refused"))
}

#[test]
fn going_back_restores_every_machine() {
    let jumps = prop::collection::vec(any::<prop::sample::Index>(), 8);
    proptest!(seeded(50), |(text in any_network(), reads in forced_reads(), jumps in jumps)| {
        let mut session = started(text)?;
        let mut observations = vec![observe(&session)];
        for read in reads {
            step(&mut session, read);
            if session.timeline.len() == observations.len() {
                observations.push(observe(&session));
            }
        }
        for jump in jumps {
            let position = jump.index(observations.len());
            session.timeline.seek(position);
            prop_assert_eq!(&observe(&session), &observations[position], "at {}", position);
        }
    });
}

#[test]
fn a_saved_network_replays_move_for_move() {
    proptest!(seeded(50), |(text in any_network(), reads in forced_reads())| {
        let mut session = started(text)?;
        for read in reads {
            step(&mut session, read);
        }
        let again = reopened(&saved(&session)).unwrap();
        prop_assert_eq!(again.timeline.moves(), session.timeline.moves());
        prop_assert_eq!(again.timeline.moments(), session.timeline.moments());
        prop_assert_eq!(observe(&again), observe(&session));
    });
}

#[test]
fn a_file_has_the_oldest_version_that_holds_it() {
    let version = |text: ProblemText| {
        let file = saved(&Session::new(text).unwrap());
        file.lines().nth(1).unwrap().trim().to_string()
    };
    assert_eq!(version(problem("x*y | 2 | cbrt(2)")), "version: 1,");
    assert_eq!(version(problem("x*x | 2")), "version: 2,");
    assert_eq!(version(problem("x | 2").with(Part::Z, "3")), "version: 2,");
}

#[test]
fn a_hand_written_plan_is_followed_with_its_typed_terms() {
    let file = r#"(version: 2, problem: (expression: "a = [1; ...]; a + x + y", x: 1, y: 2),
        plan: "a = [1; ...]; v = x + y; a + v", typed: (a: ["2/5"]),
        moves: "v: xyo  RESULT:xy", breakpoints: ["Output in V"])"#;
    let session = reopened(file).unwrap();
    assert_eq!(move_text(session.timeline.moves()), "v:xyo result:xy");
    assert!(saved(&session).contains("v = x + y; a + v"));
    assert_eq!(session.breakpoints[0].to_string(), "output in v");
    let error = reopened(&file.replace("v: xyo", "u:xyo")).unwrap_err();
    assert_eq!(
        error.to_string(),
        "move 1 (u:x) is illegal: there is no machine u"
    );
}

#[test]
fn a_breakpoint_holds_in_its_own_machine() {
    let mut session = Session::new(problem("u = x*x; u + y | sqrt(6) | sqrt(11)")).unwrap();
    follow_rule(&mut session, 60);
    let moments = session.timeline.moments();
    let count = |text: &str| {
        let breakpoint: Breakpoint = text.parse().unwrap();
        (0..moments.len())
            .filter(|&at| breakpoint.holds(&moments[..=at]))
            .count()
    };
    let outputs = |name| session.network().machine(name).unwrap().output().len();
    assert_eq!(count("output in u"), outputs(Name::read("u").unwrap()));
    assert_eq!(count("output"), outputs(Name::RESULT));
    assert_eq!(
        ["stall", "stall in u", "stall in result"].map(count),
        [1, 1, 0]
    );
}

#[test]
fn the_frozen_network_opens_whole() {
    const FROZEN: &str = include_str!("../../../tests/sessions/version-2.ron");

    let session = reopened(FROZEN).unwrap();
    assert_eq!(session.checked_script(), script(&record_of(FROZEN)));
    assert_eq!(session.network().machines().len(), 3);
    assert!(move_text(session.timeline.moves()).contains("t1:s"));
    assert_eq!(session.timeline.all_output().len(), 3);
}

const UNDER_REGIONS: &str = include_str!("../../../tests/sessions/version-3.ron");

#[test]
fn the_frozen_session_under_the_region_rule_opens_whole() {
    let session = reopened(UNDER_REGIONS).unwrap();
    assert_eq!(session.checked_script(), script(&record_of(UNDER_REGIONS)));
    assert_eq!(session.timeline.all_output().len(), 4);
}

#[test]
fn a_replay_refuses_an_output_that_no_region_makes_certain() {
    let too_soon = UNDER_REGIONS.replace("u:xyxy v:yo", "v:yo");
    assert!(reopened(&too_soon).is_err());
    let without_regions = UNDER_REGIONS.replace("14: \"region\"", "14: \"exact\"");
    assert!(reopened(&without_regions).is_err());
}

#[test]
fn the_frozen_root_of_a_generalised_fraction_opens_whole() {
    const FROZEN: &str = include_str!("../../../tests/sessions/version-3-root.ron");

    let mut session = reopened(FROZEN).unwrap();
    assert_eq!(session.checked_script(), script(&record_of(FROZEN)));
    assert_eq!(record_of(FROZEN).to_string(), FROZEN);
    // Going back gives the states that going forwards gave.
    let last = session.timeline.len();
    let mut states_at = |position| {
        session.timeline.seek(position);
        Vec::from_iter(
            session
                .network()
                .machines()
                .iter()
                .map(|machine| machine.state().clone()),
        )
    };
    let mut backwards = Vec::from_iter((0..=last).rev().map(&mut states_at));
    backwards.reverse();
    assert_eq!(backwards, Vec::from_iter((0..=last).map(states_at)));
}
