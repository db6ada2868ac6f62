//! Values that the program already keeps in a counter.
//!
//! A product, or a counter plus an invariant, often equals a second counter. They are not congruent, as they are
//! computed in different ways, and a temporary would only duplicate that counter. [`samples`] suggest such pairs,
//! multiset discrimination groups them, and a pair is merged only when it has a [`proof`].
//!
//! **Cost.** Linear: each node is tried against a few others, and proofs take their steps from a budget.

mod polynomial;
mod proof;
mod samples;

use proof::Prover;
pub(super) use samples::next as next_random;

use super::{Node, Op, Operand, Plan, Program, Replacement};
use crate::budget::Budget;
use crate::discriminate::Discriminator;
use crate::ids::{Id, IdVec};

/// The most earlier nodes with the same samples that are tried for one node.
const RIVALS: usize = 8;

/// One proof may take this fraction of the steps that are left, so that a hopeless one does not take them all.
const SHARE: u64 = 8;

/// Which nodes may take the place of others.
///
/// A survivor must never be poison, so all that it is computed from will lose its promises. None is therefore
/// computed from a node that rests on one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Survivors {
    /// Any other node may.
    Any,
    /// Nor may one that would cost other nodes a promise that they rest on.
    KeepingPromises,
}

/// The `wanted` nodes that are computed from a φ of a loop and provably equal a constant or a node that dominates
/// them, in order. No node that replaces another is replaced itself.
pub fn merges(
    program: &Program,
    wanted: impl Fn(Node) -> bool,
    survivors: Survivors,
    budget: &mut Budget,
) -> Vec<Replacement> {
    let flow = program.flow();
    let recurs = computed_from(program, |node| {
        program[node].op == Op::Phi && flow.loop_headed_by(program[node].block).is_some()
    });
    let is_fragile = computed_from(program, |node| {
        program[node].is_promised || (program[node].is_promising && survivors == Survivors::KeepingPromises)
    });
    let samples = samples::samples(program);
    let classes = classes(program, &samples);
    // The leaders of each class, as a list from the latest back.
    let (mut latest, mut previous) = (program.table(None), program.table(None));
    let (dominators, mut prover) = (flow.dominators(), Prover::new(program));
    let mut merged = Vec::new();
    for (node, class) in classes.iter().filter_map(|(node, &class)| Some((node, class?))) {
        let is_constant = samples[node].iter().all(|&sample| sample == samples[node][0]);
        let constant = is_constant.then(|| Operand::Constant(samples[node][0].into()));
        let rivals = std::iter::successors(latest[class], |&leader| previous[leader]).take(RIVALS);
        let rivals = rivals.filter(|&rival| dominators.contains(program[rival].block, program[node].block));
        let mut guesses = constant.into_iter().chain(rivals.map(Operand::Node));
        let mut is_proven = |&guess: &Operand| {
            let (is_proven, steps) = prover.prove(node, guess, budget.left() / SHARE);
            budget.spend(steps as usize) && is_proven
        };
        match (recurs[node] && wanted(node)).then(|| guesses.find(&mut is_proven)).flatten() {
            Some(by) => merged.push(Replacement { node, by }),
            None if !is_fragile[node] => previous[node] = latest[class].replace(node),
            None => {}
        }
    }
    merged
}

/// The plan that makes those of some `merges` whose nodes are useful.
pub fn merging(program: &Program, merges: &[Replacement]) -> Plan {
    let mut survivors = program.table(None);
    merges.iter().for_each(|merge| survivors[merge.node] = Some(merge.by));
    let is_useful = program.reach(program.nodes().filter(|&node| program[node].is_observed), |node| {
        let needs = if survivors[node].is_some() { &[] } else { program.needs(node) };
        needs.iter().copied().chain(survivors[node].and_then(Operand::node))
    });
    let replacements: Vec<_> = merges.iter().copied().filter(|merge| is_useful[merge.node]).collect();
    let goes = |&node: &Node| program.is_computed(node) && (!is_useful[node] || survivors[node].is_some());
    // What equals an unknown is computed from it, and so is no more defined than it.
    let computed = replacements.iter().filter_map(|merge| merge.by.node());
    let computed = computed.filter(|&survivor| program.is_computed(survivor));
    let is_relied_on = program.reach(computed, |node| program.operands(node).iter().copied());
    let (unpromising, pinned) =
        program.nodes().filter(|&node| is_relied_on[node]).partition(|&node| program.is_computed(node));
    let useless = program.nodes().filter(goes).collect();
    Plan { replacements, useless, pinned, unpromising, ..Plan::default() }
}

/// The first node with the type and samples of each node that can take part in a merge.
fn classes(program: &Program, samples: &IdVec<Node, samples::Samples>) -> IdVec<Node, Option<Node>> {
    let takes_part = |&node: &Node| {
        let is_number = !matches!(program[node].op, Op::Constant(_) | Op::Condition);
        is_number && !program[node].is_latent && program.width(program[node].ty) <= u128::BITS
    };
    let key = |node: Node, position: usize| match position.checked_sub(1) {
        None => Some(program[node].ty.index() as u32),
        Some(byte) => samples[node].get(byte / 8).map(|sample| sample.to_le_bytes()[byte % 8].into()),
    };
    let mut nodes: Vec<_> = program.nodes().filter(takes_part).collect();
    let mut classes = program.table(None);
    for class in Discriminator::default().sequences(&mut nodes, key) {
        class.iter().for_each(|&node| classes[node] = Some(class[0]));
    }
    classes
}

/// Whether each node is an `origin` or is computed from one.
fn computed_from(program: &Program, is_origin: impl Fn(Node) -> bool) -> IdVec<Node, bool> {
    let users = program.users(Program::operands);
    program.reach(program.nodes().filter(|&node| is_origin(node)), |node| users[node].iter().copied())
}
