//! Gosper's continued-fraction arithmetic, one move at a time, over the p-adic, real and complex
//! numbers.
//!
//! Half of √24 in the 5-adic numbers stalls under the valuation rule, and the exact rule gets past
//! it:
//!
//! ```
//! use gosper_workbench::{Move, Problem, Status};
//!
//! let half = Problem::new("x/2").x("sqrt(24)").system("browkin1:5");
//!
//! let mut counting = half.clone().valuation_rule().start()?;
//! assert_eq!(counting.step(), Some(Move::ReadX));
//! assert_eq!(counting.step(), Some(Move::Output("1".into())));
//! let status = counting.run(5)?;
//! assert!(matches!(status, Status::Stalled { kind: "short-digits", proven: true, .. }));
//!
//! let mut exact = half.start()?;
//! assert_eq!(exact.run(5)?, Status::Enough);
//! assert_eq!(exact.terms(), ["1", "-8/5", "6/5", "7/5", "-16/25"]);
//! # Ok::<(), gosper_workbench::Error>(())
//! ```
//!
//! The default feature `program` has the workbench and the command line. Without it the library
//! needs no terminal crates.

mod api;

// The library calls only part of the modules that it shares with the program, so it is the default
// build that checks those for dead code.
#[cfg_attr(not(feature = "program"), allow(dead_code, unused_imports))]
mod explain;
#[cfg_attr(not(feature = "program"), allow(dead_code, unused_imports))]
mod job;
#[cfg_attr(not(feature = "program"), allow(dead_code, unused_imports))]
mod machine;
#[cfg_attr(not(feature = "program"), allow(dead_code, unused_imports))]
mod notation;
#[cfg_attr(not(feature = "program"), allow(dead_code, unused_imports))]
mod number;
#[cfg_attr(not(feature = "program"), allow(dead_code, unused_imports))]
mod system;
#[cfg_attr(not(feature = "program"), allow(dead_code, unused_imports))]
mod text;
#[cfg_attr(not(feature = "program"), allow(dead_code, unused_imports))]
mod value;
#[cfg_attr(not(feature = "program"), allow(dead_code, unused_imports))]
mod window;

#[cfg(feature = "program")]
mod cli;
#[cfg(feature = "program")]
mod method;
#[cfg(feature = "program")]
mod report;
#[cfg(feature = "program")]
mod session;
#[cfg(feature = "program")]
mod study;
#[cfg(feature = "program")]
mod tui;

#[cfg(test)]
mod testing;

pub use api::{
    Choice, Conditions, Decision, Error, ErrorKind, Machine, Move, Number, Place, Problem, Reason,
    State, Status, Term,
};
#[cfg(feature = "program")]
pub use cli::main;
/// The type of the exact numbers, from the crate `num-rational`.
pub use num_rational::BigRational;
