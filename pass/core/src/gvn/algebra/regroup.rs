//! Bounded regrouping of associative integer operators.
//!
//! A tree of one operator (`-` counts as `+`) is flattened into its *parts* and one constant. Its normal form
//! leans left: the parts from oldest to newest, the subtracted ones after the others, and the constant last.
//! A tree of more than [`MAX_PARTS`] parts gives up only its constants.

use smallvec::SmallVec;

use super::integers::{evaluate, wrap};
use super::{Algebra, Built};
use crate::gvn::ir::{Binary, Label, Op, Type};
use crate::gvn::rule::Rule;
use crate::gvn::terms::Term;

const MAX_PARTS: usize = 6;

/// A flattened tree. A part is marked true if it is subtracted.
struct Tree {
    operator: Binary,
    width: u32,
    parts: SmallVec<[(Term, bool); MAX_PARTS + 2]>,
    constant: i64,
}

impl Tree {
    fn new(operator: Binary, width: u32) -> Self {
        Self { operator, width, parts: SmallVec::new(), constant: neutral(operator, width) }
    }

    /// Sorts the parts and drops those that cancel or repeat to no effect. Returns whether none was dropped.
    fn reduce(&mut self) -> bool {
        self.parts.sort_unstable();
        let before = self.parts.len();
        let mut at = 1;
        while at < self.parts.len() {
            let ((previous, was_negative), (part, is_negative)) = (self.parts[at - 1], self.parts[at]);
            match self.operator {
                _ if previous != part => at += 1,
                Binary::And | Binary::Or => drop(self.parts.remove(at)),
                operator if operator == Binary::Xor || was_negative != is_negative => {
                    self.parts.drain(at - 1..=at);
                    at = (at - 1).max(1);
                }
                _ => at += 1,
            }
        }
        if absorbing(self.operator) == Some(self.constant) {
            self.parts.clear();
        }
        self.parts.sort_by_key(|&(_, is_negative)| is_negative);
        self.parts.len() == before
    }
}

fn neutral(operator: Binary, width: u32) -> i64 {
    match operator {
        Binary::Mul => wrap(1, width).unwrap_or(1),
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

/// The associative operator whose trees `op` belongs to.
fn family(op: Op) -> Option<Binary> {
    match op {
        Op::Binary(Binary::Sub) => Some(Binary::Add),
        Op::Binary(operator) => Some(operator),
        _ => None,
    }
}

impl Algebra<'_> {
    /// The normal form of `left operator right`; none if that is the plain term.
    pub(super) fn regroup(&mut self, operator: Binary, ty: Type, left: Term, right: Term) -> Option<Built> {
        let (associative, width) = (family(Op::Binary(operator))?, self.width(ty));
        let is_subtree = |term| family(self.terms.op(term)) == Some(associative);
        let is_nested = is_subtree(left) || is_subtree(right);
        let is_special = |term| {
            self.integer(term).is_some_and(|number| {
                operator == Binary::Sub
                    || number == neutral(associative, width)
                    || absorbing(associative) == Some(number)
            })
        };
        if !(is_nested || left == right || is_special(left) || is_special(right)) {
            return self.negated_comparison(operator, left, right);
        }
        let mut tree = [true, false].into_iter().find_map(|whole| {
            let mut tree = Tree::new(associative, width);
            self.flatten(&mut tree, left, false, whole)?;
            self.flatten(&mut tree, right, operator == Binary::Sub, whole)?;
            Some(tree)
        })?;
        let exact = tree.reduce();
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

    fn negated_comparison(&mut self, operator: Binary, left: Term, right: Term) -> Option<Built> {
        if operator != Binary::Xor {
            return None;
        }
        let (comparison, _) =
            [(left, right), (right, left)].into_iter().find(|pair| self.integer(pair.1) == Some(-1))?;
        Some(Built::exact(self.inverse(comparison)?, Rule::Identity))
    }

    /// Adds `term` to `tree`: its `whole` subtree, or only its constant. Fails if the tree grows too large.
    fn flatten(&self, tree: &mut Tree, mut term: Term, negative: bool, whole: bool) -> Option<()> {
        // Left operands are followed in the loop, and a subtree on the right waits its turn.
        let mut waiting: SmallVec<[(Term, bool); MAX_PARTS]> = SmallVec::new();
        let mut negative = negative;
        for _ in 0..4 * MAX_PARTS {
            let op = self.terms.op(term);
            if let Some(number) = self.integer(term) {
                let operator = if negative { Binary::Sub } else { tree.operator };
                tree.constant = evaluate(operator, tree.width, tree.constant, number)?;
            } else if family(op) == Some(tree.operator)
                && (whole || self.integer(self.pair(term).1).is_some())
            {
                let (left, right) = self.pair(term);
                waiting.push((right, negative != (op == Op::Binary(Binary::Sub))));
                term = left;
                continue;
            } else if tree.parts.len() < MAX_PARTS {
                tree.parts.push((term, negative));
            } else {
                return None;
            }
            match waiting.pop() {
                Some(next) => (term, negative) = next,
                None => return Some(()),
            }
        }
        None
    }

    fn assemble(&mut self, tree: &Tree, ty: Type) -> Term {
        let apply = |this: &mut Self, operator, left, right| {
            this.plain(Label::new(Op::Binary(operator), ty), &[left, right])
        };
        let (mut term, rest, constant_is_used) = match tree.parts.split_first() {
            Some((&(first, false), rest)) => (first, rest, false),
            _ => (self.integer_term(ty, tree.constant), &tree.parts[..], true),
        };
        for &(part, negative) in rest {
            term = apply(self, if negative { Binary::Sub } else { tree.operator }, term, part);
        }
        if !constant_is_used && tree.constant != neutral(tree.operator, tree.width) {
            let constant = self.integer_term(ty, tree.constant);
            term = apply(self, tree.operator, term, constant);
        }
        term
    }
}
