//! The edits that a search asks for.

use super::{Loop, Node, Type};
use crate::id;
use crate::ids::IdVec;

id! {
    /// A new value.
    pub struct Temporary;
}

/// A value, old or new.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// These bits in every lane, of the type that its user has.
    Constant(u128),
    /// A node of the program.
    Node(Node),
    /// A temporary.
    Temporary(Temporary),
}

impl Operand {
    /// The node, if it is one.
    pub fn node(self) -> Option<Node> {
        if let Self::Node(node) = self { Some(node) } else { None }
    }
}

/// How a temporary gets its value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Upkeep {
    /// Right after `node`, by the same operation on other operands: a sum, difference, select or φ.
    Beside {
        /// The node that it follows.
        node: Node,
        /// One for each operand of `node`. A select keeps its condition.
        operands: Vec<Operand>,
    },
    /// By multiplying, on the way into a loop.
    Before {
        /// The loop.
        region: Loop,
        /// The type of the factors.
        ty: Type,
        /// At least one factor. A constant comes last.
        factors: Vec<Operand>,
    },
}

impl Upkeep {
    /// The values that it reads.
    pub fn operands(&self) -> &[Operand] {
        let (Self::Beside { operands, .. } | Self::Before { factors: operands, .. }) = self;
        operands
    }

    pub(super) fn operands_mut(&mut self) -> &mut [Operand] {
        let (Self::Beside { operands, .. } | Self::Before { factors: operands, .. }) = self;
        operands
    }
}

/// A node, and a value that equals it and is available wherever it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Replacement {
    /// The node.
    pub node: Node,
    /// The value.
    pub by: Operand,
}

/// Edits to a program.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// The new values, each but a φ after those that it reads.
    pub temporaries: IdVec<Temporary, Upkeep>,
    /// The nodes whose uses move, in order.
    pub replacements: Vec<Replacement>,
    /// The computed nodes that nothing needs then, in order.
    pub useless: Vec<Node>,
    /// The nodes that must have the same value at every use, which an undefined one need not.
    pub pinned: Vec<Node>,
    /// The computed nodes that must be defined wherever the pinned ones are, and so may make no promise.
    pub unpromising: Vec<Node>,
}
