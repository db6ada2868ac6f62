//! The data graph, and the operators that it has besides the front end's.

use crate::graph::{Graph, Node, Shape};

/// An operator of the graph's own. A *gate* is a truth value: whether a site or an edge is reached.
#[derive(Clone, Copy)]
pub enum Operator {
    /// The gate of a level's first block.
    Always,
    /// `Not(x)`.
    Not,
    /// `Branch(gate, test, outcome)`: the gate of an edge.
    Branch,
    /// `Join(gates…)`: which edge is taken, or as a gate, whether any is.
    Join,
    /// `Both(gate, gate)`.
    Both,
    /// `Choose(join, values…)`: the paper's φ-if.
    Choose,
    /// `Loop(depth, gates…)`: a join of back edges; the paper's while predicate.
    Loop,
    /// The same for a loop that must progress.
    FiniteLoop,
    /// `Enter(depth, first, next)`: the paper's φ-enter.
    Enter,
    /// `Exit(loop, value)`: the value in the last iteration; the paper's φ-exit.
    Exit,
    /// `Jump(from, to, outcome, must progress, test)`: an edge between numbered blocks.
    Jump,
    /// The state on entry.
    Start,
    /// `Commit(state, writes…)`: the state after the writes.
    Commit,
    /// `Batch(writes…)`: the writes as one.
    Batch,
    /// `After(value, state)`: a value that is computed in a state.
    After,
    /// `Routine(ends, group)`.
    Routine,
}

const OPERATORS: u32 = Operator::Routine as u32 + 1;

/// A graph under construction. Labels of the front end and ordinals alternate after the operators.
#[derive(Default)]
pub struct Vertices {
    pub graph: Graph,
    leaves: Vec<Option<Node>>,
}

impl Vertices {
    pub fn apply(&mut self, operator: Operator, operands: impl IntoIterator<Item = Node>) -> Node {
        self.graph.push(operator as u32, Shape::Ordered, operands)
    }

    /// A vertex with only its `first` operand right. The `others` are set later.
    pub fn reserve(&mut self, operator: Operator, first: Node, others: usize) -> Node {
        self.apply(operator, std::iter::repeat_n(first, 1 + others))
    }

    /// Sets the operands of a reserved vertex.
    pub fn fill(&mut self, vertex: Node, others: impl IntoIterator<Item = Node>) {
        (1..).zip(others).for_each(|(position, operand)| self.graph.set_operand(vertex, position, operand));
    }

    pub fn labelled(&mut self, label: u32, shape: Shape, operands: impl IntoIterator<Item = Node>) -> Node {
        self.graph.push(OPERATORS + 2 * label, shape, operands)
    }

    pub fn constant(&mut self, operator: Operator) -> Node {
        self.shared(operator as u32)
    }

    pub fn leaf(&mut self, label: u32) -> Node {
        self.shared(OPERATORS + 2 * label)
    }

    pub fn ordinal(&mut self, number: u32) -> Node {
        self.shared(OPERATORS + 2 * number + 1)
    }

    fn shared(&mut self, label: u32) -> Node {
        if self.leaves.len() <= label as usize {
            self.leaves.resize(label as usize + 1, None);
        }
        *self.leaves[label as usize].get_or_insert_with(|| self.graph.push(label, Shape::Ordered, []))
    }
}
