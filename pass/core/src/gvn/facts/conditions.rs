//! From the way into a block to facts.

use smallvec::{SmallVec, smallvec};

use super::Merge;
use crate::gvn::algebra::Operands;
use crate::gvn::bounds::Bound;
use crate::gvn::evidence::Note;
use crate::gvn::ir::{Binary, Block, Cast, Label, Op, Predicate};
use crate::gvn::numbering::Numbering;
use crate::gvn::terms::Term;

impl Numbering<'_> {
    /// States what holds on entering `block`, which is live.
    #[inline]
    pub fn enter(&mut self, block: Block) {
        self.facts.first_stated[block] = self.facts.stated.len() as u32;
        match *self.cfg.predecessors(block) {
            [] => {}
            [from] => self.state_edge(from, block),
            _ if self.cfg.is_entered_sideways(block) => {}
            _ => self.state_common_facts(block),
        }
    }

    fn state_edge(&mut self, from: Block, block: Block) {
        let (Some(decision), Some(slot)) = (self.program().decision(from), self.cfg.slot(block)) else {
            return;
        };
        let tested = self.term(self.program().operands(decision)[0]);
        match self.program().op(decision) {
            Op::Branch if !self.bounds().chaos.pays(!self.tells_nothing(tested, slot == 0, from, block)) => {}
            Op::Branch => self.assume(tested, slot == 0, block),
            _ if slot == 0 => {}
            _ => {
                let case = self.term(self.program().operands(decision)[slot]);
                self.assume_equal(tested, case, block);
            }
        }
    }

    /// Whether no one could use that `condition` is `truth` in `block`, after the branch of `from`: the block only
    /// leads round the other arm, and the condition makes no equality.
    #[inline]
    fn tells_nothing(&self, condition: Term, truth: bool, from: Block, block: Block) -> bool {
        let (Op::Compare(predicate), None) = (self.terms().op(condition), self.cfg.source(block)) else {
            return false;
        };
        let (known, join) =
            (if truth { predicate } else { predicate.inverse() }, self.cfg.successors(block)[0]);
        let is_input = |phi| self.program().label(phi).ty == self.terms().label(condition).ty;
        known.outcomes() != Predicate::EQUAL
            && self.cfg.dominator(join) == Some(from)
            && self.cfg.predecessors(join).len() <= self.bounds().limit(Bound::FactsAtJoin)
            && self.terms().users(condition).next().is_none()
            && !self.program().phis(join).any(is_input)
    }

    /// States that `condition`, which is not poison, is `truth` from here on.
    pub fn assume(&mut self, condition: Term, truth: bool, block: Block) {
        let mut pending: SmallVec<[(Term, bool); 4]> = smallvec![(condition, truth)];
        while let Some((term, truth)) = pending.pop() {
            if self.terms().op(self.root(term, block).0).is_constant() || !self.budget.spend(1) {
                continue;
            }
            let label = self.terms().label(term);
            let constant = self.algebra.truth(label.ty, truth);
            self.state(Merge { from: term, to: constant, exact: true }, block);
            let rules_out = |arm| self.algebra.integer(arm).is_some_and(|number| (number != 0) != truth);
            match (label.op, self.terms().operands(term)) {
                (Op::Binary(Binary::And), &[a, b]) if truth => pending.extend([(a, true), (b, true)]),
                (Op::Binary(Binary::Or), &[a, b]) if !truth => pending.extend([(a, false), (b, false)]),
                (Op::Binary(Binary::Xor), &[a, b]) if self.algebra.integer(b) == Some(-1) => {
                    pending.push((a, !truth))
                }
                (Op::Select, &[test, yes, no]) if rules_out(no) => {
                    pending.extend([(test, true), (yes, truth)])
                }
                (Op::Select, &[test, yes, no]) if rules_out(yes) => {
                    pending.extend([(test, false), (no, truth)])
                }
                (Op::Phi, _) => pending.extend(self.gate_of_term(term).map(|gate| (gate, truth))),
                (Op::Compare(predicate), _) => self.assume_comparison(term, predicate, truth, block),
                _ => {}
            }
        }
    }

    fn assume_comparison(&mut self, comparison: Term, predicate: Predicate, truth: bool, block: Block) {
        let (left, right) = self.algebra.pair(comparison);
        let known = if truth { predicate } else { predicate.inverse() };
        let is_equal =
            known.outcomes() == Predicate::EQUAL || self.is_bounded_opposite(known, left, right, block);
        self.facts.tested.add(left, block, (comparison, truth));
        let inverse =
            self.algebra.inverse_label(comparison).and_then(|label| self.terms().find(label, &[left, right]));
        if let Some(inverse) = inverse {
            let constant = self.algebra.truth(self.terms().label(inverse).ty, !truth);
            self.state(Merge { from: inverse, to: constant, exact: true }, block);
        }
        if is_equal {
            self.assume_equal(left, right, block);
            if !predicate.has(Predicate::FLOAT) && self.algebra.width(self.terms().label(left).ty) == 0 {
                self.assume_same_address(left, right, block);
            }
        }
    }

    fn assume_same_address(&mut self, left: Term, right: Term, block: Block) {
        let (from, to) = self.worse_and_better(left, right, block);
        if !(self.terms().op(from).is_constant() || matches!(self.terms().op(to), Op::Undef | Op::Poison)) {
            self.facts.same_address.add(from, block, to);
        }
    }

    fn worse_and_better(&self, left: Term, right: Term, block: Block) -> (Term, Term) {
        if self.rank(left, block) < self.rank(right, block) { (right, left) } else { (left, right) }
    }

    fn assume_equal(&mut self, left: Term, right: Term, block: Block) {
        if matches!(self.terms().op(right), Op::Undef | Op::Poison) {
            return;
        }
        if self.algebra.width(self.terms().label(left).ty) != 0 {
            self.state(Merge { from: left, to: right, exact: true }, block);
            if let Some((from, to)) = self.solved(left, right) {
                self.state(Merge { from, to, exact: true }, block);
            }
            return;
        }
        let (from, to) = self.worse_and_better(left, right, block);
        let host_leader = |term| self.leader(term, block).filter(|&leader| self.is_host(leader));
        if let (Some(lost), Some(kept)) = (host_leader(from), host_leader(to))
            && self.algebra.oracle.may_substitute(lost, kept)
        {
            self.note(|| Note::Substitutable(lost, kept));
            self.state(Merge { from, to, exact: false }, block);
        }
    }

    /// Two simpler terms that are equal if `left` and the constant `right` are.
    fn solved(&mut self, left: Term, right: Term) -> Option<(Term, Term)> {
        let (label, number) = (self.terms().label(left), self.algebra.integer(right)?);
        let (undo, operands): (Op, Operands<Term>) = match (label.op, self.terms().operands(left)) {
            (Op::Binary(Binary::Sub | Binary::Xor), &[a, b]) if number == 0 => return Some((a, b)),
            (Op::Binary(Binary::Add), &[_, b]) if self.algebra.integer(b).is_some() => {
                (Op::Binary(Binary::Sub), smallvec![right, b])
            }
            (Op::Cast(Cast::ZeroExtend | Cast::SignExtend), _) => {
                (Op::Cast(Cast::Truncate), smallvec![right])
            }
            _ => return None,
        };
        let unknown = self.terms().operands(left)[0];
        Some((unknown, self.algebra.build(Label::new(undo, self.terms().label(unknown).ty), &operands).term))
    }

    /// States at `join` what its first forward edge was told and the others know too. A back edge comes from a
    /// block that `join` dominates, and so loses nothing.
    fn state_common_facts(&mut self, join: Block) {
        let (cfg, bounds) = (self.cfg, self.bounds());
        let sources =
            cfg.predecessors(join).iter().copied().filter(|&from| from < join && self.is_live(from));
        let Some(first) = sources.clone().next() else { return };
        let above = cfg.dominators(first).take_while(|&block| Some(block) != cfg.dominator(join));
        let told = bounds.take(Bound::BlocksAboveJoin, above).flat_map(|block| {
            let stated = &self.facts.stated[self.facts.first_stated[block] as usize..];
            stated.iter().take_while(move |fact| fact.0 == block)
        });
        let holds = |better, worse| sources.clone().rev().all(|from| self.refines(better, worse, from));
        let common: SmallVec<[Merge; 2]> = bounds
            .take(Bound::FactsAtJoin, told)
            .filter(|&&(_, from, to)| holds(to, from))
            .map(|&(_, from, to)| Merge { from, to, exact: holds(from, to) })
            .collect();
        for merge in common {
            match self.algebra.integer(merge.to) {
                Some(number) if merge.exact && self.algebra.width(self.terms().label(merge.to).ty) == 1 => {
                    self.assume(merge.from, number != 0, join);
                }
                _ => self.state(merge, join),
            }
        }
    }
}
