//! Rewriting a term that rests on the φs of one join into a term of other inputs.
//!
//! All φs are replaced at once, and what replaces them is not rewritten again: on a back edge it belongs to
//! the iteration before. The depth is bounded by [`Terms::can_leave_home`].

use super::{Algebra, Built, Operands};
use crate::gvn::ir::{Block, Label, Op};
use crate::gvn::rule::Rule;
use crate::gvn::terms::{Term, Terms};

impl Algebra<'_> {
    /// `term` with each φ of `join` replaced by its `input`; none if something else ties it to `join`.
    pub fn substitute(
        &mut self,
        term: Term,
        join: Block,
        input: &mut impl FnMut(&mut Self, Term) -> Option<Term>,
    ) -> Option<Built> {
        let label = self.terms.label(term);
        if self.terms.home(term) < join {
            return Some(Built::exact(term, Rule::Congruence));
        }
        if self.terms.home(term) > join || !self.terms.can_leave_home(term) {
            return None;
        }
        let phi =
            if matches!(label.op, Op::Phi | Op::Opaque) { Some(term) } else { self.terms.other_form(term) };
        if let Some(phi) = phi {
            return input(self, phi)
                .filter(|&term| term != Terms::DEAD)
                .map(|term| Built::exact(term, Rule::Congruence));
        }
        let mut operands = Operands::from_slice(self.terms.operands(term));
        let mut exact = true;
        for operand in &mut operands {
            let built = self.substitute(*operand, join, input)?;
            *operand = built.term;
            exact &= built.exact;
        }
        let built = self.build(label, &operands);
        Some(Built { exact: exact && (built.exact || self.drops_no_poison(label, &operands)), ..built })
    }

    fn drops_no_poison(&mut self, label: Label, operands: &[Term]) -> bool {
        use crate::gvn::ir::Binary::Sub;
        let is_total = matches!(label.op, Op::Binary(operator) if operator.commutes() || operator == Sub)
            || matches!(label.op, Op::Compare(_) | Op::Select);
        is_total
            && operands.iter().all(|&term| match self.terms.leaf_value(term) {
                Some(value) => self.program.made(value).is_none() && self.oracle.is_never_poison(value),
                None => self.integer(term).is_some(),
            })
    }
}
