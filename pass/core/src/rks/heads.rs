//! Which φs rule 2 applies to.
//!
//! An operation's *head* is its label, shape and arity. A φ has a head if all operations that flow into it,
//! directly or through other φs, have that head, and no leaf does. Merges never change that, so each φ is
//! asked once. Each changes its state at most twice, and the whole takes linear time.

use super::Proof;
use super::collapse::Collapsed;
use crate::graph::{Graph, Node};
use crate::ids::IdVec;
use crate::lists::Lists;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Head {
    /// Nothing has flowed in yet.
    Unknown,
    /// That of this operation, which is the first that flowed in.
    Like(Node),
    Mixed,
}

impl Head {
    fn meet(self, other: Self, graph: &Graph) -> Self {
        let head = |node| (graph.label(node), graph.shape(node), graph.operands(node).len());
        match (self, other) {
            (Self::Unknown, known) | (known, Self::Unknown) => known,
            (Self::Like(a), Self::Like(b)) if head(a) == head(b) => self,
            _ => Self::Mixed,
        }
    }
}

/// For each node of `layer` that has a head, its *witness*: an operation of the proof's graph that has that head
/// and flows into it. `None` if no φ has one.
pub(super) fn witnesses(proof: &Proof, layer: &Collapsed) -> Option<IdVec<Node, Option<Node>>> {
    let graph = &layer.graph;
    let start = |(node, &member)| match proof.closure.first_non_phi(member) {
        _ if graph.is_phi(node) => Head::Unknown,
        Some(operation) if !proof.graph.operands(operation).is_empty() => Head::Like(operation),
        _ => Head::Mixed,
    };
    let mut heads: IdVec<Node, Head> = layer.members.iter().map(start).collect();
    let mut phis: Vec<Node> = graph.nodes().filter(|&node| graph.is_phi(node)).collect();
    phis.retain(|&phi| {
        heads[phi] =
            graph.operands(phi).iter().fold(Head::Unknown, |head, &arm| head.meet(heads[arm], &proof.graph));
        heads[phi] != Head::Mixed
    });
    if phis.is_empty() {
        return None;
    }

    let flows = phis.iter().flat_map(|&phi| graph.operands(phi).iter().map(move |&arm| (arm, phi)));
    let users = Lists::grouped(graph.len(), flows);
    spread(&proof.graph, &users, &mut heads, graph.nodes().filter(|&node| graph.is_phi(node)).collect());
    // Where no value enters, there is nothing to take apart.
    let empty: Vec<Node> = phis.iter().copied().filter(|&phi| heads[phi] == Head::Unknown).collect();
    empty.iter().for_each(|&phi| heads[phi] = Head::Mixed);
    spread(&proof.graph, &users, &mut heads, empty);

    let witness = |head: &Head| if let Head::Like(operation) = *head { Some(operation) } else { None };
    Some(heads.as_slice().iter().map(witness).collect())
}

fn spread(graph: &Graph, users: &Lists<Node, Node>, heads: &mut IdVec<Node, Head>, mut changed: Vec<Node>) {
    while let Some(arm) = changed.pop() {
        for &phi in &users[arm] {
            let met = heads[phi].meet(heads[arm], graph);
            if std::mem::replace(&mut heads[phi], met) != met {
                changed.push(phi);
            }
        }
    }
}
