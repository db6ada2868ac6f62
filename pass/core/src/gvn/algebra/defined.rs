//! Whether all uses of a value see the same bits.

use super::{Algebra, Operands};
use crate::gvn::bounds::Bound;
use crate::gvn::ir::{Op, Value};
use crate::gvn::terms::Term;

/// Whether the result is undefined only if an operand is. It may be poison.
fn passes_on(op: Op) -> bool {
    matches!(
        op,
        Op::Integer | Op::Poison | Op::Binary(_) | Op::Compare(_) | Op::Cast(_) | Op::Select | Op::Phi
    )
}

impl Algebra<'_> {
    /// Whether no `undef` can reach `term`. Unlike the oracle, this follows a recurrence round its loop.
    pub(super) fn is_never_undef(&mut self, term: Term) -> bool {
        let (mut terms, mut values) = (Operands::from_slice(&[term]), Operands::<Value>::new());
        for _ in 0..self.bounds.limit(Bound::UndefSearch) {
            let Some(term) = terms.pop() else { break };
            match self.terms.leaf_value(term) {
                Some(value) => values.push(value),
                None if passes_on(self.terms.op(term)) => terms.extend_from_slice(self.terms.operands(term)),
                None => return false,
            }
        }
        let mut next = 0;
        while let Some(&value) =
            values.get(next).filter(|_| self.bounds.allow(Bound::UndefSearch, values.len()))
        {
            let is_new = !values[..next].contains(&value);
            if self.program.made(value).is_some() {
                return false;
            } else if is_new && passes_on(self.program.op(value)) {
                values.extend_from_slice(self.program.operands(value));
            } else if is_new && !self.oracle.is_never_poison(value) {
                return false;
            }
            next += 1;
        }
        terms.is_empty() && next == values.len()
    }
}
