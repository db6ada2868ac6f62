//! Rule 2, on one layer: a φ of operations equals the operation on anonymous φs, its *parts*.

use super::Proof;
use super::collapse::Collapsed;
use super::heads::witnesses;
use super::pairing::Pairing;
use crate::budget::Budget;
use crate::graph::{Node, Shape};
use crate::ids::{Id, IdVec, span};

/// Applies rule 2 to every φ of `layer` that has a head. Returns `None` if the budget runs out.
pub(super) fn distribute(
    proof: &mut Proof,
    layer: &Collapsed,
    pairing: &mut Pairing,
    budget: &mut Budget,
) -> Option<()> {
    let Some(witnesses) = witnesses(proof, layer) else { return Some(()) };
    let phis = layer.graph.nodes().filter(|&node| layer.graph.is_phi(node));
    let rewritten = phis.filter_map(|phi| Some((phi, witnesses[phi]?)));

    // The parts of one φ may be the arms of another's, round a cycle, so their places are fixed first.
    let mut first_parts: IdVec<Node, Option<Node>> = IdVec::filled(layer.graph.len(), None);
    let mut next = proof.graph.len();
    for (phi, witness) in rewritten.clone() {
        let arity = proof.graph.operands(witness).len();
        budget.spend((arity + 1) * layer.graph.operands(phi).len()).then_some(())?;
        first_parts[phi] = Some(Node::new(next));
        next += arity + 1;
    }

    let (mut operations, mut arm_witnesses, mut swaps, mut arms) = (vec![], vec![], vec![], vec![]);
    for (phi, witness) in rewritten {
        let (member, first_part) = (layer.members[phi], proof.graph.len());
        let join = proof.graph.label(member);
        arm_witnesses.clear();
        arm_witnesses.extend(layer.graph.operands(phi).iter().filter_map(|&arm| witnesses[arm]));
        pairing.choose(proof, join, witness, &arm_witnesses, &mut swaps);

        let graph = &mut proof.graph;
        for position in 0..graph.operands(witness).len() {
            arms.extend(layer.graph.operands(phi).iter().enumerate().map(|(index, &arm)| {
                let position = if position < 2 && swaps[index] { 1 - position } else { position };
                match first_parts[arm] {
                    Some(first) => Node::new(first.index() + position),
                    None => graph.operands(arm_witnesses[index])[position],
                }
            }));
            graph.push(join, Shape::Phi, arms.drain(..));
        }
        let parts = span(first_part..graph.len());
        operations.push((member, graph.push(graph.label(witness), graph.shape(witness), parts)));
    }

    proof.closure.extend(&proof.graph, budget);
    for (phi, operation) in operations {
        proof.closure.merge(operation, phi, budget);
    }
    Some(())
}
