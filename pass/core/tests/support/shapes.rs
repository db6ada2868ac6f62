//! Value graphs from text, and large ones that are hard for value numbering.

use std::collections::BTreeMap;

use congruent_core::graph::{Graph, Node, Shape};
use congruent_core::ids::Id;

/// Reads definitions such as `x = φ1 a y; y = + x k`. An operator that starts with `φ` is a φ; `+`, `*` and `^`
/// commute; a name with no definition is a leaf. Returns the graph and the nodes called `x` and `y`.
pub fn parse(text: &str) -> (Graph, Node, Node) {
    let definitions: Vec<Vec<&str>> = text.split(';').map(|line| line.split_whitespace().collect()).collect();
    let mut names: Vec<&str> = definitions.iter().map(|words| words[0]).collect();
    let mut labels = BTreeMap::new();
    let mut label = |word| {
        let next = labels.len() as u32;
        *labels.entry(word).or_insert(next)
    };
    let mut node = |name| {
        names.extend((!names.contains(&name)).then_some(name));
        Node::new(names.iter().position(|&known| known == name).unwrap())
    };
    let mut graph = Graph::default();
    for words in &definitions {
        let shape = match words[2] {
            "+" | "*" | "^" => Shape::Commutative,
            operator if operator.starts_with('φ') => Shape::Phi,
            _ => Shape::Ordered,
        };
        graph.push(label(words[2]), shape, words[3..].iter().map(|&name| node(name)));
    }
    let (x, y) = (node("x"), node("y"));
    for &leaf in &names[definitions.len()..] {
        graph.push(label(leaf), Shape::Ordered, []);
    }
    (graph, x, y)
}

const TIMES: u32 = 0;
const XOR: u32 = 1;

/// A graph of a size linear in some n, and two of its nodes that are Herbrand-equivalent.
pub type Hard = fn(&mut Builder, usize) -> [Node; 2];

pub const HARD: [(&str, Hard); 9] = [
    ("chains", chains),
    ("delay lines", delay_lines),
    ("diamonds", diamonds),
    ("wide switch", wide_switch),
    ("wide switch of products", wide_switch_of_products),
    ("peeled phis", peeled_phis),
    ("deep arms", deep_arms),
    ("nested webs", nested_webs),
    ("guarded cache", guarded_cache),
];

#[derive(Default)]
pub struct Builder {
    pub graph: Graph,
    last_label: u32,
}

impl Builder {
    fn label(&mut self) -> u32 {
        self.last_label = self.last_label.max(XOR) + 1;
        self.last_label
    }

    fn leaf(&mut self) -> Node {
        let label = self.label();
        self.graph.push(label, Shape::Ordered, [])
    }

    fn times(&mut self, a: Node, b: Node) -> Node {
        self.graph.push(TIMES, Shape::Commutative, [a, b])
    }

    fn phi(&mut self, join: u32, arms: impl IntoIterator<Item = Node>) -> Node {
        self.graph.push(join, Shape::Phi, arms)
    }

    fn chain(&mut self, start: Node, k: Node, n: usize) -> Node {
        (0..n).fold(start, |x, i| self.graph.push([TIMES, XOR][i % 2], Shape::Commutative, [x, k]))
    }
}

fn chains(b: &mut Builder, n: usize) -> [Node; 2] {
    let (a, k) = (b.leaf(), b.leaf());
    [b.chain(a, k, n), b.chain(a, k, n)]
}

/// Header φs that each copy the one before, so that one block splits n times.
fn delay_lines(b: &mut Builder, n: usize) -> [Node; 2] {
    let (zero, k, header) = (b.leaf(), b.leaf(), b.label());
    [(); 2].map(|()| {
        let first = b.phi(header, [zero, zero]);
        let next = b.times(first, k);
        b.graph.set_operand(first, 1, next);
        (0..n).fold(first, |before, _| b.phi(header, [zero, before]))
    })
}

/// Rule 2 at every level.
fn diamonds(b: &mut Builder, n: usize) -> [Node; 2] {
    let (start, left, right) = (b.leaf(), b.leaf(), b.leaf());
    (0..n).fold([start; 2], |[x, y], _| {
        let (join, arms) = (b.label(), [b.times(x, left), b.times(right, x)]);
        let factor = b.phi(join, [left, right]);
        [b.phi(join, arms), b.times(y, factor)]
    })
}

fn wide_switch(b: &mut Builder, n: usize) -> [Node; 2] {
    let (zero, a, k, join) = (b.leaf(), b.leaf(), b.leaf(), b.label());
    let arms: Vec<Node> = (0..n).map(|_| b.times(a, k)).chain([zero]).collect();
    [b.phi(join, arms.iter().copied()), b.phi(join, arms)]
}

/// Rule 2 on n arms, round a loop.
fn wide_switch_of_products(b: &mut Builder, n: usize) -> [Node; 2] {
    let (a, k, header) = (b.leaf(), b.leaf(), b.label());
    let (factor, product) = (b.phi(header, vec![a; n]), b.times(a, k));
    let cached = b.phi(header, vec![product; n]);
    for arm in 1..n {
        let step = b.leaf();
        let next = b.times(factor, step);
        let product = b.times(next, k);
        b.graph.set_operand(factor, arm, next);
        b.graph.set_operand(cached, arm, product);
    }
    [cached, b.times(factor, k)]
}

/// Each merge by rule 1 allows one by congruence, and that the next by rule 1.
fn peeled_phis(b: &mut Builder, n: usize) -> [Node; 2] {
    let (start, k, header) = (b.leaf(), b.leaf(), b.label());
    // The chain starts only once a web is found.
    let copy = b.phi(header, [start, start]);
    b.graph.set_operand(copy, 1, copy);
    (0..n).fold([start, copy], |[x, y], _| {
        let (join, arms) = (b.label(), [b.times(x, k), b.times(y, k)]);
        [arms[0], b.phi(join, arms)]
    })
}

/// Rule 2 in n layers.
fn deep_arms(b: &mut Builder, n: usize) -> [Node; 2] {
    let (starts, k, join) = ([b.leaf(), b.leaf()], b.leaf(), b.label());
    let (arms, merged) = (starts.map(|start| b.chain(start, k, n)), b.phi(join, starts));
    [b.phi(join, arms), b.chain(merged, k, n)]
}

/// n nested loops that only copy the changing value of a loop around them.
fn nested_webs(b: &mut Builder, n: usize) -> [Node; 2] {
    let (a, k, header) = (b.leaf(), b.leaf(), b.label());
    let outer = b.phi(header, [a, a]);
    let innermost = (0..n).fold(outer, |around, _| {
        let header = b.label();
        let inner = b.phi(header, [around, around]);
        b.graph.set_operand(around, 1, inner);
        inner
    });
    let next = b.times(innermost, k);
    b.graph.set_operand(outer, 1, next);
    [outer, innermost]
}

/// A loop that may update a value and its product at n places. The other factor is a deep DAG.
fn guarded_cache(b: &mut Builder, n: usize) -> [Node; 2] {
    let (a, seed, header) = (b.leaf(), b.leaf(), b.label());
    let k = (0..n).fold(seed, |k, _| b.graph.push(XOR, Shape::Commutative, [k, k]));
    let product = b.times(a, k);
    let first = [b.phi(header, [a, a]), b.phi(header, [product, product])];
    let last = (0..n).fold(first, |[value, cached], _| {
        let (join, new) = (b.label(), b.leaf());
        let product = b.times(k, new);
        [b.phi(join, [value, new]), b.phi(join, [cached, product])]
    });
    (0..2).for_each(|which| b.graph.set_operand(first[which], 1, last[which]));
    [last[1], b.times(last[0], k)]
}
