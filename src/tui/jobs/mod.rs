//! Work that runs off the thread that reads keys and draws.

pub mod background;
pub mod completion;
pub mod latest;
pub mod progress;
pub mod worker;
