//! Guessing by partition refinement: the terms become a value graph, whose cycles close at the headers' φs.

use super::{Guess, Guesses};
use crate::discriminate::Discriminator;
use crate::graph::{Graph, Node, Shape};
use crate::gvn::algebra::Operands;
use crate::gvn::config::Level;
use crate::gvn::ir::{Label, Op};
use crate::gvn::numbering::Numbering;
use crate::gvn::terms::Term;
use crate::ids::{Id, IdVec, span};
use crate::partition::coarsest;
use crate::rks::equivalences;

/// The guesses that the first `count` terms suggest.
pub(super) fn guesses(numbering: &mut Numbering, count: usize) -> Guesses {
    let mut phis = Vec::new();
    let nodes: Vec<(Label, Operands<Term>)> =
        span(0..count).map(|term| describe(numbering, term, count, &mut phis)).collect();
    if phis.is_empty() {
        return Guesses::new();
    }
    let graph = value_graph(&nodes);
    let classes = match numbering.algebra.level {
        Level::Awz => coarsest(&graph, &mut numbering.budget),
        Level::Rks | Level::Full => Some(equivalences(&graph, &mut numbering.budget)),
    };
    let Some(classes) = classes else { return Guesses::new() };
    let terms = numbering.terms();
    let guess = |phi: Term| {
        let first = Term::new(classes.first(classes.class(Node::new(phi.index()))).index());
        let guess = if terms.home(first) < terms.home(phi) { Guess::Invariant } else { Guess::Is(first) };
        Some((terms.leaf_value(phi).filter(|_| first != phi)?, guess))
    };
    phis.into_iter().filter_map(guess).collect()
}

/// The label and operands of `term`. The φ of a header gets its inputs, and joins `phis`.
fn describe(
    numbering: &mut Numbering,
    term: Term,
    count: usize,
    phis: &mut Vec<Term>,
) -> (Label, Operands<Term>) {
    let (label, home) = (numbering.terms().label(term), numbering.terms().home(term));
    let leaf = numbering.terms().leaf_value(term);
    if let Some(phi) =
        leaf.filter(|&value| numbering.program().op(value) == Op::Phi && numbering.is_host(value))
    {
        let inputs = numbering.input_terms(phi);
        if inputs.iter().all(|input| input.index() < count) {
            phis.push(term);
            return (Label { op: Op::Phi, ty: label.ty, detail: home.index() as u32 }, inputs);
        }
    }
    (label, Operands::from_slice(numbering.terms().operands(term)))
}

/// The graph whose nodes have these labels and operands, the operands being positions in `nodes`.
fn value_graph<Operand: Id>(nodes: &[(Label, Operands<Operand>)]) -> Graph {
    let code = |node: Node| match nodes[node.index()].0 {
        label if label.op.is_mirrored() => {
            Label { op: label.op.swapped().unwrap_or(label.op), ..label }.code()
        }
        // The φs of one join choose alike, whatever their types.
        label if label.op == Op::Phi => Label { ty: Default::default(), ..label }.code(),
        label => label.code(),
    };
    let mut labels = IdVec::filled(nodes.len(), 0);
    let mut all: Vec<Node> = labels.ids().collect();
    for (number, group) in
        (0..).zip(Discriminator::default().constants(&mut all, |node| code(node).to_le_bytes()))
    {
        group.iter().for_each(|&node| labels[node] = number);
    }
    let mut graph = Graph::with_capacity(nodes.len(), 2 * nodes.len());
    for (&(label, ref operands), &number) in nodes.iter().zip(labels.as_slice()) {
        let shape = match label.op {
            Op::Phi => Shape::Phi,
            op if op.swapped() == Some(op) => Shape::Commutative,
            _ => Shape::Ordered,
        };
        let mut operands: Operands<Node> =
            operands.iter().map(|operand| Node::new(operand.index())).collect();
        if label.op.is_mirrored() {
            operands.swap(0, 1);
        }
        graph.push(number, shape, operands);
    }
    graph
}
