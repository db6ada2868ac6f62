//! How rule 2 pairs operands that commute.
//!
//! `φ(a + b, c + d)` is both `φ(a, c) + φ(b, d)` and `φ(a, d) + φ(b, c)`, and k arms can be paired in 2ᵏ⁻¹ ways.
//! All are sound. Each arm is turned so that it best matches the arm before it, and left alone on a tie.

use super::Proof;
use crate::graph::Node;
use crate::ids::span;

/// A join, the position of an arm, and the classes of the arm before it and of that arm, in one φ.
type Neighbours = (u32, u32, Node, Node);

pub(super) struct Pairing {
    given: usize,
    /// The neighbours in all given φs, sorted when they are first needed.
    neighbours: Option<Vec<Neighbours>>,
}

impl Pairing {
    /// For a graph whose first `given` nodes are not anonymous.
    pub fn new(given: usize) -> Self {
        Self { given, neighbours: None }
    }

    /// Says in `swaps` which of the `arms` of a φ at `join` are to have their first two operands swapped.
    /// `witness` keeps its order, since the φ's users are paired by looking at that.
    pub fn choose(&mut self, proof: &Proof, join: u32, witness: Node, arms: &[Node], swaps: &mut Vec<bool>) {
        swaps.clear();
        swaps.resize(arms.len(), false);
        if !proof.graph.commutes(witness) {
            return;
        }
        let neighbours = self.neighbours.get_or_insert_with(|| neighbours(proof, self.given));
        for position in 1..arms.len() {
            let [before, arm] = [arms[position - 1], arms[position]].map(|arm| proof.graph.operands(arm));
            let likeness =
                |a: usize, b: usize| likeness(proof, neighbours, join, position, before[a], arm[b]);
            let crossed = likeness(0, 1) + likeness(1, 0) > likeness(0, 0) + likeness(1, 1);
            swaps[position] = swaps[position - 1] != crossed;
        }
        if arms.iter().position(|&arm| arm == witness).is_some_and(|position| swaps[position]) {
            swaps.iter_mut().for_each(|swap| *swap = !*swap);
        }
    }
}

fn neighbours(Proof { graph, closure }: &Proof, given: usize) -> Vec<Neighbours> {
    let mut all = Vec::new();
    for phi in span(0..given).filter(|&node| graph.is_phi(node)) {
        let pairs = (1..).zip(graph.operands(phi).windows(2));
        all.extend(
            pairs.map(|(at, pair)| (graph.label(phi), at, closure.find(pair[0]), closure.find(pair[1]))),
        );
    }
    all.sort_unstable();
    all
}

/// How likely a φ with `a` and then `b` is to meet a given node: surely, perhaps after rule 2, or not.
fn likeness(proof: &Proof, neighbours: &[Neighbours], join: u32, position: usize, a: Node, b: Node) -> u32 {
    let Proof { graph, closure } = proof;
    let label = |node| closure.first_non_phi(node).map(|first| graph.label(first));
    let pair = (join, position as u32, closure.find(a), closure.find(b));
    if closure.same(a, b) || neighbours.binary_search(&pair).is_ok() {
        3
    } else {
        u32::from(label(a) == label(b))
    }
}
