//! From an operation on terms to the term of its normal form.
//!
//! **Terms.** A result is *exact* when it is poison in just the cases where the operation is, flags aside. A
//! rule that drops an operand (`x * 0`, `x - x`) is not exact: the result may replace the operation, but the
//! operation must never stand in for the result.
//!
//! **Invariant.** Every rule here holds wherever its terms exist. None looks at a flag or at control flow, and
//! nothing here says which value has which term. So all of it outlasts a sweep whose guesses fail.
//!
//! **Cost.** Constant for each call, but for the look-ups.

mod addresses;
mod choices;
mod defined;
mod integers;
mod phis;
mod regroup;
mod translate;

use smallvec::SmallVec;

use super::bounds::{Bound, Bounds};
use super::config::Level;
use super::ir::{Binary, Label, Op, Oracle, Program, Type, Value};
use super::rule::Rule;
use super::terms::{Term, Terms};
use crate::ids::IdVec;

pub(crate) use addresses::Place;
pub(crate) use integers::wrap;

/// The operands of one operation.
pub(crate) type Operands<T> = SmallVec<[T; 4]>;

/// A term, with how it was reached.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Built {
    pub term: Term,
    pub exact: bool,
    pub rule: Rule,
}

impl Built {
    #[inline]
    pub fn exact(term: Term, rule: Rule) -> Self {
        Self { term, exact: true, rule }
    }

    #[inline]
    pub fn inexact(term: Term, rule: Rule) -> Self {
        Self { term, exact: false, rule }
    }
}

/// Makes the terms of one function.
pub(crate) struct Algebra<'a> {
    pub program: &'a mut Program,
    pub oracle: &'a mut dyn Oracle,
    pub terms: Terms,
    pub level: Level,
    pub bounds: &'a Bounds,
    leaves: IdVec<Value, Option<Term>>,
    /// The false and the true that were asked for last.
    truths: [Option<Term>; 2],
}

impl<'a> Algebra<'a> {
    pub fn new(
        program: &'a mut Program,
        oracle: &'a mut dyn Oracle,
        level: Level,
        bounds: &'a Bounds,
    ) -> Self {
        let mut terms = Terms::with_capacity(program.value_count(), bounds.limit(Bound::PhiDepth) as u8);
        let mut leaves = IdVec::filled(program.value_count(), None);
        // Constants come first, so that they are seldom anchors.
        for constant in program.constants() {
            leaves[constant.value] = Some(terms.push_constant(program.label(constant.value)));
        }
        Self { program, oracle, terms, level, bounds, leaves, truths: [None; 2] }
    }

    /// The terms that [`Self::leaf`] has given so far.
    pub fn leaves(&self) -> &IdVec<Value, Option<Term>> {
        &self.leaves
    }

    /// The term that stands for `value` alone.
    #[inline]
    pub fn leaf(&mut self, value: Value) -> Term {
        *self.leaves.grow_to(value).get_or_insert_with(|| match self.program.label(value) {
            label if label.op.is_constant() => self.terms.push_constant(label),
            _ => self.terms.push_leaf(self.program, value),
        })
    }

    /// The constant that `term` is.
    #[inline]
    pub fn constant(&self, term: Term) -> Option<Value> {
        let label = self.terms.label(term);
        label.op.is_constant().then(|| self.program.constants()[label.detail as usize].value)
    }

    /// The integer that `term` is, sign-extended: true is -1.
    #[inline]
    pub fn integer(&self, term: Term) -> Option<i64> {
        let label = self.terms.label(term);
        (label.op == Op::Integer).then(|| self.program.constants()[label.detail as usize].number)
    }

    /// The term of the constant `number`, which must be sign-extended from the width of `ty`.
    pub fn integer_term(&mut self, ty: Type, number: i64) -> Term {
        let value = self.oracle.integer(self.program, ty, number);
        self.leaf(value)
    }

    pub fn truth(&mut self, ty: Type, is_true: bool) -> Term {
        let known = self.truths[usize::from(is_true)].filter(|&term| self.terms.label(term).ty == ty);
        let term = known.unwrap_or_else(|| self.integer_term(ty, -i64::from(is_true)));
        *self.truths[usize::from(is_true)].insert(term)
    }

    /// The two operands of `term`, if it applies `operator`.
    #[inline]
    pub fn as_binary(&self, term: Term, operator: Binary) -> Option<(Term, Term)> {
        (self.terms.op(term) == Op::Binary(operator)).then(|| self.pair(term))
    }

    #[inline]
    pub fn pair(&self, term: Term) -> (Term, Term) {
        let operands = self.terms.operands(term);
        (operands[0], operands[1])
    }

    /// The term of `label` on `operands`, with no rule applied but the order of operands that commute.
    #[inline]
    pub fn plain(&mut self, label: Label, operands: &[Term]) -> Term {
        match label.op.swapped() {
            Some(op)
                if self.out_of_order(operands[0], operands[1])
                    || operands[0] == operands[1] && label.op.is_mirrored() =>
            {
                let mut exchanged = Operands::from_slice(operands);
                exchanged.swap(0, 1);
                self.terms.intern(Label { op, ..label }, &exchanged)
            }
            _ => self.terms.intern(label, operands),
        }
    }

    /// The newer operand comes first, and a constant last.
    #[inline]
    fn out_of_order(&self, first: Term, second: Term) -> bool {
        let rank = |term| (!self.terms.op(term).is_constant(), term);
        rank(first) < rank(second)
    }

    /// The normal form of the operation `label` on `operands`.
    #[inline]
    pub fn build(&mut self, label: Label, operands: &[Term]) -> Built {
        let rewritten = if self.level == Level::Full { self.rewrite(label, operands) } else { None };
        rewritten.unwrap_or_else(|| Built::exact(self.plain(label, operands), Rule::Congruence))
    }

    #[inline]
    fn rewrite(&mut self, label: Label, operands: &[Term]) -> Option<Built> {
        let rewritten = match (label.op, operands) {
            (Op::Binary(operator), &[left, right]) => self.binary(operator, label.ty, left, right),
            (Op::Compare(predicate), &[left, right]) => self.compare(predicate, label.ty, left, right),
            (Op::Select, &[condition, yes, no]) => self.select(label, condition, yes, no),
            (Op::Cast(cast), &[operand]) => self.cast(cast, label.ty, operand),
            (Op::Index, &[pointer, index]) => self.index(label, pointer, index),
            (Op::Address, _) => Some(self.address(label, operands)),
            (Op::FirstField, &[aggregate]) => self.wrapped_result(label.ty, aggregate),
            _ => None,
        };
        rewritten.or_else(|| self.fold(label, operands))
    }

    #[inline]
    fn fold(&mut self, label: Label, operands: &[Term]) -> Option<Built> {
        if !(self.terms.op(operands[0]).is_constant() && label.op.is_pure()) {
            return None;
        }
        // Undef is not a wildcard: what is computed from it stays as it is.
        if label.op.has_rules() && operands.iter().any(|&term| self.terms.op(term) == Op::Undef) {
            return None;
        }
        let constants: Operands<Value> =
            operands.iter().map(|&term| self.constant(term)).collect::<Option<_>>()?;
        let result = self.oracle.fold(self.program, label, &constants)?;
        // The folder only refines an operation on undef or poison, however deep in a constant that lies.
        let exact = constants.iter().all(|&constant| match self.program.op(constant) {
            Op::Constant => self.oracle.is_never_poison(constant),
            op => op == Op::Integer,
        });
        Some(Built { term: self.leaf(result), exact, rule: Rule::Fold })
    }

    fn wrapped_result(&mut self, ty: Type, aggregate: Term) -> Option<Built> {
        let Op::Overflow(operator) = self.terms.op(aggregate) else { return None };
        let (left, right) = self.pair(aggregate);
        Some(Built {
            rule: Rule::Identity,
            ..self.build(Label::new(Op::Binary(operator), ty), &[left, right])
        })
    }
}
