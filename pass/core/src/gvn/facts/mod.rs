//! Equalities that hold only where a branch, a switch or an assumption has made them true.
//!
//! **Terms.** A *fact* sends a term to a better one that refines it, in the blocks that its scope dominates.
//! Following facts leads to a term's *root*. A fact is *exact* if each side refines the other; one about
//! pointers or floating-point numbers never is, nor is one that drops an operand.
//!
//! **Closure.** When two roots merge, the users of the loser are built again on the winner and merged with
//! what they were, as in Downey, Sethi and Tarjan's congruence closure. Nothing is undone on leaving a block:
//! facts carry their scopes. The paper relabels the lighter class. Here the value that the program should use
//! must win, so the users read for one condition are bounded instead.

mod conditions;
mod implied;

use smallvec::SmallVec;

use super::algebra::Operands;
use super::bounds::{Bound, Bounds};
use super::ir::{Block, Cfg, Op, Value};
use super::numbering::Numbering;
use super::scoped::Scoped;
use super::terms::Term;
use crate::ids::IdVec;

#[derive(Clone, Copy)]
struct Fact {
    to: Term,
    exact: bool,
}

/// The facts of one sweep.
pub(crate) struct Facts<'a> {
    bounds: &'a Bounds,
    equal: Scoped<'a, Fact>,
    /// Pointers that have one address, whatever their provenance. Only a comparison cannot tell them apart.
    same_address: Scoped<'a, Term>,
    /// The comparisons that are true, under their first operands, each with its outcome.
    tested: Scoped<'a, (Term, bool)>,
    /// The facts that conditions stated outright, in the order of their blocks.
    stated: Vec<(Block, Term, Term)>,
    /// Where each block's facts begin in `stated`.
    first_stated: IdVec<Block, u32>,
    /// The blocks with an assumption that control may not come to, in order.
    pub late: Vec<Block>,
}

impl<'a> Facts<'a> {
    pub fn new(bounds: &'a Bounds, values: usize, blocks: usize) -> Self {
        Self {
            bounds,
            equal: Scoped::with_capacity(bounds, values, blocks),
            same_address: Scoped::with_capacity(bounds, 0, 0),
            tested: Scoped::with_capacity(bounds, values, blocks / 2),
            stated: Vec::with_capacity(blocks),
            first_stated: IdVec::filled(blocks, 0),
            late: Vec::new(),
        }
    }

    /// What a comparison in `block` may take `term` for.
    #[inline]
    pub fn comparand(&self, term: Term, block: Block, cfg: &Cfg) -> Term {
        self.same_address.visible(term, block, cfg).next().unwrap_or(term)
    }

    /// Whether the facts of `block` hold from its top on, and not only at its end.
    pub fn hold_throughout(&self, block: Block) -> bool {
        self.late.binary_search(&block).is_err()
    }

    /// Whether there is a fact about `term` anywhere.
    #[inline]
    pub fn mentions(&self, term: Term) -> bool {
        self.equal.mentions(term)
    }

    /// The root of `term` in `block`, and whether all facts on the way are exact.
    #[inline]
    pub fn root(&self, term: Term, block: Block, cfg: &Cfg) -> (Term, bool) {
        if self.mentions(term) { self.follow(term, block, cfg) } else { (term, true) }
    }

    fn follow(&self, mut term: Term, block: Block, cfg: &Cfg) -> (Term, bool) {
        let mut exact = true;
        for _ in 0..self.bounds.limit(Bound::FactChain) {
            let Some(fact) = self.equal.visible(term, block, cfg).next() else { break };
            (term, exact) = (fact.to, exact && fact.exact);
        }
        (term, exact)
    }
}

/// Two terms to merge. The second refines the first, and if it is `exact` the first refines the second.
#[derive(Clone, Copy)]
struct Merge {
    from: Term,
    to: Term,
    exact: bool,
}

impl Numbering<'_> {
    /// See [`Facts::root`].
    #[inline]
    pub fn root(&self, term: Term, block: Block) -> (Term, bool) {
        self.facts.root(term, block, self.cfg)
    }

    /// Whether `better` refines `worse` in `block`.
    pub fn refines(&self, better: Term, worse: Term, block: Block) -> bool {
        better == worse || {
            let (root, exact) = self.root(better, block);
            exact && root == self.root(worse, block).0
        }
    }

    /// Whether each of two terms refines the other in `block`.
    pub fn are_equal(&self, left: Term, right: Term, block: Block) -> bool {
        self.refines(left, right, block) && self.refines(right, left, block)
    }

    /// States `merge` for `block`, with all that follows from it by congruence.
    fn state(&mut self, merge: Merge, block: Block) {
        self.facts.stated.push((block, merge.from, merge.to));
        let mut pending: SmallVec<[Merge; 8]> = SmallVec::new();
        let mut next = Some(merge);
        let mut allowance = self.bounds().limit(Bound::RebuiltTerms);
        while let Some(merge) = next {
            if let Some((loser, winner)) = self.link(merge, block) {
                let users: SmallVec<[Term; 8]> = self.terms().users(loser).take(allowance).collect();
                allowance -= users.len();
                pending.extend(users.into_iter().filter_map(|user| self.rebuild(user, winner, block)));
            }
            next = pending.pop();
        }
    }

    /// Joins the roots of the two sides, and returns the loser and the winner.
    fn link(&mut self, merge: Merge, block: Block) -> Option<(Term, Term)> {
        let ((from, from_is_exact), (to, to_is_exact)) =
            (self.root(merge.from, block), self.root(merge.to, block));
        if from == to || !from_is_exact {
            return None;
        }
        let exact = merge.exact && to_is_exact;
        let (loser, winner) =
            if exact && self.rank(from, block) < self.rank(to, block) { (to, from) } else { (from, to) };
        if self.terms().op(loser).is_constant() {
            return None;
        }
        self.facts.equal.add(loser, block, Fact { to: winner, exact });
        Some((loser, winner))
    }

    /// Constants win, then the terms with the earliest leaders.
    fn rank(&self, term: Term, block: Block) -> (bool, Result<Value, Term>) {
        (!self.terms().op(term).is_constant(), self.leader(term, block).ok_or(term))
    }

    /// The merge of `user` with itself on the roots of its operands, one of which is now `winner`.
    fn rebuild(&mut self, user: Term, winner: Term, block: Block) -> Option<Merge> {
        let label = self.terms().label(user);
        let is_off_null = label.op == Op::Index && self.terms().op(winner) == Op::Constant;
        if !label.op.is_pure() || is_off_null || !self.cfg.dominates(self.terms().home(user), block) {
            return None;
        }
        if self.terms().op(self.root(user, block).0).is_constant() {
            return None;
        }
        // A term that is computed only on other paths is not worth the work.
        if !self
            .bounds()
            .chaos
            .pays(self.leader_anywhere(user).is_none() || self.leader(user, block).is_some())
        {
            return None;
        }
        let roots: Operands<(Term, bool)> =
            self.terms().operands(user).iter().map(|&term| self.root(term, block)).collect();
        let built = self.algebra.build(label, &roots.iter().map(|root| root.0).collect::<Operands<Term>>());
        // Two floating-point operations that both stay may choose different NaNs, or different zeros.
        let may_be_float =
            matches!(label.op, Op::Pure | Op::Commutative) && self.algebra.width(label.ty) == 0;
        if may_be_float && !self.terms().op(built.term).is_constant() {
            return None;
        }
        let exact = built.exact && roots.iter().all(|root| root.1);
        if !(exact || self.may_refine_terms()) {
            return None;
        }
        // What holds of a gate holds of its φ.
        let holder = (label.op == Op::Select).then(|| self.leader(user, block)).flatten();
        let from = holder.map_or(user, |holder| self.term(holder));
        Some(Merge { from, to: built.term, exact })
    }
}
