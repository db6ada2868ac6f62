//! Products in normal form.

use crate::ids::Id;
use crate::sr::{Node, Op, Program, Temporary, Type};

/// A constant times some nodes. Constants are folded and the nodes are in order, so `c·d` is `d·c`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial {
    pub ty: Type,
    pub coefficient: u128,
    /// The product of further invariants, which all come before some invariant among the `factors`.
    pub rest: Option<Temporary>,
    /// Each dominates the next.
    pub factors: Vec<Node>,
}

impl Monomial {
    pub fn one(ty: Type) -> Self {
        Self { ty, coefficient: 1, rest: None, factors: Vec::new() }
    }

    /// This monomial with other `factors`.
    pub fn with(&self, program: &Program, factors: impl IntoIterator<Item = Node>) -> Self {
        let mut product = Self { factors: Vec::with_capacity(self.factors.len() + 1), ..*self };
        for factor in factors {
            match program[factor].op {
                Op::Constant(bits) => product.coefficient = product.coefficient.wrapping_mul(bits),
                _ => product.factors.push(factor),
            }
        }
        product.coefficient &= program.mask(self.ty);
        product.factors.sort_unstable();
        product
    }

    /// Whether it is nothing but its factors.
    pub fn is_bare(&self) -> bool {
        self.coefficient == 1 && self.rest.is_none()
    }

    /// The small integers that spell it, without the factor `omitted`.
    pub fn key(&self, omitted: Option<Node>, position: usize) -> Option<u32> {
        const BYTES: usize = size_of::<u128>();
        match position.checked_sub(BYTES) {
            None => Some(self.coefficient.to_le_bytes()[position].into()),
            Some(0) => Some(self.ty.index() as u32),
            Some(1) => Some(self.rest.map_or(0, |rest| rest.index() as u32 + 1)),
            Some(after) => self.tail(omitted).nth(after - 2).map(|factor| factor.index() as u32),
        }
    }

    /// The factors other than `omitted`.
    pub fn tail(&self, omitted: Option<Node>) -> impl Iterator<Item = Node> {
        self.factors.iter().copied().filter(move |&factor| Some(factor) != omitted)
    }
}
