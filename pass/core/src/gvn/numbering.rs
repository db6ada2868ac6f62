//! What a sweep knows: each value's term, who holds each term where, and which blocks run.
//!
//! **Terms.** A *leader* of a term is a value that holds it, and may stand for it in the blocks that it
//! dominates. A *victim* is a value that gives way to a *survivor*. `a` *refines* `b` when `a` may replace `b`:
//! they are equal unless `b` is poison. A victim's survivor is *faithful* when it refines the victim as the
//! function stands, with no flag dropped.
//!
//! **Invariants.** A value's term refines the value. A leader refines its term once enough flags are dropped,
//! which is left to [`super::plan`].

use super::algebra::{Algebra, Built};
use super::evidence::Note;
use super::facts::Facts;
use super::ir::{Block, Cfg, Edge, Label, Made, Op, Program, Value};
use super::plan::{Change, Demand, Rewrite};
use super::rule::Rule;
use super::scoped::Scoped;
use super::terms::{Term, Terms};
use crate::budget::Budget;
use crate::ids::{Id, IdVec, span};

/// The steps that a sweep may spend on searches, for each value and operand.
const STEPS_PER_ITEM: u64 = 200;
/// The steps that even the smallest function is given.
const STEPS_AT_LEAST: u64 = 50_000;

pub(crate) struct Numbering<'a> {
    pub algebra: Algebra<'a>,
    pub cfg: &'a Cfg,
    pub facts: Facts,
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
    leaders: Scoped<Value>,
    live: IdVec<Block, bool>,
    survivors: IdVec<Value, Option<Value>>,
    faithful: IdVec<Value, bool>,
    /// Values made before this one belong to a discarded sweep.
    first_made: Value,
}

impl<'a> Numbering<'a> {
    pub fn new(algebra: Algebra<'a>, cfg: &'a Cfg) -> Self {
        let values = algebra.program.value_count();
        Self {
            algebra,
            cfg,
            facts: Facts::new(values, cfg.block_count()),
            budget: Budget::new(0),
            cursor: Program::NOTHING,
            frontier: Block::new(0),
            rewrites: Vec::new(),
            demands: Vec::new(),
            notes: None,
            leads: 0,
            leaders: Scoped::with_capacity(values, values / 2),
            live: IdVec::filled(cfg.block_count(), false),
            survivors: IdVec::filled(values, None),
            faithful: IdVec::default(),
            first_made: Program::NOTHING,
        }
    }

    /// Starts a sweep. Only the terms outlast one.
    pub fn restart(&mut self) {
        if self.frontier != Block::new(0) {
            self.facts.clear();
            self.leaders.clear();
            self.rewrites.clear();
            self.demands.clear();
            self.notes.iter_mut().for_each(Vec::clear);
            self.live.as_mut_slice().fill(false);
            self.survivors.as_mut_slice().fill(None);
        }
        let size = self.program().size();
        self.budget = Budget::new(STEPS_AT_LEAST + STEPS_PER_ITEM * size as u64);
        self.first_made = self.program().next_value();
        self.frontier = Block::new(0);
        self.leads = 0;
        self.mark_live(Block::new(0));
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
        self.algebra.numbered(value).is_none_or(|term| self.terms().leaf_value(term) == Some(value))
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

    /// Lets `value` stand for `term` in the blocks that its own dominates.
    #[inline]
    pub fn add_leader(&mut self, term: Term, value: Value) {
        self.leaders.add(term, self.program().block(value), value);
    }

    /// Gives `value` the term `term`, of which it is the first holder here.
    #[inline]
    pub fn lead(&mut self, value: Value, term: Term) {
        self.algebra.set_term(value, term);
        self.add_leader(term, value);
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
        let term = self.algebra.term(survivor);
        self.algebra.set_term(victim, term);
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

    /// What `term` is at the end of the predecessor of `edge`, if its φs are numbered that far.
    pub fn translate(&mut self, term: Term, edge: Edge) -> Option<Built> {
        let (facts, cfg, is_numbered) = (&self.facts, self.cfg, edge.from < self.frontier);
        self.algebra.substitute(term, edge.join, &mut |algebra, phi| match algebra.terms.leaf_value(phi) {
            None => Some(algebra.terms.operands(phi)[edge.position]),
            Some(value) if is_numbered => {
                let input = algebra.term(algebra.program.operands(value)[edge.position]);
                let (root, exact) = facts.root(input, edge.from, cfg);
                Some(if exact { root } else { input })
            }
            Some(_) => None,
        })
    }
}
