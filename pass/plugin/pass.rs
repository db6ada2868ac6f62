//! What a pass is to the rest of the plugin.

use crate::llvm::{Analyses, Function, Module};

/// How much a pass changed, and so which analyses still hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u32)]
pub enum Changed {
    /// The IR is as it was.
    Nothing,
    /// Instructions changed, and a cached MemorySSA was kept in step. No block or edge changed.
    Instructions,
    /// Edges were split too, and the cached dominators, loops and MemorySSA were kept in step.
    SplitEdges,
    /// No analysis holds.
    Everything,
}

/// A pass over one function at a time.
pub trait FunctionPass {
    /// Runs on `function`, which has a body.
    fn run(&mut self, function: Function, analyses: &Analyses) -> Changed;
}

/// A pass over a whole module.
pub trait ModulePass {
    /// Runs on `module`.
    fn run(&mut self, module: Module) -> Changed;
}
