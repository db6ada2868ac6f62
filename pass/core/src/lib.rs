#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod budget;
pub mod closure;
pub mod discriminate;
pub mod dominators;
pub mod graph;
pub mod gvn;
pub mod ids;
pub mod lists;
pub mod partition;
pub mod rks;
pub mod sequence;
pub mod sr;
pub mod webs;
