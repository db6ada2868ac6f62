//! The integer and address arithmetic of a function.

use super::{Block, Flow, Loop};
use crate::id;
use crate::ids::IdVec;
use crate::lists::Lists;

id! {
    /// A value. Nodes are numbered by block, and within a block in order of execution, [`Op::Phi`]s first. So a
    /// node comes after all that dominate it.
    pub struct Node;
}

id! {
    /// A type whose lanes are integers, or addresses, that wrap at one width.
    pub struct Type;
}

/// How a node is computed. All operands but a condition wrap at the node's own width.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// These bits in every lane. A type wider than 128 bits has only 0 and 1 as constants.
    Constant(u128),
    /// Any other definition: the paper's *spoiler*.
    Opaque,
    /// An unknown that is 0 or 1, for a `Select`.
    Condition,
    /// Its operand.
    Copy,
    /// A sum. An address is its first operand plus an integer.
    Add,
    /// A difference.
    Subtract,
    /// A product.
    Multiply,
    /// The second operand if the first, a `Condition`, holds, and else the third.
    Select,
    /// One operand for each predecessor of its block.
    Phi,
}

/// What is known of one node.
#[derive(Clone, Copy, Debug)]
pub struct Definition {
    /// How it is computed.
    pub op: Op,
    /// Its type.
    pub ty: Type,
    /// Where it is computed. Constants and arguments are in the first block.
    pub block: Block,
    /// Whether no instruction computes it, as with a narrow counter seen at a greater width.
    pub is_latent: bool,
    /// Whether something uses it that no node stands for.
    pub is_observed: bool,
    /// Whether `op` describes it only thanks to a promise, such as that a sum does not overflow.
    pub is_promised: bool,
    /// Whether other nodes rest on promises that it makes.
    pub is_promising: bool,
    /// Whether it is a `Select` whose condition is found by reading the other operands again.
    pub rereads: bool,
}

impl Definition {
    /// A node that an instruction computes, with no promise and no observer.
    pub fn new(op: Op, ty: Type, block: Block) -> Self {
        let [is_latent, is_observed, is_promised, is_promising, rereads] = [false; 5];
        Self { op, ty, block, is_latent, is_observed, is_promised, is_promising, rereads }
    }
}

/// A function's arithmetic, in SSA form.
#[derive(Clone, Debug)]
pub struct Program {
    flow: Flow,
    widths: IdVec<Type, u32>,
    definitions: IdVec<Node, Definition>,
    operands: Lists<Node, Node>,
    needs: Lists<Node, Node>,
}

impl Program {
    /// A program with no node yet.
    pub fn new(flow: Flow) -> Self {
        let (operands, needs) = Default::default();
        Self { flow, widths: IdVec::default(), definitions: IdVec::default(), operands, needs }
    }

    /// Adds a type whose lanes wrap at `width` bits.
    pub fn add_type(&mut self, width: u32) -> Type {
        self.widths.push(width)
    }

    /// Adds the next node. `needs` are the nodes that must stay if it does: its operands, unless some are latent.
    pub fn push(&mut self, definition: Definition, operands: &[Node], needs: &[Node]) -> Node {
        self.operands.push(operands.iter().copied());
        self.needs.push(needs.iter().copied());
        self.definitions.push(definition)
    }

    /// The control flow.
    pub fn flow(&self) -> &Flow {
        &self.flow
    }

    /// Every node, in order.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node> + ExactSizeIterator + Clone + use<> {
        self.definitions.ids()
    }

    /// The operands of `node`.
    pub fn operands(&self, node: Node) -> &[Node] {
        &self.operands[node]
    }

    /// The nodes that must stay if `node` does.
    pub fn needs(&self, node: Node) -> &[Node] {
        &self.needs[node]
    }

    /// The operands whose values flow into `node`: all but a condition.
    pub(super) fn sources(&self, node: Node) -> &[Node] {
        &self.operands[node][usize::from(self[node].op == Op::Select)..]
    }

    /// The innermost loop around `node`.
    pub fn loop_of(&self, node: Node) -> Loop {
        self.flow.loop_of(self[node].block)
    }

    /// Whether `node` is computed from operands.
    pub fn is_computed(&self, node: Node) -> bool {
        !self.operands[node].is_empty()
    }

    /// The width at which `ty` wraps.
    pub fn width(&self, ty: Type) -> u32 {
        self.widths[ty]
    }

    /// The bits of `ty`, or its lowest 128.
    pub fn mask(&self, ty: Type) -> u128 {
        u128::MAX >> u128::BITS.saturating_sub(self.widths[ty])
    }

    /// One `item` for each node.
    pub(super) fn table<T: Clone>(&self, item: T) -> IdVec<Node, T> {
        IdVec::filled(self.definitions.len(), item)
    }

    /// Whether each node is among the `roots`, or follows by `edges` from one that is.
    pub(super) fn reach<Edges: IntoIterator<Item = Node>>(
        &self,
        roots: impl IntoIterator<Item = Node>,
        edges: impl Fn(Node) -> Edges,
    ) -> IdVec<Node, bool> {
        let mut reached = self.table(false);
        let mut work = Vec::from_iter(roots);
        while let Some(node) = work.pop() {
            if !std::mem::replace(&mut reached[node], true) {
                work.extend(edges(node));
            }
        }
        reached
    }

    /// The users of each node, among the nodes that `operands` gives for them.
    pub(super) fn users<'a>(&'a self, operands: fn(&'a Self, Node) -> &'a [Node]) -> Lists<Node, Node> {
        let uses = self.nodes().flat_map(|user| operands(self, user).iter().map(move |&used| (used, user)));
        Lists::grouped(self.definitions.len(), uses)
    }
}

impl std::ops::Index<Node> for Program {
    type Output = Definition;

    fn index(&self, node: Node) -> &Definition {
        &self.definitions[node]
    }
}
