//! The two rules of Rüthing, Knoop and Steffen, for a φ whose inputs are all numbered.
//!
//! 1. φ(x, x) is x.
//! 2. φ(a ∘ b, c ∘ d) is φ(a, c) ∘ φ(b, d), for φs and operators of any arity.
//!
//! The inner φs are *anonymous*: terms that no instruction need have. The paper does not rewrite a φ that an
//! anonymous one hangs below; here every φ is normalised when it is made, down to a bound, and each
//! only once. Inputs on dead edges are ignored by both rules.

use super::{Algebra, Built, Operands};
use crate::budget::Budget;
use crate::gvn::bounds::Bound;
use crate::gvn::config::Level;
use crate::gvn::ir::{Block, Label, Op};
use crate::gvn::rule::Rule;
use crate::gvn::terms::{Term, Terms};
use crate::ids::Id;

fn live(inputs: &[Term]) -> impl Iterator<Item = Term> {
    inputs.iter().copied().filter(|&input| input != Terms::DEAD)
}

impl Algebra<'_> {
    /// The normal form of the φ of `inputs` at `join`. Some input must be live.
    pub fn phi(&mut self, join: Block, inputs: &[Term], budget: &mut Budget) -> Built {
        self.phi_at_depth(join, inputs, 0, budget)
    }

    fn phi_at_depth(&mut self, join: Block, inputs: &[Term], depth: usize, budget: &mut Budget) -> Built {
        let first = live(inputs).next().expect("a live join has a live edge");
        let uses_rules = self.level != Level::Awz;
        if uses_rules && live(inputs).all(|input| input == first) {
            return Built::exact(first, Rule::SameInputs);
        }
        let label = Label { op: Op::Phi, ty: self.terms.label(first).ty, detail: join.index() as u32 };
        let phi = self.terms.intern(label, inputs);
        if self.terms.other_form(phi).is_none()
            && uses_rules
            && self.bounds.allow(Bound::DistributedDepth, depth + 1)
            && let Some(operation) = self.distribute(join, first, inputs, depth, budget)
        {
            self.terms.link_forms(phi, operation);
        }
        match self.terms.other_form(phi) {
            Some(operation) => Built::exact(operation, Rule::Distribute),
            None => Built::exact(phi, Rule::Congruence),
        }
    }

    fn distribute(
        &mut self,
        join: Block,
        first: Term,
        inputs: &[Term],
        depth: usize,
        budget: &mut Budget,
    ) -> Option<Term> {
        let label = self.terms.label(first);
        let swapped = label.op.swapped().map(|op| Label { op, ..label });
        let is_alike = |input| self.terms.label(input) == label || Some(self.terms.label(input)) == swapped;
        if !label.op.is_pure() || !live(inputs).all(is_alike) {
            return None;
        }
        let model = Operands::from_slice(self.terms.operands(first));
        if !live(inputs).all(|input| self.same_types(&model, self.terms.operands(input)))
            || !budget.spend(inputs.len() * model.len())
        {
            return None;
        }
        let mut operands = Operands::new();
        for position in 0..model.len() {
            let pick = |&input: &Term| match input {
                Terms::DEAD => input,
                _ => self.aligned_operand(input, first, position),
            };
            let column: Operands<Term> = inputs.iter().map(pick).collect();
            operands.push(self.phi_at_depth(join, &column, depth + 1, budget).term);
        }
        let built = self.build(label, &operands);
        Some(if built.exact { built.term } else { self.plain(label, &operands) })
    }

    fn same_types(&self, left: &[Term], right: &[Term]) -> bool {
        let ty = |&term: &Term| self.terms.label(term).ty;
        left.iter().map(ty).eq(right.iter().map(ty))
    }

    /// The operand of `input` that pairs with that of `first` at `position`: operands that commute pair like with like.
    fn aligned_operand(&self, input: Term, first: Term, position: usize) -> Term {
        let (op, operands, model) =
            (self.terms.op(input), self.terms.operands(input), self.terms.operands(first));
        let is_crossed = position < 2
            && (op != self.terms.op(first)
                || op.swapped() == Some(op) && (operands[0] == model[1] || operands[1] == model[0]));
        operands[if is_crossed { 1 - position } else { position }]
    }
}
