//! Calls that may return a defined result for an argument that is poison.
//!
//! Any other value is its term unless it is poison, and so is its term once a branch has tested it or an access has
//! used it as an address. Such a call is not, as long as a flag may poison an argument. So those flags go.

use super::Weakener;
use crate::gvn::ir::{Effects, Op, Value};
use crate::ids::{IdVec, span};

impl Weakener<'_, '_> {
    /// Strips the arguments of each such call that a condition or an address is computed from.
    pub(super) fn strip_hidden_poison(&mut self) {
        let program = self.program();
        let relied_on = |user: Value| match program.op(user) {
            Op::Branch | Op::Switch | Op::Assume | Op::Load | Op::Fill => &program.operands(user)[..1],
            Op::Store => &program.operands(user)[1..],
            Op::Transfer | Op::Read => program.operands(user),
            _ => &[],
        };
        let mut pending: Vec<Value> = span(0..program.value_count()).flat_map(relied_on).copied().collect();
        let mut is_seen = IdVec::filled(program.value_count(), false);
        while let Some(value) = pending.pop().map(|value| self.numbering.resolved(value)) {
            let op = self.program().op(value);
            if std::mem::replace(&mut is_seen[value], true) || !(op.is_pure() || op == Op::Phi) {
                continue;
            }
            let operands = self.numbering.edited_operands(value);
            if self.program().effects(value).has(Effects::HIDES_POISON) {
                operands.iter().for_each(|&argument| self.strip_wholly(argument));
            }
            pending.extend(operands);
        }
    }
}
