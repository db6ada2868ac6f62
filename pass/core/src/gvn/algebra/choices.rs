//! Comparisons and selects.

use super::integers::{evaluate, wrap};
use super::{Algebra, Built};
use crate::gvn::ir::{Binary, Label, Op, Predicate, Type};
use crate::gvn::rule::Rule;
use crate::gvn::terms::Term;

impl Algebra<'_> {
    pub(super) fn compare(
        &mut self,
        predicate: Predicate,
        ty: Type,
        left: Term,
        right: Term,
    ) -> Option<Built> {
        if predicate.has(Predicate::FLOAT) {
            return None;
        }
        match (self.integer(left), self.integer(right)) {
            (Some(a), Some(b)) => Some(Built::exact(self.truth(ty, predicate.holds(a, b)), Rule::Fold)),
            _ if left == right => {
                Some(Built::inexact(self.truth(ty, predicate.has(Predicate::EQUAL)), Rule::Identity))
            }
            _ if predicate.is_symmetric() => None,
            (None, Some(bound)) => self.compare_with_bound(predicate, ty, left, bound),
            (Some(bound), None) => self.compare_with_bound(predicate.swapped(), ty, right, bound),
            (None, None) => None,
        }
    }

    /// An order against a constant is `<` or its opposite `>=`, so that opposite tests share their operands.
    fn compare_with_bound(
        &mut self,
        predicate: Predicate,
        ty: Type,
        left: Term,
        bound: i64,
    ) -> Option<Built> {
        let operand_type = self.terms.label(left).ty;
        let width = Some(self.width(operand_type)).filter(|width| (2..=64).contains(width))?;
        let least = if predicate.has(Predicate::SIGNED) { wrap(1 << (width - 1), width)? } else { 0 };
        let is_normal = predicate.has(Predicate::EQUAL) == predicate.has(Predicate::GREATER);
        let (normal, limit) = match is_normal {
            true => (predicate, bound),
            false => (Predicate(predicate.0 ^ Predicate::EQUAL), evaluate(Binary::Add, width, bound, 1)?),
        };
        if limit == least {
            return Some(Built::inexact(self.truth(ty, predicate.has(Predicate::EQUAL)), Rule::Identity));
        }
        let operands = (!is_normal).then(|| [left, self.integer_term(operand_type, limit)])?;
        Some(Built::exact(self.plain(Label::new(Op::Compare(normal), ty), &operands), Rule::Congruence))
    }

    /// The label of the opposite of the comparison `term`.
    pub fn inverse_label(&self, term: Term) -> Option<Label> {
        let label = self.terms.label(term);
        let Op::Compare(predicate) = label.op else { return None };
        Some(Label { op: Op::Compare(predicate.inverse()), ..label })
    }

    pub fn inverse(&mut self, comparison: Term) -> Option<Term> {
        let label = self.inverse_label(comparison)?;
        let (left, right) = self.pair(comparison);
        Some(self.plain(label, &[left, right]))
    }

    /// Of a condition and its opposite, a select tests the one that is no negation and is false of equals.
    pub(super) fn select(&mut self, label: Label, condition: Term, yes: Term, no: Term) -> Option<Built> {
        if let Some(truth) = self.integer(condition) {
            return Some(Built::exact(if truth != 0 { yes } else { no }, Rule::Identity));
        }
        if yes == no {
            return Some(Built::inexact(yes, Rule::Identity));
        }
        let opposite = match self.terms.op(condition) {
            Op::Compare(predicate)
                if predicate.is_symmetric() && self.compares_integers(condition, [yes, no]) =>
            {
                return Some(Built::inexact(
                    if predicate.has(Predicate::EQUAL) { no } else { yes },
                    Rule::Identity,
                ));
            }
            Op::Compare(predicate) if predicate.has(Predicate::EQUAL) => self.inverse(condition)?,
            Op::Binary(Binary::Xor) if self.integer(self.pair(condition).1) == Some(-1) => {
                self.pair(condition).0
            }
            _ => return None,
        };
        Some(Built::exact(self.terms.intern(label, &[opposite, no, yes]), Rule::Identity))
    }

    fn compares_integers(&self, comparison: Term, [a, b]: [Term; 2]) -> bool {
        [(a, b), (b, a)].contains(&self.pair(comparison)) && self.width(self.terms.label(a).ty) != 0
    }
}
