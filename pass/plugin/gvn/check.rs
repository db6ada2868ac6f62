//! The `check` parameter: each equality is used, but its victim stays, to be compared with its survivor.
//!
//! Needless stores and decided branches stay too. An input of a φ that a fact replaces is not compared: the fact
//! may hold on the edge alone, where no instruction can stand. Nor is an *arbitrary* value: one that rests on undef,
//! on poison or on an operation with a choice of results, so that a correct program may compute it twice and differ.

use congruent_core::gvn::ir::{self, Effects, Op};
use congruent_core::gvn::{Change, Rewrite, Rule};
use congruent_core::ids::{IdVec, span};
use congruent_core::lists::Lists;

use super::apply::Edit;
use super::read::Reading;
use crate::checks::{self, emit};
use crate::llvm::Opcode;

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
    let has_holes = stores_holes(edit.reading);
    edit.redirect(rewrites);
    for &Rewrite { change, rule } in rewrites {
        if let Change::Replace { victim, survivor } = change
            && !is_arbitrary[survivor]
            && !is_decided_by_objects(edit, victim, rule)
            && !(has_holes && op(victim) == Op::Load)
            && !has_choice(edit.reading, victim)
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

/// Whether `id` has a choice. An opaque call has none that matters, as both sides share its one result.
fn has_choice(reading: &Reading, id: ir::Value) -> bool {
    let Some(value) = reading.dictionary.get(id) else { return false };
    let is_opaque_call = reading.program.op(id) == Op::Opaque && value.is_any_call();
    reading.program.effects(id).has(Effects::APPROXIMATE) || !is_opaque_call && checks::has_choice(value)
}

/// Whether `victim` may compare addresses that LLVM takes to be apart. At run time their objects may touch or share a
/// slot. LLVM's simplifier finds addresses behind integers too.
fn is_decided_by_objects(edit: &Edit, victim: ir::Value, rule: Rule) -> bool {
    let victim = edit.value(victim);
    victim.opcode() == Some(Opcode::LLVMICmp)
        && match rule {
            Rule::Simplify => true,
            Rule::Fold | Rule::Branch => victim.operand(0).ty().lane().is_pointer(),
            _ => false,
        }
}

/// Whether a value is stored that may have padding or undef in it. A load may be folded as if that were zero.
fn stores_holes(reading: &Reading) -> bool {
    let program = &reading.program;
    span(0..program.value_count()).filter(|&id| program.op(id) == Op::Store).any(|store| {
        let ty = program.type_info(program.label(store).ty);
        ty.is_aggregate || ty.is_vector && has_choice(reading, program.operands(store)[0])
    })
}

/// Whether each value is arbitrary, once the uses of victims are redirected.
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
    let is_source = |&id: &ir::Value| survivors[id].is_none() && has_choice(edit.reading, id);
    let (mut is_arbitrary, mut pending) =
        (IdVec::filled(program.value_count(), false), values().filter(is_source).collect::<Vec<_>>());
    while let Some(value) = pending.pop() {
        if !std::mem::replace(&mut is_arbitrary[value], true) {
            pending.extend(&users[value]);
        }
    }
    is_arbitrary
}
