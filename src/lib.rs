//! Gosper's continued-fraction arithmetic, one move at a time.

mod cli;
mod machine;
mod method;
mod notation;
mod number;
mod report;
mod session;
mod study;
mod system;
mod tui;

pub use cli::main;
