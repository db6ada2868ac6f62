//! What a sweep knows: each value's term, who holds each term where, and which blocks run.
//!
//! **Terms.** A *leader* of a term is a value that holds it, and may stand for it in the blocks that it
//! dominates. A *victim* is a value that gives way to a *survivor*. `a` *refines* `b` when `a` may replace `b`:
//! they are equal unless `b` is poison. A victim's survivor is *faithful* when it refines the victim as the
//! function stands, with no flag dropped.
//!
//! **Invariants.** A value's term refines the value. A leader refines its term once enough flags are dropped,
//! which is left to [`super::plan`]. A *nondeterministic* value, a freeze or an approximation, is a leaf and leads
//! nothing. It is only an *instance* of its operation: it may replace a later one, but is not known to equal any.
//!
//! All of this may rest on guesses, so it lives and ends with one sweep.

use std::collections::BTreeMap;

use super::algebra::{Algebra, Built, Operands};
use super::bounds::{Bound, Bounds};
use super::evidence::Note;
use super::facts::Facts;
use super::ir::{Block, Cfg, Edge, Effects, Label, Made, Op, Program, Value};
use super::plan::{Change, Demand, Rewrite};
use super::rule::Rule;
use super::scoped::Scoped;
use super::terms::{Term, Terms};
use crate::budget::Budget;
use crate::ids::{Id, IdVec, span};

pub(crate) struct Numbering<'a> {
    pub algebra: Algebra<'a>,
    pub cfg: &'a Cfg,
    pub facts: Facts<'a>,
    pub budget: Budget,
    /// The value in hand. The host's later values are not numbered yet.
    pub cursor: Value,
    /// The first block that is not numbered to its end.
    pub frontier: Block,
    pub rewrites: Vec<Rewrite>,
    pub demands: Vec<Demand>,
    /// None unless evidence is wanted.
    pub notes: Option<Vec<Note>>,
    /// How many rewrites may lead to equalities that this sweep cannot see.
    pub leads: usize,
    term_of: IdVec<Value, Option<Term>>,
    leaders: Scoped<'a, Value>,
    instances: Scoped<'a, Value>,
    /// The value that a fact gives each user at a position.
    substitutes: BTreeMap<(Value, u32), Value>,
    live: IdVec<Block, bool>,
    survivors: IdVec<Value, Option<Value>>,
    faithful: IdVec<Value, bool>,
    /// Values made before this one belong to a discarded sweep.
    first_made: Value,
}

impl<'a> Numbering<'a> {
    /// The start of a sweep, which keeps notes if it is to `explain` itself.
    pub fn new(algebra: Algebra<'a>, cfg: &'a Cfg, explain: bool) -> Self {
        let (program, bounds) = (&*algebra.program, algebra.bounds);
        let values = program.value_count();
        let steps = bounds.limit(Bound::StepsAtLeast) + bounds.limit(Bound::StepsPerItem) * program.size();
        let mut live = IdVec::filled(cfg.block_count(), false);
        live[Block::new(0)] = true;
        Self {
            cfg,
            facts: Facts::new(bounds, values, cfg.block_count()),
            budget: Budget::new(steps as u64),
            cursor: Program::NOTHING,
            frontier: Block::new(0),
            rewrites: Vec::new(),
            demands: Vec::new(),
            notes: explain.then(Vec::new),
            leads: 0,
            term_of: algebra.leaves().clone(),
            leaders: Scoped::with_capacity(bounds, values, values / 2),
            instances: Scoped::with_capacity(bounds, 0, 0),
            substitutes: BTreeMap::new(),
            live,
            survivors: IdVec::filled(values, None),
            faithful: IdVec::default(),
            first_made: program.next_value(),
            algebra,
        }
    }

    #[inline]
    pub fn bounds(&self) -> &'a Bounds {
        self.algebra.bounds
    }

    /// The term of `value`, if it has been given one.
    #[inline]
    pub fn numbered(&self, value: Value) -> Option<Term> {
        self.term_of.get(value).copied().flatten()
    }

    /// The term of `value`; its leaf if it has no other.
    #[inline]
    pub fn term(&mut self, value: Value) -> Term {
        *self.term_of.grow_to(value).get_or_insert_with(|| self.algebra.leaf(value))
    }

    #[inline]
    pub fn set_term(&mut self, value: Value, term: Term) {
        *self.term_of.grow_to(value) = Some(term);
    }

    #[inline]
    pub fn program(&self) -> &Program {
        self.algebra.program
    }

    #[inline]
    pub fn terms(&self) -> &Terms {
        &self.algebra.terms
    }

    #[inline]
    pub fn mark_live(&mut self, block: Block) {
        self.live[block] = true;
    }

    /// Whether `block` may run. So may any block that the sweep has yet to reach.
    #[inline]
    pub fn is_live(&self, block: Block) -> bool {
        self.live[block] || block > self.frontier
    }

    /// The ways into `join` that may be taken.
    pub fn live_edges(&self, join: Block) -> smallvec::SmallVec<[Edge; 4]> {
        self.cfg.edges(join).filter(|edge| self.is_live(edge.from)).collect()
    }

    /// What stands for `value` in the rewritten function.
    #[inline]
    pub fn resolved(&self, mut value: Value) -> Value {
        while let Some(&Some(survivor)) = self.survivors.get(value) {
            value = survivor;
        }
        value
    }

    /// Whether a fact gives `user` an operand.
    pub fn has_substitutes(&self, user: Value) -> bool {
        self.substitutes.range((user, 0)..(user, u32::MAX)).next().is_some()
    }

    /// The operands that `user` has in the rewritten function. Only with these does a survivor refine its victims.
    pub fn edited_operands(&self, user: Value) -> Operands<Value> {
        let mut operands = Operands::from_slice(self.program().operands(user));
        for (&(_, position), &substitute) in self.substitutes.range((user, 0)..(user, u32::MAX)) {
            operands[position as usize] = substitute;
        }
        operands.iter_mut().for_each(|operand| *operand = self.resolved(*operand));
        operands
    }

    /// Sets one operand of `user`, which reads it in `block`.
    pub fn substitute(&mut self, user: Value, position: u32, survivor: Value, block: Block) {
        if !self.program().op(survivor).is_constant() {
            self.demands.push(Demand::Define { value: survivor, block });
        }
        self.substitutes.insert((user, position), survivor);
        self.rewrites
            .push(Rewrite { change: Change::Operand { user, position, survivor }, rule: Rule::Branch });
    }

    /// The values that this sweep has made, with the constants that it has added.
    pub fn made_values(&self) -> impl DoubleEndedIterator<Item = Value> + use<> {
        span(self.first_made.index()..self.program().value_count())
    }

    /// The host's value that refines `value` as the function stands, and is the most like its survivor.
    pub fn faithful_stand_in(&self, value: Value) -> Value {
        let survivor = self.survivors.get(value).copied().flatten();
        survivor.filter(|&survivor| self.faithful[value] && self.is_host(survivor)).unwrap_or(value)
    }

    #[inline]
    pub fn is_host(&self, value: Value) -> bool {
        self.program().made(value).is_none()
    }

    /// Whether the term of `value` stands for that value alone.
    pub fn is_leaf(&self, value: Value) -> bool {
        self.numbered(value).is_none_or(|term| self.terms().leaf_value(term) == Some(value))
    }

    /// The leader of `term` at the end of `block`, or at the cursor if that is in `block`.
    #[inline]
    pub fn leader(&self, term: Term, block: Block) -> Option<Value> {
        let own = self.algebra.constant(term).or_else(|| self.leaf_leader(term, block));
        own.or_else(|| self.leaders.visible(term, block, self.cfg).next())
    }

    #[inline]
    fn leaf_leader(&self, term: Term, block: Block) -> Option<Value> {
        let value = self.terms().leaf_value(term)?;
        let exists = value <= self.cursor || value >= self.first_made;
        (exists && self.cfg.dominates(self.terms().home(term), block)).then(|| self.resolved(value))
    }

    /// The newest leader of `term` in any block.
    #[inline]
    pub fn leader_anywhere(&self, term: Term) -> Option<Value> {
        self.leaders.all(term).next().map(|(_, leader)| leader)
    }

    /// The value that may stand for `built` in `block`, given what is known there, and why.
    #[inline]
    pub fn available(&self, built: Built, block: Block) -> Option<(Value, Rule)> {
        let root = self.root(built.term, block).0;
        let by_fact = if root == built.term { None } else { self.leader(root, block) };
        by_fact
            .map(|leader| (leader, Rule::Branch))
            .or_else(|| Some((self.leader(built.term, block)?, built.rule)))
    }

    /// The newest instance of `term` in any block.
    #[inline]
    pub fn instance_anywhere(&self, term: Term) -> Option<Value> {
        self.instances.all(term).next().map(|(_, instance)| instance)
    }

    /// An instance of `term` in `block` that has the operation of `like`.
    #[inline]
    pub fn instance(&self, term: Term, like: Value, block: Block) -> Option<Value> {
        let program = self.program();
        self.instances.visible(term, block, self.cfg).find(|&instance| {
            program.label(instance) == program.label(like)
                && (program.op(like) != Op::Phi || program.block(instance) == program.block(like))
        })
    }

    /// Lets `value` stand for `term` in the blocks that its own dominates, as far as it can.
    #[inline]
    pub fn add_leader(&mut self, term: Term, value: Value) {
        let program = &*self.algebra.program;
        let table = if program.is_nondeterministic(value) { &mut self.instances } else { &mut self.leaders };
        table.add(term, program.block(value), value);
    }

    /// Makes `value`, which computes `term` from its edited operands, the first holder of that here.
    #[inline]
    pub fn lead(&mut self, value: Value, term: Term) {
        let own = if self.program().is_nondeterministic(value) { self.algebra.leaf(value) } else { term };
        self.set_term(value, own);
        self.add_leader(term, value);
    }

    /// Replaces `victim` by a leaf that has the same operation.
    pub fn replace_by_instance(&mut self, victim: Value, survivor: Value, rule: Rule) {
        let faithful = self.refines_as_it_stands(survivor, victim);
        self.note(|| Note::Instance(survivor, victim));
        if !faithful {
            self.demands.push(Demand::Repeat { survivor, victim, edge: None });
        }
        self.record_replacement(victim, survivor, rule, faithful);
    }

    /// Replaces `victim`, and asks that `survivor` be weakened until it refines it.
    pub fn replace(&mut self, victim: Value, survivor: Value, rule: Rule) {
        let faithful = self.refines_as_it_stands(survivor, victim);
        if !faithful {
            self.demands.push(Demand::Refine { survivor, victim, rule });
        }
        self.record_replacement(victim, survivor, rule, faithful);
    }

    /// Replaces `victim`. Unless `survivor` is `faithful`, the caller has said how to weaken it.
    pub fn record_replacement(&mut self, victim: Value, survivor: Value, rule: Rule, faithful: bool) {
        let term = self.term(survivor);
        self.set_term(victim, term);
        *self.survivors.grow_to(victim) = Some(survivor);
        *self.faithful.grow_to(victim) = faithful;
        if self.is_host(victim) {
            self.rewrites.push(Rewrite { change: Change::Replace { victim, survivor }, rule });
        }
    }

    /// The common case: a constant, or a copy with the same operands and no more flags.
    fn refines_as_it_stands(&mut self, survivor: Value, victim: Value) -> bool {
        let program = self.program();
        if program.op(survivor).is_constant() {
            return true;
        }
        if !(self.is_host(survivor) && self.is_host(victim)) {
            return false;
        }
        let (kept, lost) = (program.operands(survivor), program.operands(victim));
        let stand_ins = lost.iter().map(|&operand| self.faithful_stand_in(operand));
        if program.op(victim) == Op::Phi && stand_ins.clone().all(|input| input == survivor) {
            return true;
        }
        program.label(survivor) == program.label(victim)
            && program.op(victim) != Op::Phi
            && (kept == lost || stand_ins.eq(kept.iter().copied()))
            && self.algebra.oracle.is_no_stricter(survivor, victim)
    }

    /// A new value for the function. It is a class of its own until it is numbered.
    pub fn make(&mut self, made: Made, label: Label, block: Block, operands: &[Value]) -> Value {
        let (value, rewrites) = (self.program().next_value(), self.rewrites.len());
        self.note(|| Note::Made(value, rewrites));
        self.algebra.program.make(made, label, block, operands)
    }

    /// Whether a term may be taken for one that only refines it, though no operand is replaced. Not beside a call that
    /// hides poison: one that stays has chosen its result for the poison, and a better argument does not change that.
    #[inline]
    pub fn may_refine_terms(&self) -> bool {
        !self.program().any_has(Effects::HIDES_POISON)
    }

    /// What `term` is at the end of the predecessor of `edge`, if its φs are numbered that far.
    pub fn translate(&mut self, term: Term, edge: Edge) -> Option<Built> {
        let (facts, cfg, is_numbered) = (&self.facts, self.cfg, edge.from < self.frontier);
        let term_of = &mut self.term_of;
        let built = self.algebra.substitute(term, edge.join, &mut |algebra, phi| match algebra
            .terms
            .leaf_value(phi)
        {
            None => Some(algebra.terms.operands(phi)[edge.position]),
            Some(value) if is_numbered => {
                let input = algebra.program.operands(value)[edge.position];
                let input = *term_of.grow_to(input).get_or_insert_with(|| algebra.leaf(input));
                let (root, exact) = facts.root(input, edge.from, cfg);
                Some(if exact { root } else { input })
            }
            Some(_) => None,
        });
        built.filter(|built| built.exact || self.may_refine_terms())
    }
}
