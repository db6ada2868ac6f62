//! Which flags must go so that each survivor is poison only when its victim was.
//!
//! **Terms.** The *cone* of a value is all that it is computed from, down to the leaves of its term. To *strip*
//! a cone is to drop every flag in it, after which the value is its term. A value is *trusted* if its being
//! poison would do no harm: the victim would be poison too, or a branch on the way would have been undefined.
//!
//! **Method.** Survivor and victim are walked side by side, through φs edge by edge. Where both apply one
//! operation to equal operands, their flags are intersected. Where they part, the survivor's cone is stripped
//! down to the trusted values.
//!
//! **Cost.** A bounded walk for each demand. Beyond the bound whole cones are stripped, each value once.

mod calls;
mod cones;
mod sources;

use super::{Demand, Weakening};
use crate::budget::Budget;
use crate::gvn::algebra::Operands;
use crate::gvn::bounds::Bound;
use crate::gvn::guess::{Guess, Guesses};
use crate::gvn::ir::{Block, Edge, Effects, Label, Op, Program, Value};
use crate::gvn::numbering::Numbering;
use crate::gvn::rule::Rule;
use crate::ids::IdVec;

/// `survivor` must refine `victim` in `block`; or, if there is an `edge`, the `victim` of after that edge.
#[derive(Clone, Copy)]
struct Pair {
    survivor: Value,
    victim: Value,
    block: Block,
    edge: Option<Edge>,
}

struct Weakener<'w, 'a> {
    numbering: &'w mut Numbering<'a>,
    weakenings: Vec<Weakening>,
    /// The headers where a φ is an expression of others. That was proven without flags, so cones go on there.
    opened: Vec<Block>,
    is_stripped: IdVec<Value, bool>,
    is_source_stripped: IdVec<Value, bool>,
    pending: Vec<Pair>,
    budget: Budget,
}

pub(super) fn weakenings(
    numbering: &mut Numbering,
    guesses: &Guesses,
    demands: Vec<Demand>,
) -> Vec<Weakening> {
    let hides_poison = numbering.program().any_has(Effects::HIDES_POISON);
    if demands.is_empty() && !hides_poison {
        return Vec::new();
    }
    let expressed = guesses
        .iter()
        .filter(|(_, guess)| matches!(guess, Guess::Is(term) if numbering.terms().op(*term).is_pure()));
    let opened = expressed.map(|(&phi, _)| numbering.program().block(phi)).collect();
    let (is_stripped, is_source_stripped) = Default::default();
    let budget =
        Budget::new((numbering.bounds().limit(Bound::PairsPerItem) * numbering.program().size()) as u64);
    let mut weakener = Weakener {
        numbering,
        weakenings: Vec::new(),
        opened,
        is_stripped,
        is_source_stripped,
        pending: Vec::new(),
        budget,
    };
    if hides_poison {
        weakener.strip_hidden_poison();
    }
    demands.into_iter().for_each(|demand| weakener.meet(demand));
    weakener.weakenings
}

impl Weakener<'_, '_> {
    fn program(&self) -> &Program {
        self.numbering.program()
    }

    fn meet(&mut self, demand: Demand) {
        match demand {
            Demand::Weaken(weakening) => self.weakenings.push(weakening),
            Demand::Repeat { survivor, victim, edge } => {
                let block = edge.map_or(self.program().block(victim), |edge| edge.from);
                self.match_instance(Pair { survivor, victim, block, edge });
            }
            Demand::Define { value, block } => self.strip(value, None, block),
            Demand::Source { source, reader, across_iterations } => {
                self.loosen_source(source, reader, across_iterations)
            }
            Demand::RefineAlong { survivor, victim, edge } => {
                self.pending.push(Pair { survivor, victim, block: edge.from, edge: Some(edge) });
            }
            Demand::Refine { survivor, .. } if self.budget.ran_out() => self.strip_wholly(survivor),
            Demand::Refine { survivor, victim, rule } => {
                let survivor = self.numbering.resolved(survivor);
                let pair = Pair { survivor, victim, block: self.program().block(victim), edge: None };
                if rule == Rule::Gate { self.match_arms(pair) } else { self.match_or_strip(pair) }
            }
        }
        let mut steps = 0;
        while let Some(pair) = self.pending.pop() {
            let has_time = self.budget.spend(1);
            let Some(pair) = self.unsettled(pair) else { continue };
            steps += 1;
            if has_time && self.numbering.bounds().allow(Bound::MatchedPairs, steps) {
                self.match_or_strip(pair)
            } else {
                self.strip_wholly(pair.survivor)
            }
        }
    }

    /// `pair` with its edge applied as far as it can be; none if it needs nothing.
    fn unsettled(&self, mut pair: Pair) -> Option<Pair> {
        if let Some(edge) = pair.edge {
            let home = self.program().block(pair.victim);
            if home == edge.join && self.program().op(pair.victim) == Op::Phi {
                (pair.victim, pair.edge) = (self.program().operands(pair.victim)[edge.position], None);
            } else if home < edge.join {
                pair.edge = None;
            }
        }
        pair.survivor = self.numbering.resolved(pair.survivor);
        let is_its_survivor = pair.edge.is_none() && pair.survivor == self.numbering.resolved(pair.victim);
        let is_undefined = matches!(self.program().op(pair.victim), Op::Undef | Op::Poison);
        (!(is_its_survivor || is_undefined || self.program().op(pair.survivor).is_constant())).then_some(pair)
    }

    fn match_or_strip(&mut self, pair: Pair) {
        let is_matched = self.match_operations(pair) || pair.edge.is_none() && self.match_choices(pair);
        if !is_matched {
            self.strip(pair.survivor, Some(pair), pair.block);
        }
    }

    /// A cone ends at a leaf, so nothing else would weaken this survivor or its operands.
    fn match_instance(&mut self, pair: Pair) {
        if self.program().op(pair.survivor) == Op::Phi {
            self.match_inputs(pair);
        } else if !self.match_operations(pair) {
            self.weakenings.push(Weakening::Strip(pair.survivor));
            self.numbering
                .edited_operands(pair.survivor)
                .into_iter()
                .for_each(|operand| self.strip_wholly(operand));
        }
    }

    fn match_operations(&mut self, pair: Pair) -> bool {
        let (label, victim_label) = (self.program().label(pair.survivor), self.program().label(pair.victim));
        let kept = self.numbering.edited_operands(pair.survivor);
        let mut lost = Operands::from_slice(self.program().operands(pair.victim));
        if !(label.op.is_pure() || label.op == Op::Freeze && pair.edge.is_none()) || kept.len() != lost.len()
        {
            return false;
        }
        if !(label == victim_label && self.are_equal(&kept, &lost, pair)) {
            if label.op.swapped().is_none_or(|op| victim_label != Label { op, ..label }) {
                return false;
            }
            lost.swap(0, 1);
            if !self.are_equal(&kept, &lost, pair) {
                return false;
            }
        }
        self.weakenings.push(Weakening::Intersect { value: pair.survivor, like: pair.victim });
        self.pending.extend(kept.iter().zip(&lost).map(|(&survivor, &victim)| Pair {
            survivor,
            victim,
            ..pair
        }));
        true
    }

    fn are_equal(&mut self, kept: &[Value], lost: &[Value], pair: Pair) -> bool {
        let numbering = &mut *self.numbering;
        kept.iter().zip(lost).all(|(&kept, &lost)| {
            let (kept, lost) = (numbering.term(kept), numbering.term(lost));
            let lost =
                pair.edge.map_or(Some(lost), |edge| numbering.translate(lost, edge).map(|built| built.term));
            let may_use_facts = numbering.facts.hold_throughout(pair.block);
            lost.is_some_and(|lost| {
                kept == lost || may_use_facts && numbering.refines(kept, lost, pair.block)
            })
        })
    }

    /// Follows a φ on either side along its edges, or a select to the arm that it takes.
    fn match_choices(&mut self, pair: Pair) -> bool {
        let Pair { survivor, victim, .. } = pair;
        let (join, victim_block) = (self.program().block(survivor), self.program().block(victim));
        if self.program().op(victim) == Op::Phi && join < victim_block {
            for edge in self.numbering.live_edges(victim_block) {
                let input = self.program().operands(victim)[edge.position];
                self.pending.push(Pair { survivor, victim: input, block: edge.from, edge: None });
            }
        } else if self.program().op(victim) == Op::Select && self.program().op(survivor) != Op::Phi {
            let arms = self.arms_taken(victim, pair.block);
            return self.pair_by_term(survivor, &arms, pair.block) == arms.len();
        } else if self.program().op(survivor) == Op::Phi && self.is_function_of_edge(pair, join) {
            self.match_inputs(pair);
        } else {
            return false;
        }
        true
    }

    /// Pairs each input of the φ that survives with what the victim is after that edge.
    fn match_inputs(&mut self, Pair { survivor, victim, .. }: Pair) {
        let is_like = self.program().op(victim) == Op::Phi && self.numbering.is_host(victim);
        self.weakenings.push(if is_like {
            Weakening::Intersect { value: survivor, like: victim }
        } else {
            Weakening::Strip(survivor)
        });
        let inputs = self.numbering.edited_operands(survivor);
        for edge in self.numbering.live_edges(self.program().block(survivor)) {
            self.pending.push(Pair {
                survivor: inputs[edge.position],
                victim,
                block: edge.from,
                edge: Some(edge),
            });
        }
    }

    /// Whether the φ that survives was shown equal to the victim edge by edge, and is no leaf of it.
    fn is_function_of_edge(&self, pair: Pair, join: Block) -> bool {
        let is_twin = self.program().op(pair.victim) == Op::Phi && self.program().block(pair.victim) == join;
        is_twin
            || !self.numbering.is_leaf(pair.survivor)
                && self.program().block(pair.victim) >= join
                && !self.trusted(Some(pair), pair.block).contains(&pair.survivor)
    }

    /// The values that a φ or select chooses among; any other value is its own.
    fn arms(&self, value: Value) -> Operands<Value> {
        self.arms_among(value, &self.numbering.edited_operands(value))
    }

    /// The arms that `victim` had. Their flags are the ones that its users bore.
    fn lost_arms(&self, victim: Value) -> Operands<Value> {
        self.arms_among(victim, self.program().operands(victim))
    }

    fn arms_among(&self, value: Value, operands: &[Value]) -> Operands<Value> {
        match self.program().op(value) {
            Op::Select => Operands::from_slice(&operands[1..]),
            Op::Phi => self
                .numbering
                .live_edges(self.program().block(value))
                .iter()
                .map(|edge| operands[edge.position])
                .collect(),
            _ => Operands::from_slice(&[value]),
        }
    }

    /// The arms that `select` may take in `block`.
    fn arms_taken(&mut self, select: Value, block: Block) -> Operands<Value> {
        let (arms, condition) = (self.lost_arms(select), self.program().operands(select)[0]);
        let condition = self.numbering.term(condition);
        let truth = self
            .numbering
            .known_truth(condition, block)
            .filter(|_| self.numbering.facts.hold_throughout(block));
        truth.map_or(arms.clone(), |truth| Operands::from_slice(&[arms[usize::from(!truth)]]))
    }

    /// Pairs `survivor` with those of `victims` that have its term. Returns how many there are.
    fn pair_by_term(&mut self, survivor: Value, victims: &[Value], block: Block) -> usize {
        let (term, before) = (self.numbering.term(survivor), self.pending.len());
        for &victim in victims {
            if self.numbering.term(victim) == term {
                self.pending.push(Pair { survivor, victim, block, edge: None });
            }
        }
        self.pending.len() - before
    }

    /// Two choices with one gate: each arm of the victim needs its like in the survivor.
    fn match_arms(&mut self, pair: Pair) {
        let (kept, lost) = (self.arms(pair.survivor), self.lost_arms(pair.victim));
        let home = self.program().block(pair.survivor);
        let terms = |this: &mut Self, arms: &[Value]| {
            let mut terms: Operands<_> = arms.iter().map(|&arm| this.numbering.term(arm)).collect();
            terms.sort_unstable();
            terms.dedup();
            terms
        };
        let held = terms(self, &kept);
        // A fact on an edge may have made one arm stand for another.
        let may_cross = held.iter().any(|&term| self.numbering.facts.mentions(term));
        if may_cross || held != terms(self, &lost) || self.numbering.cfg.is_header(home) {
            return self.strip(pair.survivor, None, pair.block);
        }
        self.weakenings.push(Weakening::Strip(pair.survivor));
        for arm in kept {
            self.pair_by_term(arm, &lost, pair.block);
        }
        if self.program().op(pair.survivor) == Op::Select {
            self.strip(self.numbering.edited_operands(pair.survivor)[0], None, pair.block);
        }
    }
}
