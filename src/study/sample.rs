//! Runs on Haar-random p-adic inputs, which measure how many reads an output takes for each need.

use std::collections::BTreeMap;

use crate::machine::{Goal, Move, Name, Network, NodeMove, Rule, Side, Status};
use crate::notation::{NotationError, Part, ProblemText, ProblemTextError};
use crate::number::{Prime, SplitMix};
use crate::system::{System, Wait};

/// An experiment of many runs. Each run depends only on the seed and its own number.
#[derive(Clone, Debug)]
pub struct Sample {
    /// The problem, without its random inputs.
    problem: ProblemText,
    random: Vec<Part>,
    pub seed: u64,
    pub goal: Goal,
    pub system: System,
    pub rule: Rule,
    /// Whether the problem is one machine with one head, for which the waits have a formula.
    has_one_head: bool,
}

/// Totals over the waits for an output that had the same need.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Waits {
    /// The number of waits.
    pub count: u64,
    /// How many of the waits ended in an output.
    pub ended: u64,
    /// The reads made in all the waits.
    pub reads: u64,
}

/// The longest sequence of reads with no output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Longest {
    pub reads: usize,
    pub run: u64,
    /// The position after the last of those reads.
    pub position: usize,
}

/// The totals of some runs. Adding tallies in any order gives the same sum.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SampleTally {
    pub runs: u64,
    pub stalled: u64,
    /// Runs that divide by zero, or whose result has no expansion in the output system.
    pub failed: u64,
    pub reads: u64,
    /// The outputs of the result's machine only, whereas `reads` counts every machine.
    pub outputs: u64,
    pub waits: BTreeMap<i64, Waits>,
    pub longest: Option<Longest>,
}

impl SampleTally {
    pub fn add(&mut self, other: &Self) {
        self.runs += other.runs;
        self.stalled += other.stalled;
        self.failed += other.failed;
        self.reads += other.reads;
        self.outputs += other.outputs;
        for (&need, more) in &other.waits {
            self.add_waits(need, *more);
        }
        self.keep_longest(other.longest);
    }

    fn add_waits(&mut self, need: i64, more: Waits) {
        let waits = self.waits.entry(need).or_default();
        waits.count += more.count;
        waits.ended += more.ended;
        waits.reads += more.reads;
    }

    /// Keeps the longer wait, or the earlier of two that are equally long.
    fn keep_longest(&mut self, other: Option<Longest>) {
        let rank = |longest: &Longest| (usize::MAX - longest.reads, longest.run, longest.position);
        self.longest = self.longest.into_iter().chain(other).min_by_key(rank);
    }
}

/// One machine's wait for its next output. A wait begins with the first read after which the need
/// is known: the head that this read brings is the first that is independent of the need.
#[derive(Clone, Copy, Debug)]
struct PendingWait {
    need: i64,
    reads: u64,
}

impl PendingWait {
    fn as_waits(self, has_ended: bool) -> Waits {
        Waits {
            count: 1,
            ended: has_ended.into(),
            reads: self.reads,
        }
    }
}

impl Sample {
    /// Sets up an experiment in which every variable without a value is random.
    pub fn new(problem: ProblemText, seed: u64, goal: Goal) -> Result<Self, ProblemTextError> {
        let invalid = |part, message: &str| ProblemTextError {
            part,
            error: NotationError::all(message, problem.get(part)),
        };
        let [system, _] = problem.systems()?;
        if system.field().prime().is_none() || system.near_floor().is_some() {
            let message = "a random input is a p-adic integer: choose a system such as `ruban:5`";
            return Err(invalid(Part::System, message));
        }
        let (random, network) = missing_inputs(&problem)?;
        if random.is_empty() {
            let message = "nothing here is random: leave x, y or z without a value";
            return Err(invalid(Part::Expression, message));
        }
        let heads = Side::BOTH.map(|side| network.result().problem().tape(side));
        Ok(Self {
            has_one_head: network.has_one_machine() && heads.contains(&None),
            rule: network.rule(),
            problem,
            random,
            seed,
            goal,
            system,
        })
    }

    pub fn expression(&self) -> &str {
        self.problem.get(Part::Expression)
    }

    /// Returns the problem of one run. The seeds of its inputs come from a SplitMix64 generator,
    /// which is itself seeded from the seed of the experiment and the number of the run.
    pub fn problem_of(&self, run: u64) -> ProblemText {
        let mut seeds = SplitMix(SplitMix(self.seed).word() ^ SplitMix(!run).word());
        let mut problem = self.problem.clone();
        for &part in &self.random {
            problem.set(part, format!("random({})", seeds.word()));
        }
        problem
    }

    /// Returns the expected wait for a need, as factor·p^exponent, if there is a formula for it.
    pub fn predicted(&self, need: i64) -> Option<(Wait, Prime)> {
        if self.rule != Rule::Valuation || !self.has_one_head {
            return None;
        }
        self.system
            .expected_wait(need)
            .zip(self.system.field().prime())
    }

    pub fn run(&self, run: u64) -> SampleTally {
        let mut tally = SampleTally {
            runs: 1,
            ..SampleTally::default()
        };
        let Ok(mut network) = self.problem_of(run).read() else {
            tally.failed = 1;
            return tally;
        };
        let mut pending: BTreeMap<Name, PendingWait> = BTreeMap::new();
        let need_is_open = network.result().problem().target().need_is_open();
        let mut position = 0;
        let outcome = network.run_watched(self.goal, |NodeMove { node, made }, runner| {
            position += 1;
            if !matches!(made, Move::Read(_)) {
                tally.outputs += u64::from(node == Name::RESULT);
                if let Some(wait) = pending.remove(&node) {
                    tally.add_waits(wait.need, wait.as_waits(true));
                }
                return;
            }
            tally.reads += 1;
            let reads = runner.progress(node).waiting;
            tally.keep_longest(Some(Longest {
                reads,
                run,
                position,
            }));
            match (pending.get_mut(&node), runner.metrics(node).need) {
                (Some(wait), need) => {
                    wait.reads += 1;
                    // An open need is seen only as a lower bound, so keep the highest one seen.
                    let least = if need_is_open { wait.need } else { i64::MIN };
                    wait.need = need.unwrap_or(wait.need).max(least);
                }
                (None, Some(need)) => _ = pending.insert(node, PendingWait { need, reads: 1 }),
                (None, None) => {}
            }
        });
        match outcome.map(|outcome| outcome.status) {
            Ok(Status::Stalled(_)) => {
                tally.stalled = 1;
                if let Some(wait) = pending.remove(&network.innermost().problem().name()) {
                    tally.add_waits(wait.need, wait.as_waits(false));
                }
            }
            Ok(_) => {}
            Err(_) => tally.failed = 1,
        }
        tally
    }
}

/// Returns the inputs that have no value, and the network with an empty prefix for each.
fn missing_inputs(problem: &ProblemText) -> Result<(Vec<Part>, Network), ProblemTextError> {
    let mut trial = problem.clone();
    let mut missing = Vec::new();
    // The loop ends, because each round fills in one of the three inputs.
    loop {
        match trial.read() {
            Ok(network) => return Ok((missing, network)),
            Err(ProblemTextError { part, .. })
                if Part::INPUTS.iter().any(|&(_, input)| input == part)
                    && trial.get(part).trim().is_empty() =>
            {
                trial.set(part, "[...]");
                missing.push(part);
            }
            Err(error) => return Err(error),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::PATIENCE;
    use crate::testing::problem;

    fn tally(parts: &str, runs: u64) -> (Sample, SampleTally) {
        let goal = Goal {
            terms: 100,
            patience: PATIENCE,
            settle: false,
        };
        let sample = Sample::new(problem(parts), 7, goal).unwrap();
        let mut tally = SampleTally::default();
        (0..runs).for_each(|run| tally.add(&sample.run(run)));
        (sample, tally)
    }

    #[test]
    fn the_waits_are_those_predicted() {
        for system in ["ruban:3", "browkin1:3", "mr:3", "browkin2:3", "schneider:3"] {
            let (sample, tally) = tally(&format!("x/2 | | | {system} | | valuation"), 120);
            let common = tally.waits.iter().filter(|(_, waits)| waits.ended > 150);
            assert!(common.clone().count() >= 2, "{system}");
            for (&need, waits) in common {
                let (Wait { factor, exponent }, _) = sample.predicted(need).unwrap();
                let predicted = u64::from(factor) * 3u64.pow(exponent as u32) * waits.ended;
                let error = waits.reads.abs_diff(predicted);
                // Under Browkin II a wait may begin at an odd place, and is then one read shorter.
                let slack = if factor == 2 { waits.ended } else { 0 };
                assert!(
                    5 * error.saturating_sub(slack) < predicted,
                    "{system}, need {need}: {waits:?}"
                );
            }
        }
    }

    #[test]
    fn the_exact_rule_reads_a_term_of_each_input_for_an_output() {
        for (expression, reads) in [("(3x + 1)/(x + 2)", 1), ("x*y", 2)] {
            let (_, tally) = tally(expression, 20);
            assert_eq!((tally.outputs, tally.stalled), (2000, 0));
            assert!(
                tally.reads.abs_diff(reads * 2000) < reads * 100,
                "{tally:?}"
            );
        }
    }
}
