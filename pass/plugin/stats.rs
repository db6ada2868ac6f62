//! The counters of `-congruent-stats`. LLVM's own statistics are compiled out of its release builds.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::io::Write;

/// The counters of one pipeline. They go to stderr when it is destroyed.
#[derive(Default)]
pub struct Stats {
    counters: RefCell<BTreeMap<String, u64>>,
    /// The most heap bytes that a pass held in one run, and the instructions that it ran on.
    peak: Cell<Option<(u64, u64)>>,
}

impl Stats {
    /// Adds `amount` to the counter `name`.
    pub fn add(&self, name: &dyn Display, amount: u64) {
        *self.counters.borrow_mut().entry(name.to_string()).or_default() += amount;
    }

    /// Records a run over `instructions` instructions that held at most `bytes` bytes.
    pub fn add_run(&self, instructions: u64, bytes: u64) {
        self.add(&"instructions", instructions);
        self.peak.set(self.peak.get().max(Some((bytes, instructions))));
    }
}

impl Display for Stats {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut line = |name: &str, value: u64| writeln!(out, "congruent-stats: {name} {value}");
        for (name, &value) in self.counters.borrow().iter() {
            line(name, value)?;
        }
        if let Some((bytes, instructions)) = self.peak.get() {
            line("peak-bytes", bytes)?;
            line("peak-bytes-instructions", instructions)?;
        }
        Ok(())
    }
}

impl Drop for Stats {
    fn drop(&mut self) {
        // One write, so that the lines of several threads do not mingle. A closed stderr is no fault of ours.
        let _ = std::io::stderr().write_all(self.to_string().as_bytes());
    }
}
