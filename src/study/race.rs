//! The two rules side by side on one problem.

use crate::machine::{Counts, Machine, Move, ProblemError, Rule, Runner, Status};

/// How one rule got on.
#[derive(Clone, Debug)]
pub struct Lane {
    pub machine: Machine,
    pub moves: Vec<Move>,
    /// The counts just after each output.
    pub outputs: Vec<Counts>,
    /// How it ended, once it has.
    pub end: Option<Result<Status, ProblemError>>,
}

/// Both rules run from the start for the same number of terms. It can be done a little at a time.
#[derive(Clone, Debug)]
pub struct Race {
    /// The valuation rule, then the exact rule.
    pub lanes: [Lane; 2],
    terms: usize,
    patience: usize,
}

impl Race {
    /// Races a copy of `machine`, which may be at any position.
    pub fn new(machine: &Machine, terms: usize, patience: usize) -> Result<Self, ProblemError> {
        let lane = |rule| {
            let mut machine = machine.clone();
            machine.restart();
            machine.set_rule(rule).map(|()| Lane { machine, moves: Vec::new(), outputs: Vec::new(), end: None })
        };
        Ok(Self { lanes: [lane(Rule::Valuation)?, lane(Rule::Exact)?], terms, patience })
    }

    /// Runs until `pause` says to stop for now. Says whether the race is over.
    pub fn work(&mut self, mut pause: impl FnMut() -> bool) -> bool {
        for Lane { machine, moves, outputs, end } in &mut self.lanes {
            let mut runner = Runner::new(machine);
            while end.is_none() {
                let outlook = runner.outlook();
                let status = runner.status(&outlook, self.terms, self.patience);
                let goes_on = status == Ok(Status::Enough) && outputs.len() < self.terms;
                match outlook.next.as_move().filter(|&chosen| goes_on && runner.make(chosen, outlook.next).is_ok()) {
                    Some(chosen) => {
                        moves.push(chosen);
                        outputs.extend((chosen == Move::Output).then(|| runner.progress().counts));
                    }
                    None => *end = Some(status),
                }
                if pause() {
                    return false;
                }
            }
        }
        true
    }

    /// How many moves the two have made.
    pub fn progress(&self) -> usize {
        self.lanes.iter().map(|lane| lane.moves.len()).sum()
    }

    /// The number of moves that the rules have in common, if they then part.
    pub fn parting(&self) -> Option<usize> {
        let [first, second] = self.lanes.each_ref().map(|lane| &lane.moves);
        (first != second).then(|| first.iter().zip(second).take_while(|(a, b)| a == b).count())
    }
}
