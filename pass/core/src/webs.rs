//! Redundant φ webs, by idempotence congruence (Duesterwald, Gupta and Soffa, *Reducing the cost of data flow
//! analysis by congruence partitioning*, 1994).
//!
//! A *web* is a set of φs whose operands are each other and one more node, its *origin*. Whatever they choose,
//! they pass on the origin's value. Loops need not be reducible, and an origin may itself be a φ that changes.
//!
//! The paper finds the largest webs by splitting spanning trees. They are also dominator trees, and are found
//! so here: let values flow from a root into every node that is not a φ, and from operands into φs. A φ is a
//! copy of `x` exactly when all that flows into it has passed through `x`, so its origin is its highest
//! dominator below the root. That takes O(e log n) time for φs of any arity.
//!
//! ```
//! use congruent_core::graph::{Graph, Shape};
//! use congruent_core::webs::origins;
//!
//! // Two φs that each choose between `a` and the other.
//! let mut graph = Graph::default();
//! let a = graph.push(0, Shape::Ordered, []);
//! let ping = graph.push(1, Shape::Phi, [a, a]);
//! let pong = graph.push(2, Shape::Phi, [a, ping]);
//! graph.set_operand(ping, 1, pong);
//! assert_eq!(origins(&graph).as_slice(), [a, a, a]);
//! ```

use crate::dominators::immediate_dominators;
use crate::graph::{Graph, Node};
use crate::ids::{Id, IdVec};
use crate::lists::Lists;

/// The origin of each redundant φ, and every other node itself. No origin is redundant.
///
/// Where φs choose only among each other, so that no value enters, each is taken as a value of its own.
pub fn origins(graph: &Graph) -> IdVec<Node, Node> {
    let mut origins: IdVec<Node, Node> = graph.nodes().collect();
    let mut suspects: Vec<Node> = graph.nodes().filter(|&node| may_be_redundant(graph, node)).collect();
    if suspects.is_empty() {
        return origins;
    }
    let root = Node::new(graph.len());
    let mut dominators = flow_dominators(graph, &suspects, root);
    if suspects.iter().any(|&phi| dominators[phi].is_none()) {
        suspects.retain(|&phi| dominators[phi].is_some());
        dominators = flow_dominators(graph, &suspects, root);
    }
    for &phi in &suspects {
        origins[phi] = dominators[phi].filter(|&dominator| dominator != root).unwrap_or(phi);
    }
    for &phi in &suspects {
        point_at_top(&mut origins, phi);
    }
    origins
}

/// Whether `node` is a φ with at most one operand that is not a φ. Most φs have two, and drop out here.
fn may_be_redundant(graph: &Graph, node: Node) -> bool {
    let mut values = graph.operands(node).iter().filter(|&&operand| !graph.is_phi(operand));
    graph.is_phi(node) && values.next().is_none_or(|first| values.all(|other| other == first))
}

/// The dominators of the flow from operands into `suspects`, and from `root` into their other operands.
fn flow_dominators(graph: &Graph, suspects: &[Node], root: Node) -> IdVec<Node, Option<Node>> {
    let mut is_suspect = IdVec::filled(graph.len(), false);
    suspects.iter().for_each(|&phi| is_suspect[phi] = true);
    let flows =
        suspects.iter().flat_map(|&phi| graph.operands(phi).iter().map(move |&operand| (operand, phi)));
    let entries =
        flows.clone().filter(|&(operand, _)| !is_suspect[operand]).map(|(operand, _)| (root, operand));
    immediate_dominators(&Lists::grouped(graph.len() + 1, flows.chain(entries)), root)
}

/// Points `node` and its ancestors at the top of their tree.
fn point_at_top(parents: &mut IdVec<Node, Node>, mut node: Node) {
    let mut top = node;
    while parents[top] != top {
        top = parents[top];
    }
    while node != top {
        node = std::mem::replace(&mut parents[node], top);
    }
}
