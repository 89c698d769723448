//! The commands and their help, as clap parses them.

use std::path::PathBuf;

use clap::{Parser, Subcommand, ValueHint};
use clap_complete::Shell;

use super::expand::ExpandOptions;
use super::options::ProblemOptions;
use super::replay::ReplayOptions;
use super::run::RunOptions;
use super::sample::SampleOptions;
use super::survey::SurveyOptions;

const EXAMPLES: &str = r#"Examples:
  gosper                                               # pick a lesson or a file
  gosper trace "x/2" -x "sqrt(24)" --rule valuation    # step into a stall
  gosper run "x*y + x" -x "sqrt(6)" -y "sqrt(11)" --terms 30
  gosper expand "sqrt(6)" --system browkin2 -p 5
  gosper replay lesson.ron --format latex -o handout.tex
  gosper replay lesson.ron --format html -o lesson.html

Exit codes:
  0  the terms asked for, or a finished expansion
  1  a file could not be read or written, or a replay does not match its record
  2  bad input, division by zero included
  3  stalled or starved; the terms found are still printed"#;

const PROBLEM_EXAMPLES: &str = r#"Values:
  -17/11   0.25   5^-3   (1 - sqrt(13))/3   sqrt(3) + sqrt(2)*i   3*pi/53   e   random(42)
  [1; 2/5, 3/5] finite   [2; -4/5, (12/5, -9/5)] periodic   [2; -4/5, ...] a known prefix
  @terms.txt a value or terms in a file   @- the same from standard input

Examples (with `run` or `trace`):
  gosper run "(3x+1)/(x+2)" -x "sqrt(19)"
  gosper run "x/2" -x "sqrt(24)" --rule valuation
  gosper run "x*y" -x "sqrt(2)" -y "sqrt(2)" --system regular
  gosper run "x" -x "11/5" --system digits:3 --into afs:3/2"#;

const EXPAND_EXAMPLES: &str = r#"Examples:
  gosper expand "sqrt(6)" --system browkin1 -p 5
  gosper expand "sqrt(61)" --system regular --table
  gosper expand "sqrt(14)" --floors
  gosper expand 11/5 --system afs:3/2
  gosper expand "w(02)2112" --system afs:3/2"#;

const SURVEY_EXAMPLES: &str = r#"Examples:
  gosper survey --system browkin1 -p 5 --to 10000 --periodic
  gosper survey --system browkin2 -p 5 --to 1000 --predict --format csv
  gosper survey --to 1000 --periodic --hunt "x/2" --save stalls"#;

const SAMPLE_EXAMPLES: &str = r#"Examples:
  gosper sample "x/2" --rule valuation --inputs 1000
  gosper sample "x*y" -y "sqrt(6)" --seed 7 --save longest.ron"#;

const REPLAY_EXAMPLES: &str = "Examples:
  gosper replay stall.ron
  gosper replay stall.ron --format markdown -o handout.md
  gosper replay stall.ron --format latex --compact --fragment -o table.tex";

/// Steps Gosper's continued-fraction arithmetic one move at a time, above all over
/// the p-adic numbers.
#[derive(Debug, Parser)]
#[command(name = "gosper", version, after_help = EXAMPLES)]
pub(super) struct CommandLine {
    /// A session to open in the workbench
    #[arg(value_name = "FILE.ron", value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Use only ASCII characters (or set GOSPER_ASCII=1)
    #[arg(long, global = true)]
    pub ascii: bool,
    /// Print every number whole, also one of more than 200 digits
    #[arg(long, global = true)]
    pub whole: bool,
    #[command(subcommand)]
    pub task: Option<Task>,
}

#[derive(Debug, Subcommand)]
pub(super) enum Task {
    /// Open the workbench on a new problem
    #[command(after_help = PROBLEM_EXAMPLES)]
    Trace(ProblemOptions),
    /// Compute terms, and explain a stall if there is one
    #[command(after_help = PROBLEM_EXAMPLES)]
    Run(RunOptions),
    /// Check every recorded move of a session, and print the trace or a handout
    #[command(after_help = REPLAY_EXAMPLES)]
    Replay(ReplayOptions),
    /// Expand a value directly, and find its period
    #[command(after_help = EXPAND_EXAMPLES)]
    Expand(ExpandOptions),
    /// Find the periodic square roots in a range, and hunt for stalls among them
    #[command(after_help = SURVEY_EXAMPLES)]
    Survey(SurveyOptions),
    /// Run an expression on random p-adic inputs, and compare the waits with those predicted
    #[command(after_help = SAMPLE_EXAMPLES)]
    Sample(SampleOptions),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(gosper completions bash)")]
    Completions { shell: Shell },
}
