//! Any control flow, with plain φs.
//!
//! Blocks are numbered, and every edge is a duty, so two bodies match only if their flow graphs are the same
//! but for the blocks' layout. They then run in step, and a φ stands for its latest value.

use super::body::Block;
use super::flow::{Arrival, Scope};
use super::state::State;
use super::statements::Translator;
use super::vertices::Operator;
use crate::graph::Node;

pub fn translate(out: &mut Translator) {
    let order = out.order;
    let opened: Vec<_> = order.blocks.iter().map(|&block| open(out, block)).collect();
    order.blocks.iter().zip(opened).for_each(|(&block, (join, state))| close(out, block, join, state));
}

/// Translates `block`, and returns its reserved join and choice of state.
fn open(out: &mut Translator, block: Block) -> (Node, Option<Node>) {
    let (body, arrivals) = (out.body, &out.order.arrivals[block]);
    let number = out.program.vertices.ordinal(out.order.ranks[block]);
    let control = out.program.component(number, None);
    let join = out.program.vertices.reserve(Operator::Join, number, arrivals.len());
    for phi in body.phis(block) {
        let value = out.program.vertices.reserve(Operator::Choose, join, arrivals.len());
        out.define(phi, value, control);
    }
    let chosen =
        (arrivals.len() > 1).then(|| out.program.vertices.reserve(Operator::Choose, join, arrivals.len()));
    let state = match (chosen, arrivals.first()) {
        (Some(chosen), _) => State::from(chosen),
        (None, Some(only)) => out.state_at_end(only.from),
        (None, None) => out.program.vertices.constant(Operator::Start).into(),
    };
    out.block(block, state, control, Scope::default());
    (join, chosen)
}

fn close(out: &mut Translator, block: Block, join: Node, state: Option<Node>) {
    let (body, arrivals) = (out.body, &out.order.arrivals[block]);
    let jumps: Vec<_> = arrivals.iter().map(|&arrival| jump(out, arrival)).collect();
    out.program.vertices.fill(join, jumps);
    for phi in body.phis(block) {
        let (value, inputs) = (out.value(phi), out.inputs(phi, arrivals.iter().copied(), None));
        out.program.vertices.fill(value, inputs);
    }
    if let Some(state) = state {
        let states: Vec<_> =
            arrivals.iter().map(|arrival| out.commit(out.state_at_end(arrival.from))).collect();
        out.program.vertices.fill(state, states);
        out.require(state, None);
    }
}

fn jump(out: &mut Translator, Arrival { from, edge }: Arrival) -> Node {
    let (test, ranks) = (out.test(from), &out.order.ranks);
    let vertices = &mut out.program.vertices;
    let numbers = [ranks[from], ranks[edge.target], edge.outcome, edge.must_progress.into()];
    let numbers = numbers.map(|number| vertices.ordinal(number));
    let jump = vertices.apply(Operator::Jump, numbers.into_iter().chain(test));
    out.require(jump, None);
    jump
}
