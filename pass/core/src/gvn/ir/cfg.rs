//! The control-flow graph, in the order in which the solver walks it.
//!
//! **Terms.** A *source* is a block of the host's function. A *join* is a block with several predecessors.
//! An *edge block* is an empty block that stands for an edge from a branching source into a join. An edge is
//! a *back edge* when it does not lead to a later block; a join that has one is a *header*, whether or not
//! its loop is reducible.
//!
//! **Invariants.** Blocks are numbered in a preorder of the dominator tree, children in reverse postorder, so
//! that dominance is a range test. Each predecessor of a join has no other successor, so whatever holds on an
//! edge holds at the end of a block. Sources that the entry does not reach have no block.
//!
//! **Cost.** That of [`crate::dominators`].

use std::iter::successors;

use crate::dominators::dominators_and_postorder;
use crate::ids::{Id, IdVec, span};
use crate::lists::Lists;

crate::id! {
    /// A block of the host's function. The entry is the first.
    pub struct Source;
}

crate::id! {
    /// A block of a [`Cfg`].
    pub struct Block;
}

/// One way into a join.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The predecessor.
    pub from: Block,
    /// The join.
    pub join: Block,
    /// The predecessor's place among the join's, and so the place of its input in each φ.
    pub position: usize,
}

impl Edge {
    /// Whether the edge closes a cycle.
    pub fn is_back(self) -> bool {
        self.from >= self.join
    }
}

#[derive(Clone, Copy, Debug)]
struct Info {
    /// A source, or past them an edge block.
    vertex: Source,
    dominator: Option<Block>,
    last_dominated: Block,
    chain_top: Block,
    slot: Option<u32>,
}

/// A control-flow graph with its dominator tree.
#[derive(Clone, Debug)]
pub struct Cfg {
    info: IdVec<Block, Info>,
    predecessors: Lists<Block, Block>,
    successors: Lists<Block, Block>,
    source_count: usize,
}

impl Cfg {
    /// The graph of a function whose terminators name the blocks in `targets`, in order and with repeats.
    pub fn new(targets: &Lists<Source, Source>) -> Self {
        let graph = with_edge_blocks(targets);
        let (dominators, postorder) = dominators_and_postorder(&graph, Source::new(0));
        let (number, mut info) = number_in_preorder(&dominators, &postorder);
        let mut successors = Lists::with_capacity(info.len(), graph.items().len());
        let mut edges = Vec::with_capacity(graph.items().len());
        let mut latest_from = IdVec::filled(info.len(), None);
        for from in info.ids() {
            successors.push(graph[info[from].vertex].iter().map(|&vertex| number[vertex]));
            for (slot, &to) in (0..).zip(&successors[from]) {
                let earlier = latest_from[to].replace(from);
                info[to].slot = earlier.is_none().then_some(slot);
                if earlier != Some(from) {
                    edges.push((to, from));
                }
            }
        }
        let predecessors = Lists::grouped(info.len(), edges.iter().copied());
        for block in info.ids() {
            if let [only] = predecessors[block] {
                info[block].chain_top = info[only].chain_top;
            }
        }
        Self { info, predecessors, successors, source_count: targets.len() }
    }

    /// The number of blocks.
    pub fn block_count(&self) -> usize {
        self.info.len()
    }

    /// Every block, each after its dominators and after its predecessors by forward edges.
    pub fn blocks(&self) -> impl DoubleEndedIterator<Item = Block> + ExactSizeIterator + Clone + use<> {
        self.info.ids()
    }

    /// The source of `block`; none for an edge block.
    #[inline]
    pub fn source(&self, block: Block) -> Option<Source> {
        Some(self.info[block].vertex).filter(|vertex| vertex.index() < self.source_count)
    }

    /// The block that holds the terminator by which control leaves `block`.
    #[inline]
    pub fn terminated_by(&self, block: Block) -> Block {
        if self.source(block).is_some() { block } else { self.predecessors[block][0] }
    }

    /// The distinct predecessors, in ascending order: back edges come last.
    #[inline]
    pub fn predecessors(&self, block: Block) -> &[Block] {
        &self.predecessors[block]
    }

    /// The ways into `join`, in the order of its predecessors.
    #[inline]
    pub fn edges(&self, join: Block) -> impl Iterator<Item = Edge> + Clone {
        self.predecessors[join].iter().enumerate().map(move |(position, &from)| Edge { from, join, position })
    }

    /// The successor for each slot of the terminator.
    #[inline]
    pub fn successors(&self, block: Block) -> &[Block] {
        &self.successors[block]
    }

    /// The one slot of one terminator that leads to `block`, if no other does.
    #[inline]
    pub fn slot(&self, block: Block) -> Option<usize> {
        self.info[block].slot.map(|slot| slot as usize)
    }

    /// Whether `block` has several predecessors.
    #[inline]
    pub fn is_join(&self, block: Block) -> bool {
        self.predecessors[block].len() > 1
    }

    /// Whether a back edge enters `block`.
    #[inline]
    pub fn is_header(&self, block: Block) -> bool {
        self.predecessors[block].last().is_some_and(|&from| from >= block)
    }

    /// Whether a back edge enters `block` from a block that it does not dominate.
    #[inline]
    pub fn is_entered_sideways(&self, block: Block) -> bool {
        self.predecessors[block].last().is_some_and(|&from| from > self.info[block].last_dominated)
    }

    /// The nearest join at or above `block`, or the entry.
    #[inline]
    pub fn chain_top(&self, block: Block) -> Block {
        self.info[block].chain_top
    }

    /// The immediate dominator.
    #[inline]
    pub fn dominator(&self, block: Block) -> Option<Block> {
        self.info[block].dominator
    }

    /// `block` and its dominators, nearest first.
    pub fn dominators(&self, block: Block) -> impl Iterator<Item = Block> {
        successors(Some(block), |&below| self.dominator(below))
    }

    /// Whether every path to `below` passes through `above`. A block dominates itself.
    #[inline]
    pub fn dominates(&self, above: Block, below: Block) -> bool {
        above <= below && below <= self.info[above].last_dominated
    }
}

/// The graph with a new vertex, numbered after the sources, on each edge from a branch into a join.
fn with_edge_blocks(targets: &Lists<Source, Source>) -> Lists<Source, Source> {
    let mut first_from = IdVec::filled(targets.len(), None);
    let mut is_join = IdVec::filled(targets.len(), false);
    for from in targets.ids() {
        for &to in &targets[from] {
            is_join[to] |= *first_from[to].get_or_insert(from) != from;
        }
    }
    let mut graph = Lists::with_capacity(targets.len() * 2, targets.items().len() * 2);
    let mut joins_entered = Vec::with_capacity(targets.len());
    let mut latest_edge_block: IdVec<Source, Option<Source>> = IdVec::filled(targets.len(), None);
    for from in targets.ids() {
        let branches = targets[from].iter().any(|&to| to != targets[from][0]);
        let first_own = Source::new(targets.len() + joins_entered.len());
        graph.push(targets[from].iter().map(|&to| match latest_edge_block[to] {
            _ if !(branches && is_join[to]) => to,
            Some(vertex) if vertex >= first_own => vertex,
            _ => {
                joins_entered.push(to);
                *latest_edge_block[to].insert(Source::new(targets.len() + joins_entered.len() - 1))
            }
        }));
    }
    for join in joins_entered {
        graph.push([join]);
    }
    graph
}

fn number_in_preorder(
    dominators: &IdVec<Source, Option<Source>>,
    postorder: &[Source],
) -> (IdVec<Source, Block>, IdVec<Block, Info>) {
    let mut size = IdVec::filled(dominators.len(), 1u32);
    for &vertex in postorder {
        if let Some(parent) = dominators[vertex] {
            size[parent] += size[vertex];
        }
    }
    let alone = |block| Info {
        vertex: Source::new(0),
        dominator: None,
        last_dominated: block,
        chain_top: block,
        slot: None,
    };
    let mut info: IdVec<Block, Info> = span(0..postorder.len()).map(alone).collect();
    let mut number = IdVec::filled(dominators.len(), Block::new(0));
    for &vertex in postorder.iter().rev() {
        if let Some(parent) = dominators[vertex].map(|parent| number[parent]) {
            // Until its last child is placed, a block's `last_dominated` is the end of those placed so far.
            let block = Block::new(info[parent].last_dominated.index() + 1);
            info[parent].last_dominated = Block::new(block.index() + size[vertex] as usize - 1);
            number[vertex] = block;
            info[block].vertex = vertex;
            info[block].dominator = Some(parent);
        }
    }
    (number, info)
}
