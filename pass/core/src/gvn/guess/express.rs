//! Rule 2 at a header: an expression of other φs that has a φ's inputs.
//!
//! Candidates come from the φ's own inputs, with the other φs' inputs in them put back as those φs, and from the
//! expressions of those φs that the function already computes.

use super::evaluate::Evaluator;
use super::speculate::Row;
use super::{Guess, Guesses};
use crate::gvn::algebra::Operands;
use crate::gvn::bounds::Bound;
use crate::gvn::ir::{Block, Edge};
use crate::gvn::numbering::Numbering;
use crate::gvn::terms::Term;

/// The deepest that another φ's input is looked for.
const MAX_DEPTH: u32 = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// It may be used in an expression, or get one.
    Open,
    /// It stands for itself, and may be used in an expression.
    Base,
    /// It has an expression, or had one in the last round.
    Derived,
}

/// The φs of one header, one for each class.
pub(super) struct Basis<'r> {
    header: Block,
    edges: &'r [Edge],
    rows: Vec<(&'r Row, Role)>,
    computed: Option<Vec<Term>>,
}

impl<'r> Basis<'r> {
    pub fn new(
        header: Block,
        edges: &'r [Edge],
        rows: impl Iterator<Item = &'r Row>,
        guesses: &Guesses,
    ) -> Self {
        let role = |row: &Row| match guesses.get(&row.phi) {
            None => Role::Base,
            Some(Guess::Invariant) => Role::Open,
            Some(Guess::Is(_)) => Role::Derived,
        };
        Self { header, edges, rows: rows.map(|row| (row, role(row))).collect(), computed: None }
    }

    /// An expression for the φ at `index`.
    pub fn express(
        &mut self,
        numbering: &mut Numbering,
        evaluator: &mut Evaluator,
        index: usize,
    ) -> Option<Term> {
        let (row, role) = self.rows[index];
        if role == Role::Base
            || self.rows.len() < 2
            || !numbering.bounds().allow(Bound::RelatedPhis, self.rows.len())
        {
            return None;
        }
        self.rows[index].1 = Role::Derived;
        let mut candidates = Operands::new();
        if let Some(&Guess::Is(current)) = evaluator.guesses.get(&row.phi) {
            candidates.push(current);
        }
        for way in [0, self.edges.len() - 1] {
            candidates.extend(self.abstracted(numbering, row.inputs[way], way, MAX_DEPTH));
        }
        let computed = self.computed.take().unwrap_or_else(|| self.computed_expressions(numbering));
        let ty = numbering.terms().label(row.term).ty;
        let found = candidates.iter().chain(&computed).copied().find(|&candidate| {
            let is_operation =
                numbering.terms().op(candidate).is_pure() && numbering.terms().home(candidate) == self.header;
            is_operation
                && numbering.terms().label(candidate).ty == ty
                && self.fits(numbering, evaluator, candidate, row)
        });
        self.computed = Some(computed);
        self.rows[index].1 = if found.is_some() { Role::Derived } else { Role::Base };
        found
    }

    fn usable(&self) -> impl Iterator<Item = (usize, &'r Row)> {
        self.rows
            .iter()
            .enumerate()
            .filter(|(_, row)| row.1 != Role::Derived)
            .map(|(index, row)| (index, row.0))
    }

    /// `term` with the inputs that `way` brings to the usable φs put back as those φs; none if it has none.
    fn abstracted(&self, numbering: &mut Numbering, term: Term, way: usize, depth: u32) -> Option<Term> {
        if let Some((_, row)) =
            self.usable().find(|(_, row)| row.inputs[way] == term).filter(|_| depth < MAX_DEPTH)
        {
            return Some(row.term);
        }
        let label = Some(numbering.terms().label(term)).filter(|label| label.op.is_pure() && depth > 0)?;
        numbering.budget.spend(self.rows.len()).then_some(())?;
        let before = Operands::from_slice(numbering.terms().operands(term));
        let abstracted = |&operand: &Term| match numbering.terms().op(operand).is_constant() {
            true => operand,
            false => self.abstracted(numbering, operand, way, depth - 1).unwrap_or(operand),
        };
        let after: Operands<Term> = before.iter().map(abstracted).collect();
        (after != before).then(|| numbering.algebra.build(label, &after).term)
    }

    /// The operations on this header's φs that some instruction computes.
    fn computed_expressions(&self, numbering: &Numbering) -> Vec<Term> {
        let (terms, most) = (numbering.terms(), numbering.bounds().limit(Bound::ComputedExpressions));
        let mut found: Vec<Term> = self.rows.iter().map(|row| row.0.term).collect();
        let mut next = 0;
        while next < found.len() && found.len() < self.rows.len() + most {
            for user in terms.users(found[next]).take(most) {
                if terms.home(user) == self.header && terms.can_leave_home(user) && !found.contains(&user) {
                    found.push(user);
                }
            }
            next += 1;
        }
        found.retain(|&term| numbering.leader_anywhere(term).is_some());
        found
    }

    /// Whether `candidate` has the inputs of `row`. If so, the φs in it must stand for themselves.
    fn fits(
        &mut self,
        numbering: &mut Numbering,
        evaluator: &mut Evaluator,
        candidate: Term,
        row: &Row,
    ) -> bool {
        let mut used = Operands::new();
        let fits = (0..self.edges.len()).all(|way| {
            let arriving = numbering.algebra.substitute(candidate, self.header, &mut |_, phi| {
                let (index, base) = self.usable().find(|(_, base)| base.term == phi)?;
                used.push(index);
                Some(base.inputs[way])
            });
            arriving.is_some_and(|arriving| {
                // What the candidate takes from outside the header is not evaluated yet.
                let may_change = numbering.terms().home(arriving.term) < self.header;
                arriving.term == row.inputs[way]
                    || may_change && evaluator.value(numbering, arriving.term) == row.inputs[way]
            })
        });
        if fits {
            used.into_iter().for_each(|index| self.rows[index].1 = Role::Base);
        }
        fits
    }
}
