//! Random inputs and naive references for the property tests.

// Each test program uses a part.
#![allow(dead_code)]

pub mod cocke_kennedy;
pub mod graphs;
pub mod kildall;
pub mod loops;
pub mod programs;
pub mod shapes;
