//! The coarsest congruence of a graph (Alpern, Wegman and Zadeck, *Detecting equality of variables in programs*,
//! 1988). It is optimistic: nodes on cycles are congruent unless something tells them apart. A φ is an operator
//! like any other here.
//!
//! [`dag`](crate::discriminate::dag) numbers all that reaches no cycle. The rest starts in *blocks* of equal signature, with every
//! unnumbered operand taken to be the same. Then each block serves once as a *splitter*: nodes whose operand at
//! some position is in it are parted from those whose operand there is not. Operands that commute share a
//! position, and nodes are parted by how many of the two are in the splitter (Duesterwald, Gupta and Soffa).
//!
//! When a block splits, the smaller half is the new block (Hopcroft), so a node is in O(log n) splitters, and
//! the whole takes O(e log n) time and linear space. A splitter costs as much as the edges into it, whatever
//! the arity of their sources. A node that is alone in its block is never marked again.
//!
//! ```
//! use congruent_core::budget::Budget;
//! use congruent_core::graph::{Graph, Shape};
//! use congruent_core::partition::coarsest;
//!
//! // Two counters of one loop, each φ(zero, itself + one).
//! let mut graph = Graph::default();
//! let [zero, one] = [0, 1].map(|label| graph.push(label, Shape::Ordered, []));
//! let [i, j] = [(); 2].map(|()| {
//!     let counter = graph.push(2, Shape::Phi, [zero, zero]);
//!     let next = graph.push(3, Shape::Commutative, [counter, one]);
//!     graph.set_operand(counter, 1, next);
//!     counter
//! });
//! let classes = coarsest(&graph, &mut Budget::unlimited()).unwrap();
//! assert!(classes.same(i, j));
//! ```

mod blocks;

use blocks::{Block, Blocks};

use crate::budget::Budget;
use crate::discriminate::{Discriminator, dag_with};
use crate::graph::{Classes, Graph, Node};
use crate::ids::{Id, IdVec};
use crate::lists::Lists;

/// An edge, as its target sees it.
#[derive(Clone, Copy)]
struct Use {
    user: Node,
    position: u32,
}

/// The coarsest partition of `graph` in which the nodes of each class are congruent, or `None` if `budget` runs
/// out: an unfinished refinement proves nothing.
pub fn coarsest(graph: &Graph, budget: &mut Budget) -> Option<Classes> {
    if !budget.spend(graph.len() + graph.edge_count()) {
        return None;
    }
    let mut discriminator = Discriminator::for_graph(graph);
    let mut firsts = dag_with(graph, &mut discriminator);
    let cyclic_count = firsts.as_slice().iter().filter(|first| first.is_none()).count();
    if cyclic_count > 1 {
        let mut cyclic = Vec::with_capacity(cyclic_count);
        cyclic.extend(graph.nodes().filter(|&node| firsts[node].is_none()));
        let mut blocks = starting_blocks(graph, &firsts, &mut cyclic, discriminator);
        if blocks.count() < cyclic_count {
            refine(&uses(graph, &blocks, &cyclic), &mut blocks, budget)?;
        }
        for node in cyclic {
            firsts[node] = blocks.block(node).map(|block| blocks.members(block)[0]);
        }
    }
    Some(Classes::from_keys(firsts.iter().map(|(node, first)| first.unwrap_or(node).index())))
}

fn starting_blocks(
    graph: &Graph,
    firsts: &IdVec<Node, Option<Node>>,
    cyclic: &mut [Node],
    mut discriminator: Discriminator<Node>,
) -> Blocks {
    let number = |operand| firsts[operand].map_or(0, |first: Node| first.index() as u32 + 1);
    let mut blocks = Blocks::new(graph.len(), cyclic.len());
    discriminator
        .sequences(cyclic, |node, position| graph.signature(node, position, number))
        .for_each(|alike| blocks.push(alike));
    blocks
}

/// The edges that may split a block: those from a node with company to a node in a block.
fn uses(graph: &Graph, blocks: &Blocks, cyclic: &[Node]) -> Lists<Node, Use> {
    let edges = cyclic.iter().filter(|&&user| blocks.has_company(user)).flat_map(|&user| {
        (0..).zip(graph.operands(user)).map(move |(position, &operand)| {
            let position = if position == 1 && graph.commutes(user) { 0 } else { position };
            (operand, Use { user, position })
        })
    });
    Lists::grouped(graph.len(), edges.filter(|&(operand, _)| blocks.block(operand).is_some()))
}

fn refine(uses: &Lists<Node, Use>, blocks: &mut Blocks, budget: &mut Budget) -> Option<()> {
    let mut discriminator = Discriminator::default();
    let mut entering: Vec<Use> = Vec::new();
    let mut marked_twice = Vec::new();
    let mut splitter = 0;
    while splitter < blocks.count() {
        entering.clear();
        for &member in blocks.members(Block::new(splitter)) {
            budget.spend(1 + uses[member].len()).then_some(())?;
            entering.extend(uses[member].iter().filter(|edge| blocks.has_company(edge.user)));
        }
        splitter += 1;
        if entering.is_empty() {
            continue;
        }
        for at_one_position in discriminator.items(&mut entering, |edge| edge.position) {
            marked_twice
                .extend(at_one_position.iter().map(|edge| edge.user).filter(|&user| !blocks.mark(user)));
            blocks.split();
            for user in marked_twice.drain(..) {
                blocks.mark(user);
            }
            blocks.split();
        }
    }
    Some(())
}
