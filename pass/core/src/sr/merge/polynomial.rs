//! Polynomials in nodes, with coefficients that wrap at one width.

use crate::budget::Budget;
use crate::sr::{Node, Op, Program};

/// A coefficient times some nodes, the latest first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Term {
    nodes: Vec<Node>,
    coefficient: u128,
}

/// A sum of terms in lexicographic order, so that the last, which *leads*, has the latest node.
#[derive(Clone, Debug, Default)]
pub struct Polynomial(Vec<Term>);

impl Polynomial {
    pub fn constant(coefficient: u128) -> Self {
        Self(Vec::from_iter((coefficient != 0).then_some(Term { nodes: Vec::new(), coefficient })))
    }

    pub fn node(node: Node) -> Self {
        Self(vec![Term { nodes: vec![node], coefficient: 1 }])
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn latest(&self) -> Option<Node> {
        self.0.last()?.nodes.first().copied()
    }

    /// The factor of each power of the latest node, which it does not contain.
    pub fn split(mut self) -> Vec<Self> {
        let latest = self.latest();
        let mut factors = Vec::new();
        for mut term in self.0.drain(..) {
            let power = term.nodes.iter().take_while(|&&node| Some(node) == latest).count();
            term.nodes.drain(..power);
            factors.resize_with(power + 1, Self::default);
            factors[power].0.push(term);
        }
        factors
    }
}

/// Arithmetic on polynomials. Each term that it makes takes a step; a result is `None` when the steps run out.
pub struct Ring<'a> {
    pub program: &'a Program,
    pub mask: u128,
    pub budget: Budget,
}

impl Ring<'_> {
    pub fn add(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        self.normal([&a.0[..], &b.0].concat())
    }

    pub fn subtract(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        let negated =
            b.0.iter().map(|term| Term { coefficient: term.coefficient.wrapping_neg(), ..term.clone() });
        self.normal(a.0.iter().cloned().chain(negated).collect())
    }

    pub fn multiply(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        self.budget.spend(a.0.len() * b.0.len()).then_some(())?;
        let pairs = a.0.iter().flat_map(|a| b.0.iter().map(move |b| (a, b)));
        let products = pairs.map(|(a, b)| {
            let mut nodes = [&a.nodes[..], &b.nodes].concat();
            nodes.sort_unstable_by(|a, b| b.cmp(a));
            nodes.dedup_by(|a, b| a == b && self.program[*a].op == Op::Condition);
            Term { nodes, coefficient: a.coefficient.wrapping_mul(b.coefficient) }
        });
        self.normal(products.collect())
    }

    /// `polynomial` with each node that has a `value` replaced by it, all at once.
    pub fn substitute(
        &mut self,
        polynomial: &Polynomial,
        value: impl Fn(Node) -> Option<Polynomial>,
    ) -> Option<Polynomial> {
        let mut terms = Vec::new();
        for term in &polynomial.0 {
            let (mut nodes, mut values) = (Vec::new(), Vec::new());
            for &node in &term.nodes {
                value(node).map_or_else(|| nodes.push(node), |value| values.push(value));
            }
            let kept = Polynomial(vec![Term { nodes, coefficient: term.coefficient }]);
            terms.extend(values.iter().try_fold(kept, |product, value| self.multiply(&product, value))?.0);
        }
        self.normal(terms)
    }

    /// `polynomial` less multiples of `divisors`, until none of their leading terms divides its own.
    pub fn remainder(&mut self, mut polynomial: Polynomial, divisors: &[Polynomial]) -> Option<Polynomial> {
        while let Some(lead) = polynomial.0.last() {
            self.budget.spend(divisors.len()).then_some(())?;
            let step =
                divisors.iter().find_map(|divisor| Some((quotient(lead, divisor.0.last()?)?, divisor)));
            let Some((quotient, divisor)) = step else { break };
            let multiple = self.multiply(&Polynomial(vec![quotient]), divisor)?;
            polynomial = self.subtract(&polynomial, &multiple)?;
        }
        Some(polynomial)
    }

    fn normal(&mut self, mut terms: Vec<Term>) -> Option<Polynomial> {
        self.budget.spend(terms.iter().map(|term| 1 + term.nodes.len() / 4).sum()).then_some(())?;
        terms.sort_unstable();
        terms.dedup_by(|later, first| {
            let is_like = later.nodes == first.nodes;
            first.coefficient = first.coefficient.wrapping_add(if is_like { later.coefficient } else { 0 });
            is_like
        });
        terms.retain_mut(|term| {
            term.coefficient &= self.mask;
            term.coefficient != 0
        });
        Some(Polynomial(terms))
    }
}

/// A term that gives `dividend` when multiplied by `divisor`.
fn quotient(dividend: &Term, divisor: &Term) -> Option<Term> {
    let twos = divisor.coefficient.trailing_zeros();
    let mut wanted = divisor.nodes.iter().peekable();
    let nodes = dividend.nodes.iter().filter(|node| wanted.next_if_eq(node).is_none()).copied().collect();
    (wanted.next().is_none() && twos <= dividend.coefficient.trailing_zeros()).then(|| Term {
        nodes,
        coefficient: (dividend.coefficient >> twos).wrapping_mul(inverse(divisor.coefficient >> twos)),
    })
}

/// The inverse of an odd number. Each of Newton's steps doubles the bits that are right, and three are at first.
fn inverse(odd: u128) -> u128 {
    (0..6).fold(odd, |guess, _| guess.wrapping_mul(2u128.wrapping_sub(odd.wrapping_mul(guess))))
}
