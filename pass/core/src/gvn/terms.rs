//! The table of terms: each distinct expression once, so that equal expressions have equal ids.
//!
//! **Terms.** A *term* is a constant, a *leaf* that stands for one opaque value, or a label applied to older
//! terms. It carries no flags. Its *home* is the latest block among its leaves and φs: from there on it has
//! a meaning. Its *anchor* is its newest operand.
//!
//! **Finding a term** is Cai and Paige's discrimination done one item at a time: a term is filed under its
//! anchor, so only terms that share that operand are ever compared, and most anchors have one or two. Under
//! one anchor they form a digital search tree on the bits of their signatures, Downey, Sethi and Tarjan's
//! trie. Nothing is hashed, and no input makes a search longer than its signature has bits.
//!
//! The papers number a whole DAG at once, by height. Here an identity or a branch may give a value the number
//! of a lower one, so heights are not known in advance.

use std::collections::BTreeMap;
use std::iter::successors;

use super::ir::{Block, Label, Op, Program, Value};
use crate::ids::{Id, IdVec};
use crate::lists::Lists;

crate::id! {
    /// An expression. Values with the same term are equal wherever both exist and neither is poison.
    pub struct Term;
}

crate::id! {
    /// One operand of one term.
    struct Use;
}

/// Translation reads a term as a tree, so nothing is translated above an operation with more operands.
const MAX_NARROW_ARITY: usize = 4;

#[derive(Clone, Copy)]
struct Data {
    label: Label,
    home: Block,
    /// The root of the tree of the terms anchored at this one.
    anchored: Option<Term>,
    /// The subtrees below this term in its anchor's tree.
    below: [Option<Term>; 2],
    newest_use: Option<Use>,
    has_other_form: bool,
    /// See [`prefix`].
    prefix: u16,
    /// One for a φ, and one more for each operation above it; zero if the term cannot leave its home.
    phi_depth: u8,
}

/// Where a term hangs, or would hang.
#[derive(Clone, Copy)]
enum Slot {
    Root(Term),
    Below(Term, usize),
}

/// The terms of one function.
pub(crate) struct Terms {
    data: IdVec<Term, Data>,
    operands: Lists<Term, Term>,
    /// For each item of `operands` that is no constant, its term and the previous use of that operand.
    uses: IdVec<Use, (Term, Option<Use>)>,
    /// A φ's equal operation on φs, and the reverse.
    other_forms: BTreeMap<Term, Term>,
    /// How many operations may lie between a term and the φs of its home for it to be translated along an edge.
    max_phi_depth: u8,
}

impl Terms {
    /// The input of a φ on an edge that is never taken: the term of `Program::NOTHING`.
    pub const DEAD: Term = Term(std::num::NonZeroU32::MIN);

    pub fn with_capacity(terms: usize, max_phi_depth: u8) -> Self {
        Self {
            data: IdVec::with_capacity(terms),
            operands: Lists::with_capacity(terms, terms),
            uses: IdVec::with_capacity(terms * 3 / 4),
            other_forms: BTreeMap::new(),
            max_phi_depth,
        }
    }

    pub fn len(&self) -> usize {
        self.data.len()
    }

    #[inline]
    pub fn label(&self, term: Term) -> Label {
        self.data[term].label
    }

    #[inline]
    pub fn op(&self, term: Term) -> Op {
        self.data[term].label.op
    }

    #[inline]
    pub fn home(&self, term: Term) -> Block {
        self.data[term].home
    }

    #[inline]
    pub fn operands(&self, term: Term) -> &[Term] {
        &self.operands[term]
    }

    /// The value that a leaf stands for.
    #[inline]
    pub fn leaf_value(&self, term: Term) -> Option<Value> {
        let label = self.label(term);
        (label.op == Op::Opaque).then(|| Value::new(label.detail as usize))
    }

    /// Whether all that ties `term` to its home is φs, not too deep down.
    #[inline]
    pub fn can_leave_home(&self, term: Term) -> bool {
        self.data[term].phi_depth != 0
    }

    /// The terms that have `term`, which is no constant, as an operand, newest first.
    pub fn users(&self, term: Term) -> impl Iterator<Item = Term> {
        successors(self.data[term].newest_use, |&at| self.uses[at].1).map(|at| self.uses[at].0)
    }

    #[inline]
    pub fn other_form(&self, term: Term) -> Option<Term> {
        self.data[term].has_other_form.then(|| self.other_forms[&term])
    }

    /// Notes that `phi` is `operation`.
    pub fn link_forms(&mut self, phi: Term, operation: Term) {
        self.data[phi].has_other_form = true;
        self.other_forms.insert(phi, operation);
        if self.home(operation) == self.home(phi) && self.op(operation).is_pure() {
            self.data[operation].has_other_form = true;
            self.other_forms.insert(operation, phi);
            self.data[operation].phi_depth = 1;
        }
    }

    /// A new term for a constant.
    pub fn push_constant(&mut self, label: Label) -> Term {
        self.push(label, Block::new(0), 0, &[])
    }

    /// A new leaf for `value`. That of a φ can be translated, unless the φ may differ from its input.
    #[inline]
    pub fn push_leaf(&mut self, program: &Program, value: Value) -> Term {
        let label = program.label(value);
        let leaf = Label { op: Op::Opaque, ty: label.ty, detail: value.index() as u32 };
        let is_its_input = label.op == Op::Phi && !program.is_approximate(value);
        self.push(leaf, program.block(value), u8::from(is_its_input), &[])
    }

    /// The term with this signature, if there is one.
    pub fn find(&self, label: Label, operands: &[Term]) -> Option<Term> {
        self.locate(label, operands).0
    }

    /// The term with this signature. The detail of a φ is its block.
    #[inline]
    pub fn intern(&mut self, label: Label, operands: &[Term]) -> Term {
        let (found, slot) = self.locate(label, operands);
        if let Some(term) = found {
            return term;
        }
        let (home, phi_depth) = match label.op {
            Op::Phi => (Block::new(label.detail as usize), 1),
            _ => self.home_and_phi_depth(operands),
        };
        let term = self.push(label, home, phi_depth, operands);
        self.data[term].prefix = prefix(label, operands);
        *self.link(slot) = Some(term);
        term
    }

    #[inline]
    fn push(&mut self, label: Label, home: Block, phi_depth: u8, operands: &[Term]) -> Term {
        let below = [None; 2];
        let data = Data {
            label,
            home,
            anchored: None,
            below,
            newest_use: None,
            has_other_form: false,
            prefix: 0,
            phi_depth,
        };
        let term = self.data.push(data);
        self.operands.push_slice(operands);
        for &operand in operands {
            let data = &mut self.data[operand];
            if !data.label.op.is_constant() {
                data.newest_use = Some(self.uses.push((term, data.newest_use)));
            }
        }
        term
    }

    #[inline]
    fn home_and_phi_depth(&self, operands: &[Term]) -> (Block, u8) {
        // Within one home, a depth of zero must win over all others, so it wraps round to the greatest.
        let rank = |&operand: &Term| (self.data[operand].home, self.data[operand].phi_depth.wrapping_sub(1));
        let (home, below) = operands.iter().map(rank).max().expect("an operation has operands");
        let depth = match below {
            _ if below >= self.max_phi_depth => 0,
            _ if operands.len() > MAX_NARROW_ARITY => self.max_phi_depth + 1,
            _ => below + 2,
        };
        (home, depth)
    }

    #[inline]
    fn locate(&self, label: Label, operands: &[Term]) -> (Option<Term>, Slot) {
        let anchor = *operands.iter().max().expect("an operation has operands");
        let (mut slot, mut next) = (Slot::Root(anchor), self.data[anchor].anchored);
        let prefix = prefix(label, operands);
        let (mut depth, mut bits) = (0, prefix);
        while let Some(term) = next {
            let data = &self.data[term];
            if data.prefix == prefix && data.label == label && self.operands(term).iter().eq(operands) {
                break;
            }
            if depth >= u16::BITS as usize && depth % 8 == 0 {
                bits = signature_byte(label, operands, depth / 8 - 2).into();
            }
            let side = usize::from(bits & 1);
            (slot, next) = (Slot::Below(term, side), data.below[side]);
            (depth, bits) = (depth + 1, bits >> 1);
        }
        (next, slot)
    }

    #[inline]
    fn link(&mut self, slot: Slot) -> &mut Option<Term> {
        match slot {
            Slot::Root(anchor) => &mut self.data[anchor].anchored,
            Slot::Below(parent, side) => &mut self.data[parent].below[side],
        }
    }
}

/// The bits that a search reads first. One of two operands is the anchor, so their difference names the other.
#[inline]
fn prefix(label: Label, operands: &[Term]) -> u16 {
    (operands[0].index() ^ operands[operands.len() - 1].index() ^ label.detail as usize) as u16
}

/// The bytes that a search reads after the prefix: the low byte of each operand, last operand
/// first, and of the label, then the next byte of each.
#[inline]
fn signature_byte(label: Label, operands: &[Term], nth: usize) -> u8 {
    let words = operands.len() + 1;
    let (word, byte) = if nth < words { (nth, 0) } else { (nth % words, nth / words) };
    let bits = operands.iter().rev().nth(word).map_or_else(|| label.code(), |operand| operand.index() as u64);
    bits.checked_shr(8 * byte as u32).unwrap_or(0) as u8
}
