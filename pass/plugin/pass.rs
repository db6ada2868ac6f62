//! What a pass is to the rest of the plugin.

use std::cell::Cell;
use std::fmt::Display;

use crate::llvm::{Analyses, Function, Module};
use crate::stats::Stats;

/// How much a pass changed, and so which analyses still hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u32)]
pub enum Changed {
    /// The IR is as it was.
    Nothing,
    /// Instructions changed, but no block or edge.
    Instructions,
    /// Edges were split too, and the cached dominators and loops were kept in step.
    SplitEdges,
    /// No analysis holds.
    Everything,
}

/// A pass over one function at a time.
pub trait FunctionPass {
    /// Runs on `function`, which has a body.
    fn run(&mut self, function: Function, analyses: &Analyses, run: &Run) -> Changed;
}

/// A pass over a whole module.
pub trait ModulePass {
    /// Runs on `module`. The result is `Nothing` or `Everything`.
    fn run(&mut self, module: Module, run: &Run) -> Changed;
}

/// What a pass tells the plugin during one run.
#[derive(Default)]
pub struct Run<'a> {
    stats: Option<&'a Stats>,
    editing: Cell<bool>,
}

impl<'a> Run<'a> {
    /// A run that has made no edit, and counts into `stats`.
    pub fn new(stats: Option<&'a Stats>) -> Self {
        Self { stats, editing: Cell::new(false) }
    }

    /// Must be called before the IR first changes. A panic is a warning until then, and fatal from then on.
    pub fn edits_begin(&self) {
        self.editing.set(true);
    }

    /// Whether the IR may have changed.
    pub fn is_editing(&self) -> bool {
        self.editing.get()
    }

    /// Adds to a counter of `-congruent-stats`. `name`, such as `format_args!("rule.{rule}")`, is formatted
    /// only when statistics are on.
    #[inline]
    pub fn count(&self, name: impl Display, amount: u64) {
        if let Some(stats) = self.stats {
            stats.add(&name, amount);
        }
    }
}
