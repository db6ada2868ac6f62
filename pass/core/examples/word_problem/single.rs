//! The closure of one equality on a DAG, in one pass that never renumbers (section 3.4).
//!
//! The higher side is numbered right after all that the two sides reach. Nothing numbered by then can use it, or
//! have its signature unless it is the lower side, so it can simply take the lower side's number.

use std::collections::BTreeMap;

use congruent_core::graph::{Classes, Graph, Node};
use congruent_core::ids::{Id, IdVec};

/// The closure of `a = b`. In `graph`, operands come before their users.
pub fn closure(graph: &Graph, (a, b): (Node, Node)) -> Classes {
    let mut heights: IdVec<Node, u32> = IdVec::default();
    for node in graph.nodes() {
        heights.push(graph.operands(node).iter().map(|&operand| heights[operand] + 1).max().unwrap_or(0));
    }
    let (lower, higher) = if heights[a] <= heights[b] { (a, b) } else { (b, a) };

    let mut reached: IdVec<Node, bool> = graph.nodes().map(|node| node == a || node == b).collect();
    for node in graph.nodes().rev() {
        graph.operands(node).iter().for_each(|&operand| reached[operand] |= reached[node]);
    }
    let before = graph.nodes().filter(|&node| reached[node] && node != higher);
    let after = graph.nodes().filter(|&node| !reached[node]);

    let mut numbers: IdVec<Node, Node> = graph.nodes().collect();
    let mut table = BTreeMap::new();
    for node in before.chain([higher]).chain(after) {
        let signature = super::signature(graph, node, |operand| numbers[operand].index() as u32);
        numbers[node] = *table.entry(signature).or_insert(if node == higher { numbers[lower] } else { node });
    }
    Classes::from_keys(numbers.as_slice().iter().map(|number| number.index()))
}
