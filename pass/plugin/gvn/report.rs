//! Remarks and counters.

use std::iter::successors;

use congruent_core::gvn::{Change, Rewrite};

use super::apply::Edit;
use crate::llvm::{RemarkKind, Remarks, Value};
use crate::pass::Run;

/// How far a remark looks for a source line.
const MAX_INSTRUCTIONS_READ: usize = 32;

/// Tells of `rewrites`, whose instructions must all exist still.
pub fn report(edit: &Edit, rewrites: &[Rewrite], remarks: Remarks, run: &Run) {
    for &Rewrite { change, rule } in rewrites {
        run.count(format_args!("rule.{}", rule.name()), 1);
        if remarks.wanted() {
            let message = || format!("{} [{}: {}]", tell(edit, change), rule.name(), rule.meaning());
            remarks.emit(RemarkKind::Passed, rule.name(), located(edit.value(change.subject())), message);
        }
    }
}

fn tell(edit: &Edit, change: Change) -> String {
    let name = |id| edit.value(id).in_words();
    match change {
        Change::Replace { victim, survivor } => format!("replaced {} by {}", name(victim), name(survivor)),
        Change::Operand { user, survivor, .. } => {
            format!("replaced an operand of {} by {}", name(user), name(survivor))
        }
        Change::Erase { store } => format!("removed {}", name(store)),
        Change::Skip { decision, .. } => format!("removed the loop that ends at {}", name(decision)),
        Change::Decide { decision, .. } => format!("folded {}", name(decision)),
    }
}

/// `instruction`, or if that has no source line, as a φ often has not, the next one that has.
fn located(instruction: Value) -> Value {
    let mut from_here =
        successors(Some(instruction), |value| value.next_instruction()).take(MAX_INSTRUCTIONS_READ);
    from_here.find(|value| value.source_line().is_some_and(|(_, line)| line > 0)).unwrap_or(instruction)
}
