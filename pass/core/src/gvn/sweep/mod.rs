//! The sweep: one pass over the live blocks, dominators first, that numbers every value.
//!
//! It is the only prover. It assumes nothing round a cycle but its [`Guesses`], and it ends by saying which of
//! those it could not confirm; if there is one, all its results are void.
//!
//! **Cost.** Linear in the function, plus searches that spend from the budget.

mod edges;
mod phis;

use super::algebra::{Algebra, Built, Operands};
use super::bounds::Bound;
use super::config::{Config, Level};
use super::evidence::Note;
use super::gates::Gates;
use super::guess::Guesses;
use super::ir::{Block, Cfg, Effects, Label, Op, Value};
use super::memory::Memory;
use super::numbering::Numbering;
use super::plan::{Change, Rewrite};
use super::rule::Rule;
use super::terms::Term;
use crate::ids::{Id, IdVec};

pub(crate) struct Sweep<'a> {
    pub numbering: Numbering<'a>,
    pub gates: Gates<'a>,
    pub memory: Option<Memory>,
    config: Config,
    /// Whether control may leave the current block between its top and the cursor.
    after_barrier: bool,
    /// The terms that some edge into their home does not bring.
    is_lacking: IdVec<Term, bool>,
}

/// An operand that a fact lets go: its position, and the value to use.
type Substitutions = smallvec::SmallVec<[(u32, Value); 2]>;

impl<'a> Sweep<'a> {
    /// Numbers the function, and returns the φs whose guesses are wrong.
    pub fn run(algebra: Algebra<'a>, cfg: &'a Cfg, config: Config, guesses: &Guesses) -> (Self, Vec<Value>) {
        let numbering = Numbering::new(algebra, cfg, config.explain);
        let mut sweep = Self {
            gates: Gates::new(numbering.bounds()),
            memory: (config.memory && config.level == Level::Full)
                .then(|| Memory::new(&numbering, config.pre)),
            numbering,
            config,
            after_barrier: false,
            is_lacking: IdVec::default(),
        };
        sweep.number_blocks(guesses);
        let wrong = sweep.close_headers(guesses);
        (sweep, wrong)
    }

    /// Ends the sweep and all that it found. What is left holds whatever was guessed.
    pub fn discard(self) -> Algebra<'a> {
        self.numbering.algebra
    }

    fn number_blocks(&mut self, guesses: &Guesses) {
        let cfg = self.numbering.cfg;
        for block in cfg.blocks() {
            let is_side_door = cfg.is_entered_sideways(block)
                && cfg.dominator(block).is_some_and(|up| self.numbering.is_live(up));
            if is_side_door {
                self.numbering.mark_live(block);
            }
            if self.numbering.is_live(block) {
                self.number_block(block, guesses);
            }
            self.numbering.frontier = Block::new(block.index() + 1);
        }
    }

    #[inline]
    fn is_full(&self) -> bool {
        self.config.level == Level::Full
    }

    fn number_block(&mut self, block: Block, guesses: &Guesses) {
        self.after_barrier = false;
        if self.is_full() {
            self.numbering.enter(block);
        }
        if self.numbering.cfg.source(block).is_some() {
            self.number_phis(block, guesses);
        }
        let mut taken = None;
        for value in self.numbering.program().values(block) {
            self.numbering.cursor = value;
            match self.numbering.program().op(value) {
                op if op.is_pure() => self.number_operation(value, block),
                op if op.is_constant() || op == Op::Phi => continue,
                Op::Freeze => self.number_freeze(value, block),
                Op::Branch | Op::Switch if self.is_full() => taken = self.decide(value, block),
                op if self.is_full() => self.number_effect(op, value, block),
                _ => {}
            }
            self.after_barrier |= self.numbering.program().effects(value).has(Effects::BARRIER);
        }
        let successors = self.numbering.cfg.successors(block);
        for &next in taken.map_or(successors, |slot| &successors[slot..=slot]) {
            self.numbering.mark_live(next);
        }
    }

    #[inline]
    fn number_operation(&mut self, value: Value, block: Block) {
        let label = self.numbering.program().label(value);
        let mut substitutions = Substitutions::new();
        let (operands, is_changed) = self.operand_terms(value, block, &mut substitutions);
        let known_terms = self.numbering.terms().len();
        let mut built = self.numbering.algebra.build(label, &operands);
        if label.op == Op::Select && self.is_full() {
            self.gates.note(&mut self.numbering, operands[0], block, None);
        }
        let op = self.numbering.terms().op(built.term);
        let is_new =
            built.term.index() >= known_terms && op.is_pure() && !matches!(op, Op::Compare(_) | Op::Select);
        if !is_new && let Some((survivor, rule)) = self.survivor(built, block) {
            let by_fact = rule == Rule::Congruence && !substitutions.is_empty();
            return self.numbering.replace(value, survivor, if by_fact { Rule::Branch } else { rule });
        }
        if !built.exact {
            built = Built::exact(self.numbering.algebra.plain(label, &operands), Rule::Congruence);
            if let Some((survivor, rule)) = self.numbering.available(built, block) {
                return self.numbering.replace(value, survivor, rule);
            }
        }
        if let Some(survivor) = self.numbering.instance(built.term, value, block) {
            return self.numbering.replace_by_instance(value, survivor, Rule::Congruence);
        }
        if let (Op::Compare(_), &[left, right]) = (label.op, &operands[..])
            && let Some(survivor) = self.by_comparands(label, [left, right], block)
        {
            return self.numbering.replace(value, survivor, Rule::Branch);
        }
        let is_gone = self.is_full()
            && ((is_changed || self.may_simplify(label.op, &operands))
                && self.simplify(value, block, &substitutions)
                || self.number_across_edges(value, built.term, block, !substitutions.is_empty()));
        if !is_gone {
            self.numbering.lead(value, built.term);
            self.substitute(value, block, &substitutions);
        }
    }

    #[inline]
    fn survivor(&mut self, built: Built, block: Block) -> Option<(Value, Rule)> {
        let numbering = &mut self.numbering;
        if let Some(truth) = numbering.implied_truth(built.term, block) {
            let constant = numbering.algebra.truth(numbering.terms().label(built.term).ty, truth);
            return Some((numbering.algebra.constant(constant)?, Rule::Implied));
        }
        let (survivor, rule) = numbering.available(built, block)?;
        let is_phi = numbering.program().op(survivor) == Op::Phi;
        let rule = match numbering.terms().op(built.term) {
            Op::Select if is_phi && numbering.term(survivor) != built.term => Rule::Gate,
            _ if is_phi && rule == Rule::Congruence && numbering.is_host(survivor) => Rule::Distribute,
            _ => rule,
        };
        Some((survivor, rule))
    }

    /// The survivor of the comparison `label`, with what its `operands` are known to compare equal to.
    #[inline]
    fn by_comparands(&mut self, label: Label, operands: [Term; 2], block: Block) -> Option<Value> {
        let comparands = operands.map(|term| self.numbering.facts.comparand(term, block, self.numbering.cfg));
        if comparands == operands {
            return None;
        }
        let built = self.numbering.algebra.build(label, &comparands);
        self.survivor(built, block).map(|(survivor, _)| survivor)
    }

    /// The terms of the operands of `value`, given the facts of `block`, and whether any operand changes.
    #[inline]
    fn operand_terms(
        &mut self,
        value: Value,
        block: Block,
        substitutions: &mut Substitutions,
    ) -> (Operands<Term>, bool) {
        let numbering = &mut self.numbering;
        let (mut terms, mut is_changed) = (Operands::new(), false);
        for position in 0..numbering.program().operands(value).len() {
            let operand = numbering.program().operands(value)[position];
            let mut term = numbering.term(operand);
            is_changed |= numbering.resolved(operand) != operand;
            if let Some(better) = numbering.better_value(term, block) {
                substitutions.push((position as u32, better));
                (term, is_changed) = (numbering.term(better), true);
            }
            terms.push(term);
        }
        (terms, is_changed)
    }

    #[inline]
    fn substitute(&mut self, user: Value, block: Block, substitutions: &Substitutions) {
        for &(position, survivor) in substitutions {
            self.numbering.substitute(user, position, survivor, block);
        }
    }

    /// Whether the oracle may know an identity for an operation that the solver has none for: one that undoes
    /// another such, or that commutes and has a constant or the same operand twice.
    #[inline]
    fn may_simplify(&self, op: Op, operands: &[Term]) -> bool {
        let terms = self.numbering.terms();
        !op.has_rules()
            && (!terms.op(operands[0]).has_rules()
                || op == Op::Commutative
                    && (terms.op(operands[1]).is_constant() || operands[0] == operands[1]))
    }

    /// Asks the oracle, which sees the function as it stands, and so only operands that are faithful.
    fn simplify(&mut self, value: Value, block: Block, substitutions: &Substitutions) -> bool {
        let numbering = &mut self.numbering;
        let original = numbering.program().operands(value);
        let mut operands: Operands<Value> =
            original.iter().map(|&operand| numbering.faithful_stand_in(operand)).collect();
        for &(position, better) in
            substitutions.iter().filter(|entry| numbering.program().op(entry.1).is_constant())
        {
            operands[position as usize] = better;
        }
        if *operands == *original && numbering.program().op(value).has_rules()
            || numbering.program().effects(value).has(Effects::BARRIER)
        {
            return false;
        }
        let algebra = &mut numbering.algebra;
        let Some(result) = algebra.oracle.simplify(algebra.program, value, &operands) else { return false };
        let survivor = numbering.resolved(result);
        let is_earlier = result < value && numbering.cfg.dominates(numbering.program().block(result), block);
        let is_usable = is_earlier || numbering.program().op(result).is_constant();
        if is_usable {
            numbering.note(|| Note::Asked(value, operands.to_vec()));
            let faithful = survivor == numbering.faithful_stand_in(result);
            numbering.record_replacement(value, survivor, Rule::Simplify, faithful);
        }
        is_usable
    }

    /// Two freezes of one value may be made one, but are not known to be equal.
    fn number_freeze(&mut self, value: Value, block: Block) {
        let is_full = self.is_full();
        let numbering = &mut self.numbering;
        let (label, operand) = (numbering.program().label(value), numbering.program().operands(value)[0]);
        let (frozen, stand_in) = (numbering.term(operand), numbering.faithful_stand_in(operand));
        if is_full && stand_in != operand && numbering.algebra.oracle.is_never_poison(stand_in) {
            return numbering.record_replacement(value, stand_in, Rule::Identity, true);
        }
        let term = numbering.algebra.terms.intern(label, &[frozen]);
        match numbering.instance(term, value, block) {
            Some(survivor) => numbering.replace_by_instance(value, survivor, Rule::Congruence),
            None => numbering.lead(value, term),
        }
    }

    #[inline]
    fn number_effect(&mut self, op: Op, value: Value, block: Block) {
        let numbering = &mut self.numbering;
        if let Some(memory) = &mut self.memory
            && memory.number(numbering, value, self.after_barrier)
        {
            return;
        }
        for position in 0..numbering.program().operands(value).len() {
            let operand = numbering.program().operands(value)[position];
            let better = numbering.numbered(operand).and_then(|term| numbering.better_value(term, block));
            // The operand of a lifetime marker must stay the object itself. No such object is ever null.
            let program = numbering.program();
            if let Some(better) = better
                .filter(|&better| program.op(operand) != Op::Allocate || program.op(better) == Op::Constant)
            {
                numbering.substitute(value, position as u32, better, block);
            }
        }
        if op == Op::Assume {
            let condition = numbering.term(numbering.program().operands(value)[0]);
            numbering.assume(condition, true, block);
            numbering.facts.late.extend(self.after_barrier.then_some(block));
        }
    }

    /// The one slot that `decision` can take, if its condition is known.
    fn decide(&mut self, decision: Value, block: Block) -> Option<usize> {
        let numbering = &mut self.numbering;
        let tested = numbering.term(numbering.program().operands(decision)[0]);
        let Some(slot) = numbering.slot_taken(decision, tested, block) else {
            self.gates.prepare_for_branch(numbering, tested, block);
            return None;
        };
        numbering.rewrites.push(Rewrite { change: Change::Decide { decision, slot }, rule: Rule::DeadEdge });
        Some(slot)
    }
}

impl Numbering<'_> {
    /// The value that the facts of `block` prefer to a holder of `term`.
    #[inline]
    fn better_value(&self, term: Term, block: Block) -> Option<Value> {
        let root = self.root(term, block).0;
        if root == term { None } else { self.leader(root, block) }
    }

    /// Whether `decision` does not lead to `next` when its condition is `tested`, given the facts of `block`.
    pub fn avoids(&self, decision: Value, next: Block, tested: Term, block: Block) -> bool {
        let successors = self.cfg.successors(self.program().block(decision));
        self.bounds().allow(Bound::SwitchSlots, successors.len())
            && self.slot_taken(decision, tested, block).is_some_and(|slot| successors[slot] != next)
    }

    /// The slot that `decision`, at the end of `block`, takes when its condition is `tested`.
    fn slot_taken(&self, decision: Value, tested: Term, block: Block) -> Option<usize> {
        if self.program().op(decision) == Op::Branch {
            return self.known_truth(tested, block).map(|truth| usize::from(!truth));
        }
        let selector = self.root(tested, block).0;
        let constant = self.algebra.integer(selector).and(self.algebra.constant(selector))?;
        let cases = &self.program().operands(decision)[1..];
        Some(cases.iter().position(|&case| case == constant).map_or(0, |case| case + 1))
    }
}
