//! Things said of terms that hold only where some block dominates.
//!
//! Entries are never removed, so the table can be asked about a block that the sweep has left. A look-up
//! reads a bounded number of a term's newest entries; missing an older one loses an equality and no more.

use std::iter::successors;

use super::bounds::{Bound, Bounds};
use super::ir::{Block, Cfg};
use super::terms::Term;
use crate::ids::IdVec;

crate::id! { struct Entry; }

pub(crate) struct Scoped<'a, T> {
    bounds: &'a Bounds,
    newest: IdVec<Term, Option<Entry>>,
    entries: IdVec<Entry, (Block, Option<Entry>, T)>,
}

impl<'a, T: Copy> Scoped<'a, T> {
    pub fn with_capacity(bounds: &'a Bounds, terms: usize, entries: usize) -> Self {
        Self { bounds, newest: IdVec::filled(terms, None), entries: IdVec::with_capacity(entries) }
    }

    /// Says `item` of `term`, for the blocks that `scope` dominates.
    #[inline]
    pub fn add(&mut self, term: Term, scope: Block, item: T) {
        let earlier = self.newest.grow_to(term).replace(self.entries.next_id());
        self.entries.push((scope, earlier, item));
    }

    /// Whether anything is said of `term` anywhere.
    #[inline]
    pub fn mentions(&self, term: Term) -> bool {
        matches!(self.newest.get(term), Some(Some(_)))
    }

    /// What is said of `term` anywhere, newest first, each with its scope.
    #[inline]
    pub fn all(&self, term: Term) -> impl Iterator<Item = (Block, T)> {
        let newest = self.newest.get(term).copied().flatten();
        let entries = successors(newest, |&entry| self.entries[entry].1);
        self.bounds
            .take(Bound::ScopedEntries, entries)
            .map(|entry| (self.entries[entry].0, self.entries[entry].2))
    }

    /// What is said of `term` for `block`, newest first.
    #[inline]
    pub fn visible(&self, term: Term, block: Block, cfg: &Cfg) -> impl Iterator<Item = T> {
        self.all(term).filter(move |&(scope, _)| cfg.dominates(scope, block)).map(|(_, item)| item)
    }
}
