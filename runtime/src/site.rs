//! The record that the plugin emits for each comparison.

use core::fmt;
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicU64, AtomicUsize};

use crate::libc::Text;
use crate::tally;

/// One comparison in the program. The first three fields start as zero, and belong to the runtime.
#[repr(C)]
pub struct Site {
    _reserved: AtomicU64,
    failures: AtomicU64,
    /// One more than the number of its tally, once it has run.
    tally: AtomicUsize,
    function: Text,
    file: Text,
    rule: Text,
    /// 0 without debug information.
    line: u32,
    bytes: u32,
}

impl Site {
    pub(crate) fn bytes(&self) -> usize {
        self.bytes as usize
    }

    /// Of threads that race to open a tally, one wins. The others' stay at zero.
    pub(crate) fn count_execution(&self) {
        if self.tally.load(Relaxed) == 0 {
            let _ = self.tally.compare_exchange(0, tally::open(self) + 1, Relaxed, Relaxed);
        }
        tally::count(self.tally.load(Relaxed) - 1);
    }

    /// Returns the failures so far, this one included.
    pub(crate) fn count_failure(&self) -> u64 {
        self.failures.fetch_add(1, Relaxed) + 1
    }
}

impl fmt::Display for Site {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", self.function)?;
        if self.line != 0 {
            write!(out, " at {}:{}", self.file, self.line)?;
        }
        write!(out, " ({})", self.rule)
    }
}
