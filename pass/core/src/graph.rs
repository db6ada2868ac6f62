//! Value graphs, and partitions of their nodes.
//!
//! A node has a label, a [`Shape`] and a list of operands; a node with no operand is a *leaf*. Two nodes are
//! *congruent* if their labels, shapes and arities are equal and their operands are congruent. A value that
//! is equal to no other is therefore a leaf with a label of its own.
//!
//! ```
//! use congruent_core::graph::{Graph, Shape};
//!
//! // i = φ(zero, i + one)
//! let mut graph = Graph::default();
//! let zero = graph.push(0, Shape::Ordered, []);
//! let one = graph.push(1, Shape::Ordered, []);
//! let i = graph.push(2, Shape::Phi, [zero, zero]);
//! let next = graph.push(3, Shape::Commutative, [i, one]);
//! graph.set_operand(i, 1, next);
//! assert_eq!(graph.operands(i), [zero, next]);
//! ```

use crate::id;
use crate::ids::{Id, IdVec};
use crate::lists::Lists;

id! {
    /// A node of a [`Graph`]. Nodes are numbered from 0 in the order in which they were pushed.
    pub struct Node;
}

id! {
    /// A class of [`Classes`]. Classes are numbered from 0 in the order of their first members.
    pub struct Class;
}

/// The laws that a node's operator obeys.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    /// None: operands match by position.
    Ordered,
    /// The first two operands commute, if there are two. The others match by position.
    Commutative,
    /// A choice among the operands, which match by position. It is idempotent: `φ(x, x)` is `x`. The label
    /// names the join, so φs of one label choose alike and have one arity.
    Phi,
}

/// A directed graph with labelled nodes and ordered edges. It may have cycles.
///
/// Labels are small dense integers: an algorithm's work may be linear in the largest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph {
    labels: IdVec<Node, u32>,
    shapes: IdVec<Node, Shape>,
    operands: Lists<Node, Node>,
    label_bound: usize,
}

impl Graph {
    /// An empty graph with room for `nodes` nodes and `edges` operands in all.
    pub fn with_capacity(nodes: usize, edges: usize) -> Self {
        Self {
            labels: IdVec::with_capacity(nodes),
            shapes: IdVec::with_capacity(nodes),
            operands: Lists::with_capacity(nodes, edges),
            label_bound: 0,
        }
    }

    /// Adds a node. Its operands may name nodes that are pushed later; the algorithms panic on one that
    /// never was.
    #[inline]
    pub fn push(&mut self, label: u32, shape: Shape, operands: impl IntoIterator<Item = Node>) -> Node {
        self.label_bound = self.label_bound.max(label as usize + 1);
        self.labels.push(label);
        self.shapes.push(shape);
        self.operands.push(operands)
    }

    /// Replaces the operand of `node` at `position`.
    #[inline]
    pub fn set_operand(&mut self, node: Node, position: usize, operand: Node) {
        self.operands[node][position] = operand;
    }

    /// The label of `node`.
    #[inline]
    pub fn label(&self, node: Node) -> u32 {
        self.labels[node]
    }

    /// The shape of `node`.
    #[inline]
    pub fn shape(&self, node: Node) -> Shape {
        self.shapes[node]
    }

    /// The operands of `node`.
    #[inline]
    pub fn operands(&self, node: Node) -> &[Node] {
        &self.operands[node]
    }

    /// Every node, in order.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node> + ExactSizeIterator + Clone + use<> {
        self.labels.ids()
    }

    /// The number of nodes.
    #[inline]
    pub fn len(&self) -> usize {
        self.labels.len()
    }

    /// Whether there is no node.
    pub fn is_empty(&self) -> bool {
        self.labels.is_empty()
    }

    /// The number of operands of all nodes.
    pub fn edge_count(&self) -> usize {
        self.operands.items().len()
    }

    /// One more than the largest label.
    pub(crate) fn label_bound(&self) -> usize {
        self.label_bound
    }

    /// Whether `node` is a φ with something to choose from. Without operands it is a leaf.
    #[inline]
    pub(crate) fn is_phi(&self, node: Node) -> bool {
        self.shape(node) == Shape::Phi && !self.operands(node).is_empty()
    }

    /// Whether `node` has two operands that commute.
    #[inline]
    pub(crate) fn commutes(&self, node: Node) -> bool {
        self.shape(node) == Shape::Commutative && self.operands(node).len() >= 2
    }

    /// One symbol of the *signature* of `node`: its label, the `number` of each operand, the smaller first where
    /// they commute, and last its shape, which seldom tells nodes apart.
    #[inline]
    pub(crate) fn signature(&self, node: Node, position: usize, number: impl Fn(Node) -> u32) -> Option<u32> {
        let Some(position) = position.checked_sub(1) else { return Some(self.label(node)) };
        let operands = self.operands(node);
        match operands.get(position) {
            Some(&operand) if position >= 2 || !self.commutes(node) => Some(number(operand)),
            Some(_) if position == 0 => Some(number(operands[0]).min(number(operands[1]))),
            Some(_) => Some(number(operands[0]).max(number(operands[1]))),
            None => (position == operands.len()).then(|| self.shape(node) as u32),
        }
    }
}

/// A partition of a graph's nodes. Its numbering is canonical, so equal partitions compare equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classes {
    classes: IdVec<Node, Class>,
    firsts: IdVec<Class, Node>,
}

impl Classes {
    /// The partition of nodes 0, 1, … by their `keys`, in time linear in their number and in the largest.
    pub fn from_keys(keys: impl IntoIterator<Item = usize>) -> Self {
        let keys = keys.into_iter();
        let expected = keys.size_hint().0;
        let mut class_of_key: IdVec<Class, Option<Class>> = IdVec::filled(expected, None);
        let mut firsts = IdVec::with_capacity(expected);
        let classes = keys.enumerate().map(|(node, key)| {
            *class_of_key.grow_to(Class::new(key)).get_or_insert_with(|| firsts.push(Node::new(node)))
        });
        Self { classes: classes.collect(), firsts }
    }

    /// The class of `node`.
    #[inline]
    pub fn class(&self, node: Node) -> Class {
        self.classes[node]
    }

    /// Whether two nodes share a class.
    #[inline]
    pub fn same(&self, a: Node, b: Node) -> bool {
        self.class(a) == self.class(b)
    }

    /// The first member of `class`.
    #[inline]
    pub fn first(&self, class: Class) -> Node {
        self.firsts[class]
    }

    /// The number of classes.
    #[inline]
    pub fn count(&self) -> usize {
        self.firsts.len()
    }

    /// Lists the members of every class, in order. It takes linear time: call it once.
    pub fn members(&self) -> Lists<Class, Node> {
        Lists::grouped(self.count(), self.classes.ids().map(|node| (self.class(node), node)))
    }
}
