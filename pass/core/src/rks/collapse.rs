//! The collapsed value graph: one node for each proven class.
//!
//! A class is *defined* by its first member that is not a φ. If it has none, it is defined by a φ with an operand
//! outside the class. The other φs were removed by rule 1, and say nothing of the class's value.

use super::Proof;
use crate::budget::Budget;
use crate::graph::{Graph, Node, Shape};
use crate::ids::{Id, IdVec, span};

/// The classes that some nodes define, and after them, as leaves, the other classes that these use.
pub(super) struct Collapsed {
    pub graph: Graph,
    /// For each node of `graph`, a member of its class: the one that defines it, if it has operands.
    pub members: IdVec<Node, Node>,
    /// False only if there is no cycle, so that the closure has found all that there is to find.
    pub may_have_cycle: bool,
}

/// Directories that are empty between calls, so that collapsing a layer costs no more than the layer.
#[derive(Default)]
pub(super) struct Collapser {
    node_of_class: IdVec<Node, Option<Node>>,
    /// The collapsed graph has dense labels of its own: each is the index of the first node that bears it.
    first_bearer: Vec<Option<Node>>,
}

impl Collapser {
    /// Collapses the nodes from `start` on.
    pub fn collapse(&mut self, proof: &Proof, start: usize, budget: &mut Budget) -> Option<Collapsed> {
        let Proof { graph, closure } = proof;
        let nodes = span::<Node>(start..graph.len());
        let edge_count = nodes.clone().map(|node| graph.operands(node).len()).sum();
        budget.spend(nodes.len() + edge_count).then_some(())?;
        self.node_of_class.grow_to(Node::new(graph.len()));
        self.first_bearer.resize(graph.label_bound(), None);

        let mut members = IdVec::with_capacity(nodes.len());
        let mut collapsed = Graph::with_capacity(nodes.len(), edge_count);
        for node in nodes.filter(|&node| defines_class(proof, node)) {
            self.node_of_class[closure.find(node)].get_or_insert_with(|| members.push(node));
        }
        let defined = members.len();
        let mut may_have_cycle = false;
        for node in span::<Node>(0..defined) {
            let member = members[node];
            let label = self.first_bearer[graph.label(member) as usize].get_or_insert(node).index();
            let operands = graph.operands(member).iter().map(|&operand| {
                *self.node_of_class[closure.find(operand)].get_or_insert_with(|| members.push(operand))
            });
            collapsed.push(label as u32, graph.shape(member), operands);
            may_have_cycle |=
                collapsed.operands(node).iter().any(|to| (node.index()..defined).contains(&to.index()));
        }
        for outside in defined..members.len() {
            collapsed.push(outside as u32, Shape::Ordered, []);
        }
        for &member in members.as_slice() {
            self.node_of_class[closure.find(member)] = None;
            self.first_bearer[graph.label(member) as usize] = None;
        }
        Some(Collapsed { graph: collapsed, members, may_have_cycle })
    }
}

fn defines_class(Proof { graph, closure }: &Proof, node: Node) -> bool {
    match closure.first_non_phi(node) {
        Some(first) => first == node,
        None => graph.operands(node).iter().any(|&operand| !closure.same(operand, node)),
    }
}
