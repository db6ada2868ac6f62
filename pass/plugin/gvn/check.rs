//! The `check` parameter: each equality is used, but its victim stays, to be compared with its survivor.
//!
//! Needless stores and decided branches stay too. An input of a φ that a fact replaces is not compared: the fact
//! may hold on the edge alone, where no instruction can stand.

use congruent_core::gvn::ir::{self, Op};
use congruent_core::gvn::{Change, Rewrite, Rule};

use super::apply::Edit;
use crate::checks::emit;

/// Redirects the uses that `rewrites` name, and inserts the comparisons.
pub fn redirect_and_compare(edit: &Edit, rewrites: &[Rewrite]) {
    let op = |id: ir::Value| edit.reading.program.op(id);
    for &Rewrite { change, rule } in rewrites {
        match change {
            Change::Operand { user, position, survivor } if op(user) != Op::Phi => {
                let user = edit.value(user);
                emit(user, user.operand(position as usize), edit.value(survivor), rule.name());
            }
            Change::Decide { decision, slot } if op(decision) == Op::Branch => {
                let (branch, condition) = (edit.value(decision), edit.value(decision).operand(0));
                emit(branch, condition, condition.ty().integer(u64::from(slot == 0)), rule.name());
            }
            _ => {}
        }
    }
    edit.redirect(rewrites);
    for &Rewrite { change, rule } in rewrites {
        // An undefined value may be anything, so there is nothing to compare.
        if let Change::Replace { victim, survivor } = change
            && rule != Rule::Undefined
            && !matches!(op(survivor), Op::Undef | Op::Poison)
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
