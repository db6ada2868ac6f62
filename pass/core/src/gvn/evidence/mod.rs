//! What the solver believed when it made a plan, as plain data for the checker and the printers.
//!
//! Each value has a [`Formula`], a copy of its term; values with one formula are a *class*. Nothing here is
//! trusted: the checker confirms each formula and each note that it uses.
//!
//! **Cost.** O(n log n), and nothing unless [`Config::explain`](super::Config::explain) is set.

mod formulas;

use std::collections::{BTreeMap, BTreeSet};

pub use formulas::Formula;
pub(crate) use formulas::{Formulas, Kind};

use super::ir::{Block, Op, Program, Value};
use super::numbering::Numbering;
use super::terms::Term;
use crate::ids::{Id, IdVec, span};

/// A step of a sweep that its terms and rewrites do not show.
pub(crate) enum Note {
    /// The access was taken to begin at this address.
    Address(Value, Term),
    /// The value was made when there were this many rewrites.
    Made(Value, usize),
    /// The oracle was asked to simplify the instruction on these operands.
    Asked(Value, Vec<Value>),
    /// The oracle let the second stand for the first, once they compare equal.
    Substitutable(Value, Value),
    /// The first, a leaf, was taken for the operation of the second.
    Instance(Value, Value),
    Twins(Twins),
}

/// Two loop nests that run in step.
#[derive(Clone, Debug)]
pub(crate) struct Twins {
    /// The header of each loop of the first with that of its twin, the outermost first.
    pub headers: Vec<[Block; 2]>,
    /// A number for each φ of those headers. Equal φs have equal numbers.
    pub groups: BTreeMap<Value, u32>,
    /// How many rewrites there are up to the last for these nests.
    pub rewrites: usize,
}

/// The classes of one function, and the hints by which they can be confirmed.
#[derive(Clone, Debug, Default)]
pub struct Evidence {
    pub(crate) formulas: Formulas,
    pub(crate) classes: IdVec<Value, Formula>,
    /// What each access's pointer is, given the facts there.
    pub(crate) addresses: BTreeMap<Value, Formula>,
    /// What the input of a header's φ is, if the facts on its edge say more than its class.
    pub(crate) inputs: BTreeMap<(Value, usize), Formula>,
    /// The values that were made for each rewritten instruction.
    pub(crate) made_for: BTreeMap<Value, Vec<Value>>,
    /// The operands on which the oracle simplified an instruction.
    pub(crate) questions: BTreeMap<Value, Vec<Value>>,
    pub(crate) substitutions: BTreeSet<(Value, Value)>,
    /// The leaves that were taken for the operation of each victim.
    pub(crate) instances: BTreeMap<Value, Vec<Value>>,
    pub(crate) twins: Vec<Twins>,
}

impl Evidence {
    /// Adds the twins, which are found after the classes are settled.
    pub(crate) fn with_twins(mut self: Box<Self>, numbering: &Numbering) -> Box<Self> {
        for note in numbering.notes.iter().flatten() {
            if let Note::Twins(twins) = note {
                self.twins.push(twins.clone());
            }
        }
        self
    }

    /// What `value` is believed to be. Two values with one formula are equal wherever both exist.
    pub fn class(&self, value: Value) -> Formula {
        self.classes[value]
    }
}

impl Numbering<'_> {
    /// Keeps a note, if evidence is wanted.
    #[inline]
    pub fn note(&mut self, note: impl FnOnce() -> Note) {
        if let Some(notes) = &mut self.notes {
            notes.push(note());
        }
    }
}

/// The evidence of a finished sweep, if it kept notes.
pub(crate) fn collect(numbering: &Numbering) -> Option<Box<Evidence>> {
    let (notes, program) = (numbering.notes.as_ref()?, numbering.program());
    let terms = IdVec::filled(numbering.terms().len(), State::New);
    let mut copier = Copier { numbering, evidence: Evidence::default(), terms };
    let first_made = numbering.made_values().next();
    for value in span(0..program.value_count()) {
        let is_current = numbering.is_live(program.block(value))
            && (numbering.is_host(value) || first_made.is_some_and(|first| first <= value));
        let class = match numbering.numbered(value).filter(|_| is_current) {
            Some(term) => copier.copy(term),
            None => copier.evidence.formulas.leaf(program, value),
        };
        copier.evidence.classes.push(class);
        if is_current && program.op(value) == Op::Phi && numbering.cfg.is_header(program.block(value)) {
            copier.copy_inputs(value);
        }
    }
    notes.iter().for_each(|note| copier.copy_note(note));
    Some(Box::new(copier.evidence))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    New,
    Open,
    Copied(Formula),
}

struct Copier<'c, 'a> {
    numbering: &'c Numbering<'a>,
    evidence: Evidence,
    terms: IdVec<Term, State>,
}

impl Copier<'_, '_> {
    fn copy_note(&mut self, note: &Note) {
        match *note {
            Note::Address(access, term) => {
                let address = self.copy(term);
                self.evidence.addresses.insert(access, address);
            }
            Note::Made(value, rewrites) => {
                if let Some(rewrite) = self.numbering.rewrites.get(rewrites) {
                    self.evidence.made_for.entry(rewrite.change.subject()).or_default().push(value);
                }
            }
            Note::Substitutable(lost, kept) => drop(self.evidence.substitutions.insert((lost, kept))),
            Note::Instance(instance, victim) => {
                self.evidence.instances.entry(victim).or_default().push(instance)
            }
            Note::Twins(_) => {}
            Note::Asked(value, ref operands) => drop(self.evidence.questions.insert(value, operands.clone())),
        }
    }

    fn copy_inputs(&mut self, phi: Value) {
        let (numbering, program) = (self.numbering, self.numbering.program());
        for edge in numbering.live_edges(program.block(phi)) {
            if let Some(term) = numbering.numbered(program.operands(phi)[edge.position])
                && let (root, true) = numbering.root(term, edge.from)
                && root != term
            {
                let input = self.copy(root);
                self.evidence.inputs.insert((phi, edge.position), input);
            }
        }
    }

    /// The formula of `root`. A leaf whose value gave way later is read as what that value became.
    fn copy(&mut self, root: Term) -> Formula {
        let (terms, numbering) = (self.numbering.terms(), self.numbering);
        let mut stack = vec![(root, false)];
        while let Some((term, is_ready)) = stack.pop() {
            let later = terms.leaf_value(term).and_then(|value| numbering.numbered(value));
            if is_ready {
                let formula = later.and_then(|later| self.copied(later)).unwrap_or_else(|| self.build(term));
                self.terms[term] = State::Copied(formula);
            } else if self.terms[term] == State::New {
                self.terms[term] = State::Open;
                stack.push((term, true));
                stack.extend(terms.operands(term).iter().chain(&later).map(|&part| (part, false)));
            }
        }
        self.copied(root).expect("the root is copied last")
    }

    fn copied(&self, term: Term) -> Option<Formula> {
        if let State::Copied(formula) = self.terms[term] { Some(formula) } else { None }
    }

    fn build(&mut self, term: Term) -> Formula {
        let (terms, program) = (self.numbering.terms(), self.numbering.program());
        if let Some(value) = terms.leaf_value(term).or(self.numbering.algebra.constant(term)) {
            return self.evidence.formulas.leaf(program, value);
        }
        let nothing = self.evidence.formulas.leaf(program, Program::NOTHING);
        let operands: Vec<Formula> =
            terms.operands(term).iter().map(|&operand| self.copied(operand).unwrap_or(nothing)).collect();
        let label = terms.label(term);
        let kind = if label.op == Op::Phi {
            Kind::Phi(Block::new(label.detail as usize))
        } else {
            Kind::Apply(label)
        };
        self.evidence.formulas.add(kind, label.ty, &operands)
    }
}
