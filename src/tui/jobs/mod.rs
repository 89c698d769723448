//! Work that runs off the UI thread. Begin with [`worker::Worker`], the one job that blocks input.
//! [`latest::Latest`] and [`background::Experiment`] run jobs while input goes on.

pub mod background;
pub mod completion;
pub mod latest;
pub mod progress;
pub mod worker;
