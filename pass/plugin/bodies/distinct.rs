//! Numbers for the distinct metadata nodes of two versions of a module, such as type identifiers.
//!
//! **Invariant.** A node keeps its number in every symbol, and no two nodes of one version share one. Which old
//! and new nodes share one is a guess: the first that are met in the same turn in the members of a pair.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::llvm::Metadata;

/// The numbers so far.
#[derive(Default)]
pub struct DistinctNodes {
    numbers: FxHashMap<Metadata, u64>,
    /// The numbers that only an old node has, and those of them that were met in the present pair.
    unmatched: FxHashSet<u64>,
    offered: BTreeSet<u64>,
    is_new: bool,
}

impl DistinctNodes {
    /// Starts the old member of a pair, or then the new one.
    pub fn start(&mut self, is_new: bool) {
        self.is_new = is_new;
        if !is_new {
            self.offered.clear();
        }
    }

    pub(super) fn number(&mut self, node: Metadata) -> u64 {
        let fresh = self.numbers.len() as u64;
        let number = *self.numbers.entry(node).or_insert_with(|| {
            if self.is_new {
                self.offered.pop_first().inspect(|old| _ = self.unmatched.remove(old)).unwrap_or(fresh)
            } else {
                self.unmatched.insert(fresh);
                fresh
            }
        });
        if self.unmatched.contains(&number) {
            self.offered.insert(number);
        }
        number
    }
}
