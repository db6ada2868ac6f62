//! The flags that a value of the first twin loses, so that it is poison only when its victim was.
//!
//! The two are walked side by side, round their loops. Where they apply one operation to equal images, flags
//! are intersected. From where they part, the first loses all.

use std::collections::BTreeSet;

use super::lockstep::Lockstep;
use crate::gvn::algebra::Operands;
use crate::gvn::ir::{Op, Value};
use crate::gvn::numbering::Numbering;
use crate::gvn::plan::{Demand, Weakening};

/// Adds to `demands` what lets `survivor` stand for `victim`.
pub(super) fn weaken(
    numbering: &mut Numbering,
    twins: &mut Lockstep,
    survivor: Value,
    victim: Value,
    demands: &mut Vec<Demand>,
) {
    let (mut pending, mut seen) = (vec![(survivor, Some(victim))], BTreeSet::new());
    while let Some((value, like)) = pending.pop() {
        let (op, block) = (numbering.program().op(value), numbering.program().block(value));
        if op.is_constant() || !seen.insert((value, like)) {
            continue;
        }
        if block < twins.nests[0].outer().header() {
            demands.extend((like != Some(value)).then_some(Demand::Define { value, block }));
            continue;
        }
        let matched = like
            .filter(|_| numbering.budget.spend(1))
            .and_then(|like| operands_like(numbering, twins, value, like));
        let weakening = like.filter(|_| matched.is_some()).map(|like| Weakening::Intersect { value, like });
        demands.push(Demand::Weaken(weakening.unwrap_or(Weakening::Strip(value))));
        // A load from a poison address is undefined, not poison.
        if op != Op::Load {
            let operands = numbering.edited_operands(value).into_iter().enumerate();
            pending
                .extend(operands.map(|(at, operand)| (operand, matched.as_ref().map(|others| others[at]))));
        }
    }
}

/// The operands of `like` in the order of those of `value`, if the two are one operation on equal images.
fn operands_like(
    numbering: &mut Numbering,
    twins: &mut Lockstep,
    value: Value,
    like: Value,
) -> Option<Operands<Value>> {
    let (cfg, program) = (numbering.cfg, numbering.program());
    let (label, kept) = (program.label(value), numbering.edited_operands(value));
    let mut lost = numbering.edited_operands(like);
    let place =
        |side: usize, phi| twins.nests[side].loops.iter().position(|own| own.header() == program.block(phi));
    // The inputs of two φs correspond only at corresponding headers with one entry and one latch.
    let is_paired = label.op != Op::Phi
        || place(0, value).is_some_and(|at| Some(at) == place(1, like))
            && cfg.predecessors(program.block(value)).len() == 2;
    let is_second = program.block(like) >= twins.nests[1].outer().header();
    (is_paired && is_second && label == program.label(like) && kept.len() == lost.len()).then_some(())?;
    (numbering.is_host(value) && numbering.is_host(like)).then_some(())?;
    for _ in 0..2 {
        if kept
            .iter()
            .zip(&lost)
            .all(|(&a, &b)| twins.image_of(numbering, 0, a) == twins.image_of(numbering, 1, b))
        {
            return Some(lost);
        }
        (label.op.swapped() == Some(label.op)).then(|| lost.swap(0, 1))?;
    }
    None
}
