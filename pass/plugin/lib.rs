//! The Congruent pass plugin: reads LLVM IR for `congruent-core`, and applies the edits that it plans.

#![deny(unsafe_code)]
#![allow(dead_code, unused_imports)]

#[allow(unsafe_code)]
mod llvm;
mod pass;
