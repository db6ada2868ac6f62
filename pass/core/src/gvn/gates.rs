//! Gated φs (Yang, Horwitz and Reps): a φ as a choice by the conditions that lead to it.
//!
//! **Terms.** The *gate* of a φ is the tree of selects and switches that picks its input, from its block's
//! immediate dominator on. Paths that never arrive do not count. φs and selects with one gate are equal, in
//! whatever blocks. A gate may name values that do not dominate the φ, so it is never the φ's term: the φ is
//! only its leader.
//!
//! **Cost.** A gate is built only when the operand of its first condition is chosen by twice, and reads a
//! bounded number of blocks. Irreducible and exceptional control flow gives no gate.

use smallvec::SmallVec;

use super::algebra::Operands;
use super::bounds::{Bound, Bounds};
use super::ir::{Binary, Block, Label, Op, Value};
use super::numbering::Numbering;
use super::scoped::Scoped;
use super::terms::{Term, Terms};
use crate::ids::{Id, span};

/// What a walk along the forward edges from one block yields. No cycle on the way may be irreducible.
pub(crate) struct Choice<'a, 'n> {
    /// The result of taking the edge between two blocks, if that ends the walk. [`Terms::DEAD`] does not count.
    pub outcome: &'a dyn Fn(Block, Block) -> Option<Term>,
    /// The term to use for that of a condition.
    pub condition: &'a mut dyn FnMut(&mut Numbering<'n>, Term) -> Term,
}

impl<'n> Choice<'_, 'n> {
    /// The tree that picks the outcome of the walk from `start`.
    pub fn from(&mut self, numbering: &mut Numbering<'n>, start: Block) -> Option<Term> {
        self.at(numbering, start, &mut SmallVec::new()).filter(|&term| term != Terms::DEAD)
    }

    fn at(&mut self, numbering: &mut Numbering<'n>, block: Block, seen: &mut Seen) -> Option<Term> {
        if let Some(&(_, known)) = seen.iter().find(|entry| entry.0 == block) {
            return Some(known);
        }
        let (entry, successors) = (seen.len(), numbering.cfg.successors(block));
        if !numbering.bounds().allow(Bound::GateBlocks, entry + successors.len())
            || !numbering.budget.spend(entry + successors.len())
        {
            return None;
        }
        seen.push((block, Terms::DEAD));
        let mut arms = Operands::new();
        for &next in successors {
            arms.push(match (self.outcome)(block, next) {
                _ if !numbering.is_live(next) => Terms::DEAD,
                Some(outcome) => outcome,
                None if next <= block => Terms::DEAD,
                None => self.at(numbering, next, seen)?,
            });
        }
        seen[entry].1 = self.choose(numbering, block, &arms)?;
        Some(seen[entry].1)
    }

    fn choose(&mut self, numbering: &mut Numbering<'n>, block: Block, arms: &[Term]) -> Option<Term> {
        let mut counted = arms.iter().copied().filter(|&arm| arm != Terms::DEAD);
        let first = counted.next().unwrap_or(Terms::DEAD);
        if counted.all(|arm| arm == first) {
            return Some(first);
        }
        let (decision, ty) = (numbering.program().decision(block)?, numbering.terms().label(first).ty);
        let operands = Operands::from_slice(numbering.program().operands(decision));
        let tested = numbering.term(operands[0]);
        let tested = (self.condition)(numbering, tested);
        if numbering.program().op(decision) == Op::Branch {
            return Some(
                numbering.algebra.build(Label::new(Op::Select, ty), &[tested, arms[0], arms[1]]).term,
            );
        }
        let cases = operands.iter().zip(arms).skip(1).filter(|&(_, &arm)| arm != arms[0]);
        let mut cases: Vec<[Term; 2]> = cases.map(|(&case, &arm)| [numbering.term(case), arm]).collect();
        cases.sort_unstable();
        cases.push([tested, arms[0]]);
        Some(numbering.algebra.terms.intern(Label::new(Op::Switch, ty), cases.as_flattened()))
    }
}

type Seen = SmallVec<[(Block, Term); 16]>;

/// The joins and selects that choose by each term, so that gates are built only where two could match.
pub(crate) struct Gates<'a> {
    /// Each join, or none for a select, with its condition.
    choosers: Scoped<'a, (Option<Block>, Term)>,
    /// The joins whose φs lead their gates, in order.
    built: std::collections::BTreeSet<Block>,
}

impl<'a> Gates<'a> {
    pub fn new(bounds: &'a Bounds) -> Self {
        Self { choosers: Scoped::with_capacity(bounds, 0, 0), built: Default::default() }
    }

    /// Notes that a select, or the φs of `join`, choose by `condition`. Returns whether something before them
    /// may choose alike; if so, the earlier φs now lead their gates.
    pub fn note(
        &mut self,
        numbering: &mut Numbering,
        condition: Term,
        block: Block,
        join: Option<Block>,
    ) -> bool {
        let has_rival = self.prepare_rivals(numbering, condition, block, join);
        self.choosers.add(subject(numbering, condition), block, (join, condition));
        if has_rival {
            self.built.extend(join);
        }
        has_rival
    }

    /// Makes the φs that dominate `block` and may choose by `condition`, but for those of `own`, lead their gates.
    pub fn prepare_rivals(
        &mut self,
        numbering: &mut Numbering,
        condition: Term,
        block: Block,
        own: Option<Block>,
    ) -> bool {
        let rivals = self.choosers.visible(subject(numbering, condition), block, numbering.cfg);
        let rival = rivals.map(|rival| rival.0).find(|&join| join.is_none() || join != own);
        // Any rival before the newest was prepared when the newest was noted.
        rival.inspect(|&join| self.build(numbering, join)).is_some()
    }

    /// Makes the φs that chose by just `condition` lead their gates, so that a branch on it tells their values.
    #[inline]
    pub fn prepare_for_branch(&mut self, numbering: &mut Numbering, condition: Term, block: Block) {
        let rival = self.choosers.visible(subject(numbering, condition), block, numbering.cfg).next();
        let is_same = |other| numbering.terms().operands(other) == numbering.terms().operands(condition);
        let join = rival.filter(|rival| is_same(rival.1)).and_then(|rival| rival.0);
        self.build(numbering, join);
    }

    fn build(&mut self, numbering: &mut Numbering, join: Option<Block>) {
        let Some(join) = join.filter(|&join| self.built.insert(join)) else { return };
        let phis: Operands<Value> = numbering.program().phis(join).collect();
        for phi in phis {
            if numbering.resolved(phi) == phi
                && let inputs = numbering.input_terms(phi)
                && let Some(gate) = numbering.gate_of(join, &inputs)
            {
                numbering.add_leader(gate, phi);
            }
        }
    }
}

/// What a condition and its opposite both test.
pub(crate) fn subject(numbering: &Numbering, condition: Term) -> Term {
    match numbering.terms().op(condition) {
        Op::Compare(_) | Op::Binary(Binary::Xor) => numbering.terms().operands(condition)[0],
        _ => condition,
    }
}

impl<'n> Numbering<'n> {
    /// The condition that first decides the way into `join`.
    pub fn first_condition(&mut self, join: Block) -> Option<Term> {
        let decision = self.program().decision(self.cfg.dominator(join)?)?;
        Some(self.term(self.program().operands(decision)[0]))
    }

    /// The gate of a φ of `inputs` at `join`, which is no header.
    pub fn gate_of(&mut self, join: Block, inputs: &[Term]) -> Option<Term> {
        if !self.bounds().allow(Bound::GateBlocks, join.index() - self.cfg.dominator(join)?.index()) {
            return None;
        }
        self.nested_gate(join, inputs, self.bounds().limit(Bound::GateNesting))
    }

    /// The gate of the φ `term`.
    pub fn gate_of_term(&mut self, term: Term) -> Option<Term> {
        let inputs = Operands::from_slice(self.terms().operands(term));
        self.gate_of(self.terms().home(term), &inputs)
    }

    /// A gate in which the φs of the joins on the way are gates too.
    fn nested_gate(&mut self, join: Block, inputs: &[Term], depth: usize) -> Option<Term> {
        let start =
            self.cfg.dominator(join).filter(|_| self.bounds().allow(Bound::GateBlocks, inputs.len()))?;
        let inputs: Operands<Term> =
            inputs.iter().map(|&input| self.with_gates(input, start, depth)).collect();
        self.gate(join, &inputs, &mut |numbering, condition| numbering.with_gates(condition, start, depth))
    }

    /// `term` with gates for its φs after `start`.
    fn with_gates(&mut self, term: Term, start: Block, depth: usize) -> Term {
        let (label, home) = (self.terms().label(term), self.terms().home(term));
        let operands = Operands::from_slice(self.terms().operands(term));
        if depth == 0 || home <= start || operands.is_empty() || !self.budget.spend(operands.len()) {
            return term;
        }
        if label.op == Op::Phi {
            return self.nested_gate(home, &operands, depth - 1).unwrap_or(term);
        }
        let gated: Operands<Term> =
            operands.iter().map(|&operand| self.with_gates(operand, start, depth - 1)).collect();
        let built = (gated != operands).then(|| self.algebra.build(label, &gated));
        built.filter(|built| built.exact).map_or(term, |built| built.term)
    }

    /// The gate of a φ of `inputs` at `join`. Its conditions go through `condition`.
    pub fn gate(
        &mut self,
        join: Block,
        inputs: &[Term],
        condition: &mut dyn FnMut(&mut Self, Term) -> Term,
    ) -> Option<Term> {
        let (start, sources) = (self.cfg.dominator(join)?, self.cfg.predecessors(join));
        let mut between = span(start.index() + 1..join.index());
        if !self.bounds().allow(Bound::GateBlocks, between.len())
            || between.any(|block| self.cfg.is_entered_sideways(block))
        {
            return None;
        }
        let outcome = |from, to| match to {
            _ if to == join => sources.binary_search(&from).ok().map(|position| inputs[position]),
            _ => (to > join || to <= start).then_some(Terms::DEAD),
        };
        let gate = Choice { outcome: &outcome, condition }.from(self, start)?;
        matches!(self.terms().op(gate), Op::Select | Op::Switch).then_some(gate)
    }
}
