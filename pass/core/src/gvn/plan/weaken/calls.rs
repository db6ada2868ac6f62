//! Calls that may return a defined result for an argument that is poison.
//!
//! Any other value is its term unless it is poison, and every rule rests on that. Such a call is not, as long as a flag
//! may poison an argument. So those flags go.

use super::Weakener;
use crate::gvn::ir::{Effects, Value};
use crate::ids::span;

impl Weakener<'_, '_> {
    pub(super) fn strip_hidden_poison(&mut self) {
        for call in span::<Value>(0..self.program().value_count()) {
            if self.program().effects(call).has(Effects::HIDES_POISON)
                && self.numbering.resolved(call) == call
            {
                self.numbering
                    .edited_operands(call)
                    .into_iter()
                    .for_each(|argument| self.strip_wholly(argument));
            }
        }
    }
}
