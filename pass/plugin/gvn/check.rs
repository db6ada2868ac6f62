//! The `check` parameter: each equality is used, but its victim stays, to be compared with its survivor.
//!
//! Needless stores and decided branches stay too. An input of a φ that a fact replaces is not compared: the fact
//! may hold on the edge alone, where no instruction can stand. Nor is a value that rests on undef or poison, an
//! approximation, or a floating-point call, which may fuse, round or order zeros as it likes: a correct program may have two values there.

use congruent_core::gvn::ir::{self, Effects, Op};
use congruent_core::gvn::{Change, Rewrite};
use congruent_core::ids::{IdVec, span};
use congruent_core::lists::Lists;

use super::apply::Edit;
use crate::checks::emit;

/// Redirects the uses that `rewrites` name, and inserts the comparisons.
pub fn redirect_and_compare(edit: &Edit, rewrites: &[Rewrite]) {
    let op = |id: ir::Value| edit.reading.program.op(id);
    let is_arbitrary = arbitrary_values(edit, rewrites);
    let operand = |user, position: u32| edit.reading.program.operands(user)[position as usize];
    for &Rewrite { change, rule } in rewrites {
        match change {
            Change::Operand { user, position, survivor }
                if op(user) != Op::Phi
                    && !is_arbitrary[operand(user, position)]
                    && !is_arbitrary[survivor] =>
            {
                let user = edit.value(user);
                emit(user, user.operand(position as usize), edit.value(survivor), rule.name());
            }
            Change::Decide { decision, slot }
                if op(decision) == Op::Branch && !is_arbitrary[operand(decision, 0)] =>
            {
                let (branch, condition) = (edit.value(decision), edit.value(decision).operand(0));
                emit(branch, condition, condition.ty().integer(u64::from(slot == 0)), rule.name());
            }
            _ => {}
        }
    }
    edit.redirect(rewrites);
    for &Rewrite { change, rule } in rewrites {
        if let Change::Replace { victim, survivor } = change
            && !is_arbitrary[survivor]
            && !has_choice(edit, victim)
            && (op(victim) == Op::Load
                || edit.reading.program.operands(victim).iter().all(|&operand| !is_arbitrary[operand]))
        {
            let victim = edit.value(victim);
            emit(
                victim.next_instruction().expect("a victim is no terminator"),
                victim,
                edit.value(survivor),
                rule.name(),
            );
        }
    }
}

fn has_choice(edit: &Edit, victim: ir::Value) -> bool {
    let instruction = edit.value(victim);
    edit.reading.program.effects(victim).has(Effects::APPROXIMATE)
        || instruction.is_plain_call() && instruction.ty().lane().is_float()
}

/// Whether undef or poison may reach each value, once the uses of victims are redirected.
fn arbitrary_values(edit: &Edit, rewrites: &[Rewrite]) -> IdVec<ir::Value, bool> {
    let program = &edit.reading.program;
    let values = || span::<ir::Value>(0..program.value_count());
    let mut survivors = IdVec::filled(program.value_count(), None);
    for rewrite in rewrites {
        if let Change::Replace { victim, survivor } = rewrite.change {
            survivors[victim] = Some(survivor);
        }
    }
    let sources = |value: ir::Value| match (&survivors[value], program.op(value)) {
        (Some(survivor), _) => std::slice::from_ref(survivor),
        (None, op) if op.is_pure() || matches!(op, Op::Phi | Op::Read) || program.made(value).is_some() => {
            program.operands(value)
        }
        _ => &[],
    };
    let flows: Vec<_> =
        values().flat_map(|user| sources(user).iter().map(move |&source| (source, user))).collect();
    let users = Lists::grouped(program.value_count(), flows.iter().copied());
    let has_undef = |&id: &ir::Value| {
        program.op(id).is_constant()
            && edit.reading.dictionary.get(id).is_some_and(|constant| constant.has_undef())
    };
    let (mut is_arbitrary, mut pending) =
        (IdVec::filled(program.value_count(), false), values().filter(has_undef).collect::<Vec<_>>());
    while let Some(value) = pending.pop() {
        if !std::mem::replace(&mut is_arbitrary[value], true) {
            pending.extend(&users[value]);
        }
    }
    is_arbitrary
}
