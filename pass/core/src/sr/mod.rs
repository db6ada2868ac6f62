//! Strength reduction (Cai and Paige, *Using multiset discrimination to solve language processing problems
//! without hashing*, 1995), on a whole function in SSA form.
//!
//! | Step | From a [`Program`], finds |
//! |---|---|
//! | [`Counters::find`] | the induction variables of every loop, and so the reducible products |
//! | [`merges`], [`merging`] | the values that equal an induction variable which the program already keeps |
//! | [`reduce`] | the temporaries that replace the products, and the values left useless |
//! | [`groups`] | the parts of a reduction that can be taken or left on their own |
//! | [`verify`] | whether replaced values and their replacements ever differ |
//!
//! ```
//! use congruent_core::budget::Budget;
//! use congruent_core::ids::Id;
//! use congruent_core::sr::*;
//!
//! // for (i = start; ; i += step) use(i * c)
//! let (entry, body) = (Block::new(0), Block::new(1));
//! let mut flow = Flow::builder();
//! flow.block([], Loop::function());
//! let repeat = flow.nest(Loop::function());
//! flow.block([entry, body], repeat);
//!
//! let mut program = Program::new(flow.finish());
//! let ty = program.add_type(32);
//! let [start, step, c] = [(); 3].map(|()| program.push(Definition::new(Op::Opaque, ty, entry), &[], &[]));
//! let [i, next] = [3, 4].map(Node::new);
//! program.push(Definition::new(Op::Phi, ty, body), &[start, next], &[start, next]);
//! program.push(Definition::new(Op::Add, ty, body), &[i, step], &[i, step]);
//! let product = Definition { is_observed: true, ..Definition::new(Op::Multiply, ty, body) };
//! let product = program.push(product, &[i, c], &[i, c]);
//!
//! let counters = Counters::find(&program);
//! let reduction = reduce(&program, &counters, |_| true, &mut Budget::unlimited()).unwrap();
//! assert_eq!(reduction.temporaries.len(), 4); // start·c, step·c, a φ and a sum
//! assert_eq!(reduction.useless, [i, next, product]);
//! assert_eq!(verify(&program, &reduction), Ok(()));
//! ```

mod components;
mod counters;
mod flow;
mod groups;
mod merge;
mod plan;
mod program;
mod reduce;
mod verify;

pub use counters::{Counters, Obstacle};
pub use flow::{Block, Flow, FlowBuilder, Loop};
pub use groups::{Group, groups};
pub use merge::{Survivors, merges, merging};
pub use plan::{Operand, Plan, Replacement, Temporary, Upkeep};
pub use program::{Definition, Node, Op, Program, Type};
pub use reduce::reduce;
pub use verify::verify;
