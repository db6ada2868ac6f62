//! Random graphs, and the definitions of their congruences, computed naively.

use congruent_core::budget::Budget;
use congruent_core::closure::Phis;
use congruent_core::graph::{Classes, Graph, Node, Shape};
use congruent_core::ids::Id;
use fastrand::Rng;

/// A graph of up to 24 nodes with few labels, so that many nodes are alike.
pub fn random_graph(rng: &mut Rng, acyclic: bool) -> Graph {
    let size = rng.usize(1..25);
    let (labels, most_operands, leaf_share) = (rng.u32(1..4), rng.usize(1..5), rng.u8(0..100));
    let shapes = &[Shape::Phi, Shape::Commutative, Shape::Ordered][rng.usize(0..2)..rng.usize(2..4)];
    let mut graph = Graph::default();
    for node in 0..size {
        let targets = if acyclic { node } else { size };
        let arity = if targets == 0 || rng.u8(..) < leaf_share {
            0
        } else {
            rng.usize(1..=most_operands).max(most_operands - 1)
        };
        let label = if rng.u8(..) < 10 { labels + node as u32 } else { rng.u32(0..labels) };
        let shape = if arity == 0 { Shape::Ordered } else { shapes[rng.usize(0..shapes.len())] };
        graph.push(label, shape, (0..arity).map(|_| Node::new(rng.usize(0..targets))));
    }
    graph
}

/// Two copies of `graph`, with edges crossing between them and commuting operands swapped at random.
pub fn with_twins(rng: &mut Rng, graph: &Graph) -> Graph {
    let mut twins = Graph::default();
    for node in graph.nodes().chain(graph.nodes()) {
        let either = |operand: &Node| Node::new(operand.index() + graph.len() * rng.usize(0..2));
        let mut operands: Vec<_> = graph.operands(node).iter().map(either).collect();
        if graph.shape(node) == Shape::Commutative && operands.len() >= 2 && rng.bool() {
            operands.swap(0, 1);
        }
        twins.push(graph.label(node), graph.shape(node), operands);
    }
    twins
}

/// What congruent nodes share, given a number for each node.
fn signature(graph: &Graph, node: Node, numbers: &[usize]) -> (u32, Shape, Vec<usize>) {
    let mut operands: Vec<_> = graph.operands(node).iter().map(|operand| numbers[operand.index()]).collect();
    if graph.shape(node) == Shape::Commutative && operands.len() >= 2 {
        operands[..2].sort();
    }
    (graph.label(node), graph.shape(node), operands)
}

/// For each key, the position of the first that equals it.
pub fn first_positions<T: PartialEq>(keys: &[T]) -> Vec<usize> {
    keys.iter().map(|key| keys.iter().position(|other| other == key).unwrap()).collect()
}

/// The greatest fixed point of congruence: start with one class, and renumber until nothing changes.
pub fn naive_coarsest(graph: &Graph) -> Classes {
    let mut numbers = vec![0; graph.len()];
    loop {
        let signatures: Vec<_> = graph.nodes().map(|node| signature(graph, node, &numbers)).collect();
        let refined = first_positions(&signatures);
        if refined == numbers {
            return Classes::from_keys(numbers);
        }
        numbers = refined;
    }
}

pub fn is_phi(graph: &Graph, node: Node) -> bool {
    graph.shape(node) == Shape::Phi
}

/// The least fixed point: merge any two nodes that must be equal, until there are none.
pub fn naive_closure(graph: &Graph, phis: Phis, equalities: &[(Node, Node)]) -> Classes {
    let mut numbers = Vec::from_iter(0..graph.len());
    loop {
        let signatures: Vec<_> = graph.nodes().map(|node| signature(graph, node, &numbers)).collect();
        let must_be_equal = |a: Node, b: Node| {
            let all_arms_are_b = || signatures[a.index()].2.iter().all(|&arm| arm == numbers[b.index()]);
            equalities.contains(&(a, b))
                || signatures[a.index()] == signatures[b.index()]
                || phis == Phis::Idempotent && is_phi(graph, a) && all_arms_are_b()
        };
        let mut pairs = graph.nodes().flat_map(|a| graph.nodes().map(move |b| (a, b)));
        let Some((a, b)) =
            pairs.find(|&(a, b)| numbers[a.index()] != numbers[b.index()] && must_be_equal(a, b))
        else {
            return Classes::from_keys(numbers);
        };
        let (old, new) = (numbers[a.index()], numbers[b.index()]);
        numbers.iter_mut().filter(|number| **number == old).for_each(|number| *number = new);
    }
}

pub fn random_pair(rng: &mut Rng, graph: &Graph) -> (Node, Node) {
    (Node::new(rng.usize(..graph.len())), Node::new(rng.usize(..graph.len())))
}

/// The steps that `run` takes from an unlimited budget.
pub fn steps<T>(run: impl FnOnce(&mut Budget) -> T) -> u64 {
    let mut budget = Budget::unlimited();
    run(&mut budget);
    u64::MAX - budget.left()
}
