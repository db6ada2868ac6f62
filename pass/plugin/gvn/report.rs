//! Remarks and counters.

use congruent_core::gvn::{Change, Rewrite};

use super::apply::Edit;
use crate::llvm::{RemarkKind, Remarks, Value};
use crate::pass::Run;

/// Tells of `rewrites`, whose instructions must all exist still.
pub fn report(edit: &Edit, rewrites: &[Rewrite], remarks: Remarks, run: &Run) {
    for &Rewrite { change, rule } in rewrites {
        run.count(format_args!("rule.{}", rule.name()), 1);
        if remarks.wanted() {
            let message = || format!("{} [{}: {}]", tell(edit, change), rule.name(), rule.meaning());
            remarks.emit(RemarkKind::Passed, rule.name(), edit.value(change.subject()), message);
        }
    }
}

fn tell(edit: &Edit, change: Change) -> String {
    let name = |id| call(edit.value(id));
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

/// What to call `value`. An instruction without a name goes by its opcode and line: its number would take a
/// walk over the function to find, and mean nothing to one who reads the source.
fn call(value: Value) -> String {
    match (value.opcode_name(), value.is_instruction().then(|| value.source_line()).flatten()) {
        (Some(opcode), _) if !value.name().is_empty() => format!("{opcode} {}", value.as_operand_text()),
        (Some(opcode), Some((_, line))) if line > 0 => format!("the {opcode} of line {line}"),
        (Some(opcode), _) => format!("an unnamed {opcode}"),
        (None, _) => value.as_operand_text(),
    }
}
