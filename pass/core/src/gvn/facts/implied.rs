//! Comparisons that an earlier comparison of the same operand decides.

use crate::gvn::algebra::wrap;
use crate::gvn::bounds::Bound;
use crate::gvn::ir::{Block, Op, Predicate};
use crate::gvn::numbering::Numbering;
use crate::gvn::terms::Term;

impl Numbering<'_> {
    /// The value that the condition `term` must have in `block`, if it has but one.
    pub fn known_truth(&self, term: Term, block: Block) -> Option<bool> {
        let number = self.algebra.integer(self.root(term, block).0);
        number.map(|number| number != 0).or_else(|| self.implied_truth(term, block))
    }

    /// Whether `known` is `<=` or `>=` on integers, and the comparison before it said the other.
    pub(super) fn is_bounded_opposite(
        &self,
        known: Predicate,
        left: Term,
        right: Term,
        block: Block,
    ) -> bool {
        let says_so = |(comparison, truth)| {
            let opposite = if truth { known.swapped() } else { known.swapped().inverse() };
            self.terms().op(comparison) == Op::Compare(opposite) && self.algebra.pair(comparison).1 == right
        };
        known.has(Predicate::EQUAL)
            && !known.has(Predicate::FLOAT)
            && !known.is_symmetric()
            && self.facts.tested.visible(left, block, self.cfg).next().is_some_and(says_so)
    }

    /// The result of `term` in `block`, if it is a comparison and an earlier one decides it.
    #[inline]
    pub fn implied_truth(&self, term: Term, block: Block) -> Option<bool> {
        let Op::Compare(asked) = self.terms().op(term) else { return None };
        let (left, right) = self.algebra.pair(term);
        let mut earlier =
            self.bounds().take(Bound::Comparisons, self.facts.tested.visible(left, block, self.cfg));
        earlier.find_map(|(comparison, truth)| {
            let Op::Compare(predicate) = self.terms().op(comparison) else { return None };
            let (known, bound) =
                (if truth { predicate } else { predicate.inverse() }, self.algebra.pair(comparison).1);
            match (self.algebra.integer(bound), self.algebra.integer(right)) {
                (Some(a), Some(b)) => {
                    by_constants(known, a, asked, b, self.algebra.width(self.terms().label(left).ty))
                }
                _ if bound == right => by_outcomes(known, asked),
                _ => None,
            }
        })
    }
}

/// `x asked y`, given `x known y`.
fn by_outcomes(known: Predicate, asked: Predicate) -> Option<bool> {
    let same_order = known.has(Predicate::SIGNED) == asked.has(Predicate::SIGNED);
    if !(same_order || known.is_symmetric() || asked.is_symmetric()) {
        return None;
    }
    match known.outcomes() & asked.outcomes() {
        0 => Some(false),
        shared => (shared == known.outcomes()).then_some(true),
    }
}

/// `x asked b`, given `x known a`. Both change only at their constants and where an order wraps round.
fn by_constants(known: Predicate, a: i64, asked: Predicate, b: i64, width: u32) -> Option<bool> {
    let excludes_another =
        known.outcomes() == Predicate::LESS | Predicate::GREATER && asked.is_symmetric() && a != b;
    if width > 64 || excludes_another {
        return None;
    }
    let edges = [a.into(), b.into(), 0, 1i128 << (width - 1)];
    let points =
        edges.into_iter().flat_map(|edge| [edge - 1, edge, edge + 1]).filter_map(|point| wrap(point, width));
    let mut results = points.filter(|&x| known.holds(x, a)).map(|x| asked.holds(x, b));
    let first = results.next()?;
    results.all(|result| result == first).then_some(first)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn predicates() -> impl Iterator<Item = Predicate> + Clone {
        let unsigned = (1..7).map(Predicate);
        unsigned
            .clone()
            .chain(unsigned.filter(|p| !p.is_symmetric()).map(|p| Predicate(p.0 | Predicate::SIGNED)))
    }

    /// The one result that `asked` has wherever `known` is true.
    fn by_trial(cases: impl Iterator<Item = (bool, bool)>) -> Option<bool> {
        let results: Vec<bool> = cases.filter(|case| case.0).map(|case| case.1).collect();
        results.first().copied().filter(|&first| results.iter().all(|&result| result == first))
    }

    #[test]
    fn every_implication_on_four_bits_is_found_and_no_other() {
        let pairs = || (-8..8).flat_map(|a| (-8..8).map(move |b| (a, b)));
        for (known, asked) in predicates().flat_map(|known| predicates().map(move |asked| (known, asked))) {
            let cases = pairs().map(|(x, y)| (known.holds(x, y), asked.holds(x, y)));
            assert_eq!(by_outcomes(known, asked), by_trial(cases), "{known:?} {asked:?}");
            for (a, b) in pairs() {
                let cases = (-8..8).map(|x| (known.holds(x, a), asked.holds(x, b)));
                assert_eq!(
                    by_constants(known, a, asked, b, 4),
                    by_trial(cases),
                    "{known:?} {a} {asked:?} {b}"
                );
            }
        }
    }
}
