//! A partition that can only be refined. Splitting a block costs as much as the nodes marked in it.

use crate::graph::Node;
use crate::id;
use crate::ids::IdVec;

id! {
    pub(crate) struct Block;
}

/// A block is `nodes[start..end]`, and its marked nodes are `nodes[start..marked_end]`.
#[derive(Clone, Copy)]
struct Extent {
    start: u32,
    marked_end: u32,
    end: u32,
}

/// A partition of some of a graph's nodes.
pub(crate) struct Blocks {
    nodes: Vec<Node>,
    /// Each node's block, if it is in one, and its position in `nodes`.
    places: IdVec<Node, (Option<Block>, u32)>,
    extents: IdVec<Block, Extent>,
    /// The blocks that have marked nodes.
    touched: Vec<Block>,
}

impl Blocks {
    /// No blocks yet, with room for `room` of a graph's `node_count` nodes.
    pub fn new(node_count: usize, room: usize) -> Self {
        let places = IdVec::filled(node_count, (None, 0));
        Self { nodes: Vec::with_capacity(room), places, extents: IdVec::with_capacity(room), touched: vec![] }
    }

    /// Adds a block of nodes that are in none.
    pub fn push(&mut self, members: &[Node]) {
        let start = self.nodes.len() as u32;
        let block = self.extents.push(Extent { start, marked_end: start, end: start + members.len() as u32 });
        for (position, &node) in (start..).zip(members) {
            self.places[node] = (Some(block), position);
        }
        self.nodes.extend(members);
    }

    /// The number of blocks.
    pub fn count(&self) -> usize {
        self.extents.len()
    }

    /// The block of `node`, if it is in one.
    pub fn block(&self, node: Node) -> Option<Block> {
        self.places[node].0
    }

    /// The nodes of `block`.
    pub fn members(&self, block: Block) -> &[Node] {
        let Extent { start, end, .. } = self.extents[block];
        &self.nodes[start as usize..end as usize]
    }

    /// Whether `node` shares a block with another node.
    pub fn has_company(&self, node: Node) -> bool {
        self.block(node).is_some_and(|block| self.extents[block].end - self.extents[block].start > 1)
    }

    /// Marks `node` for the next [`split`](Self::split). Returns false if it is marked already, or in no block.
    pub fn mark(&mut self, node: Node) -> bool {
        let (Some(block), position) = self.places[node] else { return false };
        let extent = &mut self.extents[block];
        if position < extent.marked_end {
            return false;
        }
        if extent.marked_end == extent.start {
            self.touched.push(block);
        }
        self.places[self.nodes[extent.marked_end as usize]].1 = position;
        self.places[node].1 = extent.marked_end;
        self.nodes.swap(position as usize, extent.marked_end as usize);
        extent.marked_end += 1;
        true
    }

    /// Parts the marked nodes of each block from the others. The smaller half becomes a new block.
    pub fn split(&mut self) {
        while let Some(block) = self.touched.pop() {
            let Extent { start, marked_end, end } = self.extents[block];
            let marked = Extent { start, marked_end: start, end: marked_end };
            let others = Extent { start: marked_end, marked_end, end };
            let (smaller, larger) =
                if marked_end - start <= end - marked_end { (marked, others) } else { (others, marked) };
            self.extents[block] = larger;
            if smaller.start < smaller.end {
                let new = self.extents.push(smaller);
                for &node in &self.nodes[smaller.start as usize..smaller.end as usize] {
                    self.places[node].0 = Some(new);
                }
            }
        }
    }
}
