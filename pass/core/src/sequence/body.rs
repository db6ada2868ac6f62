//! A routine in SSA form, as a front end describes it.
//!
//! *Labels* are small dense integers that the front end chooses, alike for all bodies that are compared.

use std::ops::Range;

use crate::id;
use crate::ids::{Id, IdVec, span};
use crate::lists::Lists;

id! {
    /// A routine of a [`Program`](super::Program).
    pub struct Routine;
}

id! {
    /// A block of a [`Body`]. The first is the entry, and no edge leads to it.
    pub struct Block;
}

id! {
    /// A statement of a [`Body`].
    pub struct Statement;
}

/// Where a value comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    /// A parameter or constant, by its label.
    Leaf(u32),
    /// A statement that dominates the use.
    Statement(Statement),
    /// A routine, for which any that behaves alike may stand.
    Routine(Routine),
}

/// What a statement reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operand {
    /// The value.
    pub source: Source,
    /// Whether the value is a truth value, and its opposite is meant.
    pub negated: bool,
}

impl From<Source> for Operand {
    fn from(source: Source) -> Self {
        Self { source, negated: false }
    }
}

/// The allocation that an address lies in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Object {
    /// Any.
    Unknown,
    /// One that a parameter points into, which is not `Local`.
    Passed,
    /// A global variable.
    Global(Source),
    /// One that no other parameter or global variable reaches.
    Local(Source),
}

/// The bytes that an access touches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// Their allocation.
    pub object: Object,
    /// A pointer, and the offsets from it of the first byte and of the one after the last.
    pub bytes: Option<(Source, i32, i32)>,
}

impl Place {
    /// Any bytes at all.
    pub const ANYWHERE: Self = Self { object: Object::Unknown, bytes: None };

    pub(super) fn may_overlap(&self, other: &Self) -> bool {
        use Object::{Global, Local, Passed};
        match (self.bytes, other.bytes, self.object, other.object) {
            (Some(a), Some(b), ..) if a.0 == b.0 => a.1 < b.2 && b.1 < a.2,
            (.., Global(a) | Local(a), Global(b) | Local(b)) => a == b,
            (.., Local(_), Passed) | (.., Passed, Local(_)) => false,
            _ => true,
        }
    }
}

/// How far a statement is tied to its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A φ.
    Phi,
    /// A function of its operands that is defined everywhere. It matters only through its uses.
    Pure,
    /// An assignment that nothing uses, as its users read its operand. It only helps to point at a change.
    Copy,
    /// A stack slot of the entry block: the address of an allocation of its own.
    Slot,
    /// A function of its operands for which it matters under what conditions it runs.
    Test,
    /// Likewise, and after which effects, because it may be undefined.
    Partial,
    /// Likewise, and it reads memory.
    Read(Place),
    /// It changes only these bytes, to a function of its operands, and it returns.
    Write(Place),
    /// Anything else. A block with no edges ends in one.
    Effect,
}

/// What a statement does.
#[derive(Clone, Copy, Debug)]
pub struct Operation {
    /// Statements of one label do the same to equal operands.
    pub label: u32,
    /// How far it is tied to its place.
    pub kind: Kind,
    /// Whether the first two operands commute.
    pub commutes: bool,
    /// Whether the front end turned it round to put it in normal form. This only helps to point at a change.
    pub inverted: bool,
    /// A `Read` yields the first operand of a `Write` of the same bytes, if they have the same label here.
    pub content: Option<u32>,
}

impl Operation {
    /// An operation that obeys no laws.
    pub fn new(label: u32, kind: Kind) -> Self {
        Self { label, kind, commutes: false, inverted: false, content: None }
    }
}

/// A way out of a block.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// The label of the results of the block's last statement for which it is taken.
    pub outcome: u32,
    /// Where it leads.
    pub target: Block,
    /// Whether a loop that it closes is undefined if it runs for ever without effects.
    pub must_progress: bool,
}

/// A routine's statements and control flow. Blocks are added in order: statements first, then
/// [`end_block`](Self::end_block).
#[derive(Clone, Debug, Default)]
pub struct Body {
    /// The label of all that a caller sees besides the statements.
    pub signature: u32,
    /// Whether the very shape of the control flow matters.
    pub rigid: bool,
    pub(super) operations: IdVec<Statement, Operation>,
    pub(super) operands: Lists<Statement, Operand>,
    /// For a φ, the block that each operand comes from.
    pub(super) origins: Lists<Statement, Block>,
    pub(super) homes: IdVec<Statement, Block>,
    pub(super) edges: Lists<Block, Edge>,
    extents: IdVec<Block, Range<usize>>,
}

impl Body {
    /// Adds a statement other than a φ.
    pub fn push(&mut self, operation: Operation, operands: impl IntoIterator<Item = Operand>) -> Statement {
        self.push_with_origins(operation, operands, [])
    }

    /// Adds a φ with an input from each predecessor, to be [set](Self::set_inputs) later.
    pub fn push_phi(&mut self, label: u32, origins: &[Block]) -> Statement {
        let unset = origins.iter().map(|_| Source::Leaf(label).into());
        self.push_with_origins(Operation::new(label, Kind::Phi), unset, origins.iter().copied())
    }

    /// Sets the inputs of a φ, in the order of its origins.
    pub fn set_inputs(&mut self, phi: Statement, inputs: &[Operand]) {
        self.operands[phi].copy_from_slice(inputs);
    }

    fn push_with_origins(
        &mut self,
        operation: Operation,
        operands: impl IntoIterator<Item = Operand>,
        origins: impl IntoIterator<Item = Block>,
    ) -> Statement {
        self.operands.push(operands);
        self.origins.push(origins);
        self.homes.push(self.extents.next_id());
        self.operations.push(operation)
    }

    /// Ends a block. Bodies match only if they list corresponding `edges` in the same order.
    pub fn end_block(&mut self, edges: impl IntoIterator<Item = Edge>) -> Block {
        let start = self.extents.as_slice().last().map_or(0, |extent| extent.end);
        self.extents.push(start..self.operations.len());
        self.edges.push(edges)
    }

    pub(super) fn statements(
        &self,
        block: Block,
    ) -> impl DoubleEndedIterator<Item = Statement> + Clone + use<> {
        span(self.extents[block].clone())
    }

    pub(super) fn phis(&self, block: Block) -> impl Iterator<Item = Statement> {
        self.statements(block).filter(|&statement| self.operations[statement].kind == Kind::Phi)
    }

    pub(super) fn entry() -> Block {
        Block::new(0)
    }
}
