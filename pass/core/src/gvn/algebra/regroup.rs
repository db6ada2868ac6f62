//! Bounded regrouping of associative integer operators.
//!
//! A tree of one operator is flattened into its *parts* and one constant. In a sum, `-`, `~` and a product by a
//! constant give a part a *factor*. The normal form leans left: the parts from oldest to newest, the subtracted
//! ones after the others, and the constant last. A tree of too many parts gives up only its
//! constants.

use smallvec::SmallVec;

use super::integers::{evaluate, wrap};
use super::{Algebra, Built};
use crate::gvn::bounds::Bound;
use crate::gvn::ir::{Binary, Label, Op, Type};
use crate::gvn::rule::Rule;
use crate::gvn::terms::Term;

type Parts = SmallVec<[(Term, i64); 6]>;

/// A flattened tree. Outside a sum, every factor is one.
struct Tree {
    operator: Binary,
    width: u32,
    parts: Parts,
    constant: i64,
}

fn neutral(operator: Binary) -> i64 {
    match operator {
        Binary::Mul => 1,
        Binary::And => -1,
        _ => 0,
    }
}

fn absorbing(operator: Binary) -> Option<i64> {
    match operator {
        Binary::Mul | Binary::And => Some(0),
        Binary::Or => Some(-1),
        _ => None,
    }
}

impl Algebra<'_> {
    /// The normal form of `left operator right`; none if that is the plain term.
    pub(super) fn regroup(&mut self, operator: Binary, ty: Type, left: Term, right: Term) -> Option<Built> {
        let width = self.width(ty);
        let (family, sign) = match operator {
            // One bit has no number 1 to be a factor.
            Binary::Add | Binary::Sub if width == 1 => (Binary::Xor, 1),
            Binary::Mul if width == 1 => (Binary::And, 1),
            Binary::Sub => (Binary::Add, -1),
            _ => (operator, 1),
        };
        let is_nested = self.opens(family, left) || self.opens(family, right);
        let is_special =
            |term| self.integer(term).is_some_and(|number| sign < 0 || (-1..=1).contains(&number));
        let is_step =
            operator == Binary::Add && [left, right].iter().all(|&term| self.integer(term) != Some(0));
        if !(is_nested || left == right || width == 1 || !is_step && (is_special(left) || is_special(right)))
        {
            return None;
        }
        if let Some(inverse) = self.negated_comparison(family, left, right) {
            return Some(Built::exact(inverse, Rule::Identity));
        }
        let mut tree = self.tree(family, width, &[(left, 1), (right, sign)])?;
        if let (Binary::Mul, &[(only, _)]) = (family, &tree.parts[..])
            && tree.constant != 0
        {
            tree = self.tree(Binary::Add, width, &[(only, tree.constant)])?;
        }
        let exact = self.reduce(&mut tree)?;
        let term = self.assemble(&tree, ty);
        let is_plain = self.terms.op(term) == Op::Binary(operator)
            && [(left, right), (right, left)].contains(&self.pair(term));
        let rule = match () {
            _ if is_plain => Rule::Congruence,
            _ if is_nested => Rule::Regroup,
            _ => Rule::Identity,
        };
        Some(Built { term, exact, rule })
    }

    /// Whether `term` may be more than one part of a tree of `family`, or bring a factor, or absorb a part.
    #[inline]
    fn opens(&self, family: Binary, term: Term) -> bool {
        use Binary::*;
        let Op::Binary(operator) = self.terms.op(term) else { return false };
        let last = || self.integer(self.pair(term).1);
        match (family, operator) {
            (Add | Mul, Add | Sub) | (And | Or, And | Or) => true,
            (Add, Mul) => last().is_some(),
            (Add | Mul, Xor) => last() == Some(-1),
            _ => family == operator,
        }
    }

    fn negated_comparison(&mut self, family: Binary, left: Term, right: Term) -> Option<Term> {
        let is_negation = |pair: &(Term, Term)| family == Binary::Xor && self.integer(pair.1) == Some(-1);
        let (comparison, _) = [(left, right), (right, left)].into_iter().find(is_negation)?;
        self.inverse(comparison)
    }

    fn tree(&self, operator: Binary, width: u32, roots: &[(Term, i64)]) -> Option<Tree> {
        [true, false].into_iter().find_map(|whole| {
            let mut tree = Tree { operator, width, parts: Parts::new(), constant: neutral(operator) };
            self.flatten(&mut tree, Parts::from_slice(roots), whole).map(|()| tree)
        })
    }

    /// Adds `pending` to `tree`: `whole` subtrees, or only their constants. Fails if the tree grows too large.
    fn flatten(&self, tree: &mut Tree, mut pending: Parts, whole: bool) -> Option<()> {
        use Binary::*;
        let (is_sum, width) = (tree.operator == Add, tree.width);
        let times = |factor: i64, by: i64| wrap(i128::from(factor) * i128::from(by), width);
        for _ in 0..8 * self.bounds.limit(Bound::RegroupedParts) {
            let Some((term, factor)) = pending.pop() else { return Some(()) };
            if let Some(number) = self.integer(term) {
                let number = if is_sum { times(factor, number)? } else { number };
                tree.constant = evaluate(tree.operator, width, tree.constant, number)?;
                continue;
            }
            let operator = if let Op::Binary(operator) = self.terms.op(term) { Some(operator) } else { None };
            let (left, right) = if operator.is_some() { self.pair(term) } else { (term, term) };
            let last = self.integer(right);
            let may_open = whole && matches!(factor, 1 | -1) || last.or(self.integer(left)).is_some();
            match (operator, last) {
                (Some(operator), _) if operator == tree.operator && may_open => {
                    pending.extend([(left, factor), (right, factor)])
                }
                (Some(Sub), _) if is_sum && may_open => {
                    pending.extend([(left, factor), (right, times(factor, -1)?)])
                }
                (Some(Mul), Some(by)) if is_sum => pending.push((left, times(factor, by)?)),
                (Some(Xor), Some(-1)) if is_sum => {
                    pending.extend([(left, times(factor, -1)?), (right, factor)])
                }
                _ if self.bounds.allow(Bound::RegroupedParts, tree.parts.len() + 1) => {
                    tree.parts.push((term, factor))
                }
                _ => return None,
            }
        }
        None
    }

    /// Sorts the parts, and drops those that cancel or make no difference. Returns whether that is exact.
    fn reduce(&mut self, tree: &mut Tree) -> Option<bool> {
        tree.parts.sort_unstable();
        let (mut kept, mut exact) = (Parts::new(), true);
        for &(part, factor) in &tree.parts {
            let Some(earlier) = kept.last_mut().filter(|earlier| earlier.0 == part) else {
                kept.push((part, factor));
                continue;
            };
            let sum = evaluate(Binary::Add, tree.width, earlier.1, factor);
            match tree.operator {
                Binary::And | Binary::Or => exact = false,
                Binary::Xor => (earlier.1, exact) = (earlier.1 ^ 1, false),
                // Two uses of an undefined value may differ, so `x + x` cannot stand for `2 * x`.
                Binary::Add if sum == Some(0) || self.is_never_undef(part) => earlier.1 = sum?,
                _ => kept.push((part, factor)),
            }
        }
        let is_absorbed = |part: Term| match (tree.operator, self.terms.op(part)) {
            (Binary::And, Op::Binary(Binary::Or)) | (Binary::Or, Op::Binary(Binary::And)) => {
                tree.parts.iter().any(|other| self.terms.operands(part).contains(&other.0))
            }
            _ => false,
        };
        let before = kept.len();
        kept.retain(|&mut (part, factor)| {
            factor != 0 && !is_absorbed(part) && absorbing(tree.operator) != Some(tree.constant)
        });
        kept.sort_by_key(|&(_, factor)| factor == -1);
        tree.parts = kept;
        Some(exact && tree.parts.len() == before)
    }

    fn assemble(&mut self, tree: &Tree, ty: Type) -> Term {
        let apply = |this: &mut Self, operator, left, right| {
            this.plain(Label::new(Op::Binary(operator), ty), &[left, right])
        };
        let with_constant = |this: &mut Self, operator, term, number| {
            let constant = this.integer_term(ty, number);
            apply(this, operator, term, constant)
        };
        let scaled = |this: &mut Self, (part, factor)| match factor {
            1 | -1 => part,
            _ => with_constant(this, Binary::Mul, part, factor),
        };
        let (mut term, rest, constant) = match tree.parts[..] {
            [(only, -1)] if tree.constant == -1 => return with_constant(self, Binary::Xor, only, -1),
            [] | [(_, -1), ..] => {
                (self.integer_term(ty, tree.constant), &tree.parts[..], neutral(tree.operator))
            }
            [first, ref rest @ ..] => (scaled(self, first), rest, tree.constant),
        };
        for &part in rest {
            let operand = scaled(self, part);
            term = apply(self, if part.1 == -1 { Binary::Sub } else { tree.operator }, term, operand);
        }
        if constant == neutral(tree.operator) {
            term
        } else {
            with_constant(self, tree.operator, term, constant)
        }
    }
}
