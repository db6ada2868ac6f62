//! The Congruent pass plugin: reads LLVM IR for `congruent-core`, and applies the edits that it plans.

#![deny(unsafe_code)]

mod annotations;
mod bodies;
mod checks;
mod diff;
mod gvn;
mod host;
#[allow(unsafe_code)]
mod llvm;
mod merge;
mod options;
mod pass;
mod pipeline;
mod registry;
mod runner;
mod sr;
mod stats;
