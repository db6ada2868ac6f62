//! Discrimination of DAGs: congruent nodes have one height, so each height is one call on sequences.

use super::Discriminator;
use crate::graph::{Graph, Node};
use crate::id;
use crate::ids::{Id, IdVec};
use crate::lists::Lists;

id! {
    struct Level;
}

/// The height of a node whose label no other has. It is congruent to no other, so its operands do not matter.
const ALONE: u32 = 0;
const UNSEEN: u32 = u32::MAX - 1;
/// The height of a node that reaches a cycle, or that the search has entered and not yet left.
const CYCLIC: u32 = u32::MAX;

/// For each node that reaches no cycle, the first node that is congruent to it, in linear time.
///
/// A node with a label of its own counts as a leaf, so some nodes that do reach a cycle get an answer too.
/// The others get `None`, and are congruent to no node that has an answer.
///
/// ```
/// use congruent_core::discriminate::dag;
/// use congruent_core::graph::{Graph, Shape};
///
/// let mut graph = Graph::default();
/// let [a, b] = [0, 1].map(|label| graph.push(label, Shape::Ordered, []));
/// let [ab, ba] = [[a, b], [b, a]].map(|operands| graph.push(2, Shape::Commutative, operands));
/// assert_eq!(dag(&graph)[ba], Some(ab));
/// ```
pub fn dag(graph: &Graph) -> IdVec<Node, Option<Node>> {
    dag_with(graph, &mut Discriminator::for_graph(graph))
}

pub(crate) fn dag_with(graph: &Graph, discriminator: &mut Discriminator<Node>) -> IdVec<Node, Option<Node>> {
    let heights = heights(graph);
    let is_level = |&height: &u32| height != ALONE && height != CYCLIC;
    let level_count = heights.as_slice().iter().copied().filter(is_level).max().unwrap_or(0);
    let levelled = graph.nodes().filter(|&node| is_level(&heights[node]));
    let mut levels = Lists::grouped(
        level_count as usize,
        levelled.map(|node| (Level::new(heights[node] as usize - 1), node)),
    );

    let mut firsts: IdVec<Node, _> =
        heights.iter().map(|(node, &height)| (height != CYCLIC).then_some(node)).collect();
    for level in levels.ids() {
        let number = |operand| firsts[operand].map_or(0, |first: Node| first.index() as u32);
        discriminator
            .group_sequences(&mut levels[level], |node, position| graph.signature(node, position, number));
        for congruent in super::groups(&discriminator.ends, &levels[level]) {
            congruent[1..].iter().for_each(|&node| firsts[node] = Some(congruent[0]));
        }
    }
    firsts
}

/// Each node's height: one more than its highest operand's.
fn heights(graph: &Graph) -> IdVec<Node, u32> {
    let mut bearers = vec![0u8; graph.label_bound()];
    for node in graph.nodes() {
        let count = &mut bearers[graph.label(node) as usize];
        *count = count.saturating_add(1);
    }
    let mut heights: IdVec<Node, u32> = graph
        .nodes()
        .map(|node| if bearers[graph.label(node) as usize] == 1 { ALONE } else { UNSEEN })
        .collect();

    // Each suspended node, with the position of its next operand and the greatest height before that.
    let mut path = Vec::new();
    for root in graph.nodes() {
        let mut current = (heights[root] == UNSEEN).then_some((root, 0u32, ALONE));
        while let Some((node, position, highest)) = current {
            heights[node] = CYCLIC;
            current = match graph.operands(node).get(position as usize) {
                Some(&operand) if highest != CYCLIC && heights[operand] == UNSEEN => {
                    path.push((node, position, highest));
                    Some((operand, 0, ALONE))
                }
                Some(&operand) if highest != CYCLIC => {
                    Some((node, position + 1, highest.max(heights[operand])))
                }
                _ => {
                    heights[node] = highest.saturating_add(1);
                    path.pop()
                }
            };
        }
    }
    heights
}
