//! Ctrl-C in a long command, which first prints and saves what it has.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

/// Holds the number of the signal that asked the command to stop, or 0.
#[derive(Clone, Debug, Default)]
pub(super) struct Interrupt(Arc<AtomicUsize>);

impl Interrupt {
    /// From now on a first signal is only noted. A second one ends the process at once.
    pub(super) fn watch(&self) -> io::Result<()> {
        let is_second = Arc::new(AtomicBool::new(false));
        for signal in [SIGINT, SIGTERM] {
            flag::register_conditional_default(signal, is_second.clone())?;
            flag::register(signal, is_second.clone())?;
            flag::register_usize(signal, self.0.clone(), signal as usize)?;
        }
        Ok(())
    }

    /// Notes a Ctrl-C that nobody has pressed.
    #[cfg(test)]
    pub(super) fn raise(&self) {
        self.0.store(SIGINT as usize, Ordering::Relaxed);
    }

    pub(super) fn signal(&self) -> Option<i32> {
        match self.0.load(Ordering::Relaxed) {
            0 => None,
            signal => Some(signal as i32),
        }
    }

    /// Dies of the signal that was noted, if one was. A shell stops its loop for that, and not
    /// for an exit code.
    pub(super) fn pass_on(&self) {
        if let Some(signal) = self.signal() {
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    }
}
