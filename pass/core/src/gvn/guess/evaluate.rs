//! What terms would be if the guesses held.
//!
//! A term that no guess touches stays itself. A read whose address changes is taken to see the same memory as
//! any other read of the new address.

use std::collections::BTreeMap;

use super::{Guess, Guesses};
use crate::gvn::algebra::Operands;
use crate::gvn::bounds::Bound;
use crate::gvn::config::Level;
use crate::gvn::gates::{Gates, subject};
use crate::gvn::ir::{Block, Content, Edge, Label, Op, Value};
use crate::gvn::memory::Memory;
use crate::gvn::numbering::Numbering;
use crate::gvn::terms::{Term, Terms};
use crate::ids::{Id, IdVec};

/// How many operations are looked through for the load or call that a condition tests.
const MAX_STEPS_TO_UNKNOWN: usize = 4;

pub(super) struct Evaluator<'e, 'a> {
    pub guesses: Guesses,
    /// No guess lies in an earlier block.
    pub floor: Block,
    /// Whether some term was too deep, or the budget ran out.
    pub gave_up: bool,
    gates: &'e mut Gates<'a>,
    memory: Option<&'e Memory>,
    /// Each term's value, with the round that found it.
    values: IdVec<Term, Option<(u32, Term)>>,
    /// This round's φs and selects that have no gates yet, by the subjects of their conditions.
    choosers: BTreeMap<Term, Operands<Term>>,
    first_by_gate: BTreeMap<Term, Term>,
    round: u32,
    depth: usize,
}

impl<'e, 'a> Evaluator<'e, 'a> {
    pub fn new(gates: &'e mut Gates<'a>, memory: Option<&'e Memory>) -> Self {
        let (guesses, values, choosers, first_by_gate) = Default::default();
        Self {
            guesses,
            floor: Block::new(0),
            gave_up: false,
            gates,
            memory,
            values,
            choosers,
            first_by_gate,
            round: 0,
            depth: 0,
        }
    }

    /// Forgets all values, because the guesses have changed.
    pub fn next_round(&mut self) {
        self.round += 1;
        self.choosers.clear();
        self.first_by_gate.clear();
    }

    #[inline]
    pub fn value(&mut self, numbering: &mut Numbering, term: Term) -> Term {
        if numbering.terms().home(term) < self.floor {
            return term;
        }
        if let Some(&Some((round, value))) = self.values.get(term)
            && round == self.round
        {
            return value;
        }
        if !numbering.bounds().allow(Bound::EvaluatedDepth, self.depth + 1)
            || !numbering.budget.spend(1 + numbering.terms().operands(term).len())
        {
            self.gave_up = true;
            return term;
        }
        *self.values.grow_to(term) = Some((self.round, term));
        self.depth += 1;
        let value = self.evaluate(numbering, term);
        self.depth -= 1;
        self.values[term] = Some((self.round, value));
        value
    }

    fn evaluate(&mut self, numbering: &mut Numbering, term: Term) -> Term {
        if let Some(value) = numbering.terms().leaf_value(term) {
            return self.leaf(numbering, value).unwrap_or(term);
        }
        let (label, operands) =
            (numbering.terms().label(term), Operands::from_slice(numbering.terms().operands(term)));
        if label.op == Op::Phi {
            return self.phi(numbering, Block::new(label.detail as usize), &operands).unwrap_or(term);
        }
        let values: Operands<Term> = operands.iter().map(|&operand| self.value(numbering, operand)).collect();
        if values == operands {
            return term;
        }
        let built = numbering.algebra.build(label, &values).term;
        match numbering.terms().op(built) {
            Op::Select => self.first_with_gate(numbering, built, numbering.terms().operands(built)[0]),
            Op::Commutative => simplified(numbering, term, &operands, &values).unwrap_or(built),
            _ => built,
        }
    }

    fn leaf(&mut self, numbering: &mut Numbering, value: Value) -> Option<Term> {
        let label = numbering.program().label(value);
        let address = match label.op {
            Op::Phi => return self.guessed(numbering, value),
            op if op != Op::Read && numbering.program().is_nondeterministic(value) => {
                return self.instance(numbering, value);
            }
            Op::Load if self.memory.is_some() => numbering.term(numbering.program().operands(value)[0]),
            Op::Read if self.memory.is_some() => numbering.call_term(value),
            _ => return None,
        };
        let address = Some(self.value(numbering, address)).filter(|&new| new != address)?;
        let algebra = &mut numbering.algebra;
        if let Some(pointer) = algebra.constant(address)
            && let Some(Content::Constant(held)) =
                algebra.oracle.content(algebra.program, pointer, None, 0, label.ty)
        {
            return Some(algebra.leaf(held));
        }
        let twin = self.memory?.first_at(address).filter(|&first| numbering.program().label(first) == label);
        Some(match twin {
            Some(twin) => numbering.term(twin),
            None => numbering.algebra.terms.intern(Label::new(Op::Load, label.ty), &[address]),
        })
    }

    /// The instance that would replace the nondeterministic `value`, if its operands change.
    fn instance(&mut self, numbering: &mut Numbering, value: Value) -> Option<Term> {
        let operands = numbering.edited_operands(value);
        let before: Operands<Term> = operands.iter().map(|&operand| numbering.term(operand)).collect();
        let after: Operands<Term> = before.iter().map(|&operand| self.value(numbering, operand)).collect();
        if after == before {
            return None;
        }
        let term = numbering.algebra.build(numbering.program().label(value), &after).term;
        Some(numbering.instance_anywhere(term).map_or(term, |instance| numbering.term(instance)))
    }

    fn guessed(&mut self, numbering: &mut Numbering, phi: Value) -> Option<Term> {
        let term = match *self.guesses.get(&phi)? {
            Guess::Is(term) => term,
            Guess::Invariant => {
                let edges = numbering.live_edges(numbering.program().block(phi));
                let entry =
                    edges.into_iter().find(|&edge| !edge.is_back() && self.may_take(numbering, edge))?;
                return Some(self.input(numbering, phi, entry));
            }
        };
        Some(self.value(numbering, term))
    }

    /// What `edge` brings to `phi`.
    pub fn input(&mut self, numbering: &mut Numbering, phi: Value, edge: Edge) -> Term {
        let term = numbering.term(numbering.program().operands(phi)[edge.position]);
        let value = self.value(numbering, numbering.root(term, edge.from).0);
        // Facts on a back edge speak of the φs as they are, not as they are guessed.
        if edge.is_back() { value } else { numbering.root(value, edge.from).0 }
    }

    fn phi(&mut self, numbering: &mut Numbering, join: Block, inputs: &[Term]) -> Option<Term> {
        let mut values = Operands::new();
        for (edge, &input) in numbering.cfg.edges(join).zip(inputs) {
            let is_taken = input != Terms::DEAD && self.may_take(numbering, edge);
            values.push(if is_taken { self.value(numbering, input) } else { Terms::DEAD });
        }
        if *values == *inputs || values.iter().all(|&value| value == Terms::DEAD) {
            return None;
        }
        let built = numbering.algebra.phi(join, &values, &mut numbering.budget).term;
        if numbering.terms().op(built) != Op::Phi
            || values.contains(&built)
            || numbering.leader_anywhere(built).is_some()
        {
            return Some(built);
        }
        let condition = numbering.first_condition(join).filter(|_| numbering.algebra.level == Level::Full);
        let condition = condition.map(|condition| self.value(numbering, condition));
        Some(condition.map_or(built, |condition| self.first_with_gate(numbering, built, condition)))
    }

    /// The first φ or select with the gate of `chooser`, which is one too and chooses by `condition`.
    fn first_with_gate(&mut self, numbering: &mut Numbering, chooser: Term, condition: Term) -> Term {
        let join_of = |numbering: &Numbering, term| {
            (numbering.terms().op(term) == Op::Phi).then(|| numbering.terms().home(term))
        };
        let (join, block) = (join_of(numbering, chooser), numbering.terms().home(chooser));
        let has_rival = self.gates.prepare_rivals(numbering, condition, block, join);
        let waiting = self.choosers.entry(subject(numbering, condition)).or_default();
        if !has_rival && waiting.first().is_none_or(|&first| join_of(numbering, first) == join) {
            waiting.push(chooser);
            return chooser;
        }
        // The first stays, to tell later ones that they have a rival.
        let waiting = std::mem::replace(waiting, waiting.first().copied().into_iter().collect());
        let mut first = chooser;
        for term in waiting.into_iter().chain([chooser]) {
            let inputs = Operands::from_slice(numbering.terms().operands(term));
            let gate = join_of(numbering, term).and_then(|join| {
                numbering.gate(join, &inputs, &mut |numbering, condition| self.value(numbering, condition))
            });
            let gate = gate.unwrap_or(term);
            let holder = numbering.leader_anywhere(gate).map(|holder| numbering.term(holder));
            first = holder.unwrap_or_else(|| *self.first_by_gate.entry(gate).or_insert(term));
        }
        first
    }

    /// Whether `edge` may be taken, once its join's dominator is reached.
    pub fn may_take(&mut self, numbering: &mut Numbering, edge: Edge) -> bool {
        let cfg = numbering.cfg;
        let top = if edge.is_back() { Some(edge.join) } else { cfg.dominator(edge.join) };
        let blocks = cfg.dominators(edge.from).take_while(|&block| Some(block) > top);
        numbering.algebra.level != Level::Full
            || numbering.bounds().take(Bound::BlocksAboveEdge, blocks).all(|block| {
                let &[from] = cfg.predecessors(block) else { return true };
                let Some(decision) = numbering.program().decision(from) else { return true };
                let tested = numbering.term(numbering.program().operands(decision)[0]);
                let value =
                    if tests_unknown(numbering, tested) { tested } else { self.value(numbering, tested) };
                value == tested || !numbering.avoids(decision, block, value, from)
            })
    }
}

/// What the oracle makes of a holder of `term`, if some of its `operands` become the constants among `values`.
fn simplified(numbering: &mut Numbering, term: Term, operands: &[Term], values: &[Term]) -> Option<Term> {
    let holder = numbering.leader_anywhere(term).filter(|&holder| numbering.is_host(holder))?;
    let (algebra, original) = (&numbering.algebra, numbering.program().operands(holder));
    let constant = |operand| {
        algebra.constant(values[operands.iter().position(|&term| Some(term) == numbering.numbered(operand))?])
    };
    let changed: Operands<Value> =
        original.iter().map(|&operand| constant(operand).unwrap_or(operand)).collect();
    (*changed != *original && algebra.level == Level::Full).then_some(())?;
    let algebra = &mut numbering.algebra;
    let result = algebra.oracle.simplify(algebra.program, holder, &changed)?;
    let result = numbering.term(result);
    Some(operands.iter().position(|&operand| operand == result).map_or(result, |position| values[position]))
}

/// Whether `condition` compares a constant with bits of a load or a call, which no guess is likely to decide.
fn tests_unknown(numbering: &Numbering, mut condition: Term) -> bool {
    let terms = numbering.terms();
    for _ in 0..MAX_STEPS_TO_UNKNOWN {
        condition = match *terms.operands(condition) {
            [only] => only,
            [first, last] if terms.op(last).is_constant() && terms.op(condition) != Op::Phi => first,
            _ => break,
        };
    }
    terms
        .leaf_value(condition)
        .is_some_and(|value| matches!(numbering.program().op(value), Op::Load | Op::Opaque))
}
