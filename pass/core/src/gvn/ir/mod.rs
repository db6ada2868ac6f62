//! The solver's input: a function as flat arrays, and the questions that only its host can answer.

mod cfg;
mod label;
mod oracle;
mod program;

pub use cfg::{Block, Cfg, Edge, Source};
pub use label::{Binary, Cast, Label, Op, Predicate, Type};
pub use oracle::{Content, Oracle, Reading};
pub use program::{Address, Constant, Effects, Made, Program, TypeInfo, Value};
