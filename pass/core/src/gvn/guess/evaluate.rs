//! What terms would be if the guesses held.
//!
//! A term that no guess touches stays itself. A read whose address changes is taken to see the same memory as
//! any other read of the new address.

use super::{Guess, Guesses};
use crate::gvn::algebra::Operands;
use crate::gvn::config::Level;
use crate::gvn::gates::Gates;
use crate::gvn::ir::{Block, Edge, Op, Value};
use crate::gvn::memory::Memory;
use crate::gvn::numbering::Numbering;
use crate::gvn::terms::{Term, Terms};
use crate::ids::{Id, IdVec};

/// The deepest term that is evaluated.
const MAX_DEPTH: u32 = 150;
/// How many blocks above an edge are searched for a branch that avoids it.
const MAX_BLOCKS_ABOVE_EDGE: usize = 8;

pub(super) struct Evaluator<'e> {
    pub guesses: Guesses,
    /// No guess lies in an earlier block.
    pub floor: Block,
    /// Whether some term was too deep, or the budget ran out.
    pub gave_up: bool,
    gates: &'e mut Gates,
    memory: Option<&'e Memory>,
    /// Each term's value, with the round that found it.
    values: IdVec<Term, Option<(u32, Term)>>,
    round: u32,
    depth: u32,
}

impl<'e> Evaluator<'e> {
    pub fn new(gates: &'e mut Gates, memory: Option<&'e Memory>) -> Self {
        let (guesses, values) = (Guesses::new(), IdVec::default());
        Self { guesses, floor: Block::new(0), gave_up: false, gates, memory, values, round: 0, depth: 0 }
    }

    /// Forgets all values, because the guesses have changed.
    pub fn next_round(&mut self) {
        self.round += 1;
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
        if self.depth == MAX_DEPTH || !numbering.budget.spend(1 + numbering.terms().operands(term).len()) {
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
        self.holder_of_gate(numbering, built).unwrap_or(built)
    }

    fn leaf(&mut self, numbering: &mut Numbering, value: Value) -> Option<Term> {
        let label = numbering.program().label(value);
        let address = match label.op {
            Op::Phi => return self.guessed(numbering, value),
            Op::Load if self.memory.is_some() => {
                numbering.algebra.term(numbering.program().operands(value)[0])
            }
            Op::Read if self.memory.is_some() => numbering.call_term(value),
            _ => return None,
        };
        let address = Some(self.value(numbering, address)).filter(|&new| new != address)?;
        let twin = self.memory?.first_at(address).filter(|&first| numbering.program().label(first) == label);
        Some(match twin {
            Some(twin) => numbering.algebra.term(twin),
            None => {
                numbering.algebra.terms.intern(crate::gvn::ir::Label::new(Op::Load, label.ty), &[address])
            }
        })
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
        let term = numbering.algebra.term(numbering.program().operands(phi)[edge.position]);
        let value = self.value(numbering, term);
        // Facts on a back edge speak of the φs as they are, not as they are guessed.
        if edge.is_back() && value != term { value } else { numbering.root(value, edge.from).0 }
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
        Some(self.gated(numbering, join, &values).unwrap_or(built))
    }

    fn gated(&mut self, numbering: &mut Numbering, join: Block, inputs: &[Term]) -> Option<Term> {
        let condition = numbering.first_condition(join).filter(|_| numbering.algebra.level == Level::Full)?;
        let condition = self.value(numbering, condition);
        self.gates.prepare_rivals(numbering, condition, join);
        let gate =
            numbering.gate(join, inputs, &mut |numbering, condition| self.value(numbering, condition))?;
        Some(self.holder_of_gate(numbering, gate).unwrap_or(gate))
    }

    fn holder_of_gate(&self, numbering: &mut Numbering, term: Term) -> Option<Term> {
        let is_gate = matches!(numbering.terms().op(term), Op::Select | Op::Switch);
        let holder = is_gate.then(|| numbering.leader_anywhere(term))??;
        Some(numbering.algebra.term(holder))
    }

    /// Whether `edge` may be taken, once its join's dominator is reached.
    pub fn may_take(&mut self, numbering: &mut Numbering, edge: Edge) -> bool {
        let cfg = numbering.cfg;
        let top = if edge.is_back() { Some(edge.join) } else { cfg.dominator(edge.join) };
        let blocks = cfg.dominators(edge.from).take_while(|&block| Some(block) > top);
        numbering.algebra.level != Level::Full
            || blocks.take(MAX_BLOCKS_ABOVE_EDGE).all(|block| {
                let &[from] = cfg.predecessors(block) else { return true };
                let Some(decision) = numbering.program().decision(from) else { return true };
                let tested = numbering.algebra.term(numbering.program().operands(decision)[0]);
                let value = self.value(numbering, tested);
                value == tested || !numbering.avoids(decision, block, value, from)
            })
    }
}
