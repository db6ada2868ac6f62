//! Blocks and the loops that they form.

use crate::dominators::immediate_dominators;
use crate::id;
use crate::ids::{Id, IdVec};
use crate::lists::Lists;

id! {
    /// A reachable block. Blocks are numbered in reverse postorder.
    pub struct Block;
}

id! {
    /// A natural loop, or the function itself, which holds all loops.
    pub struct Loop;
}

impl Loop {
    /// The function.
    pub fn function() -> Self {
        Self::new(0)
    }
}

/// A tree, numbered so that ancestry is two comparisons.
#[derive(Clone, Debug)]
pub(super) struct Tree<I> {
    /// Each subtree as its first place in a preorder, and its size.
    spans: IdVec<I, (u32, u32)>,
}

impl<I: Id> Tree<I> {
    /// The tree with these `parents`. The first id is the root, and every other comes after its parent.
    fn new(parents: &IdVec<I, I>) -> Self {
        let mut spans = IdVec::filled(parents.len(), (0, 1));
        for child in parents.ids().skip(1).rev() {
            let before = spans[parents[child]].1;
            spans[child].0 = before;
            spans[parents[child]].1 += spans[child].1;
        }
        for child in parents.ids().skip(1) {
            spans[child].0 += spans[parents[child]].0;
        }
        Self { spans }
    }

    /// Whether `below` is `above` or one of its descendants.
    pub fn contains(&self, above: I, below: I) -> bool {
        let (first, size) = self.spans[above];
        (first..first + size).contains(&self.spans[below].0)
    }
}

/// A function's control flow.
#[derive(Clone, Debug)]
pub struct Flow {
    predecessors: Lists<Block, Block>,
    innermost: IdVec<Block, Loop>,
    parents: IdVec<Loop, Loop>,
    headers: IdVec<Loop, Block>,
    depths: IdVec<Loop, u32>,
    outermost: IdVec<Loop, Loop>,
    nest: Tree<Loop>,
}

/// A [`Flow`] that is being described.
pub struct FlowBuilder(Flow);

impl FlowBuilder {
    /// Adds a loop inside `parent`. The next block is its header.
    pub fn nest(&mut self, parent: Loop) -> Loop {
        let flow = &mut self.0;
        let new = flow.parents.push(parent);
        flow.headers.push(flow.innermost.next_id());
        flow.depths.push(flow.depths[parent] + 1);
        flow.outermost.push(if parent == Loop::function() { new } else { flow.outermost[parent] });
        new
    }

    /// Adds the next block. Its φs list their inputs in the order of `predecessors`.
    pub fn block(&mut self, predecessors: impl IntoIterator<Item = Block>, innermost: Loop) -> Block {
        self.0.innermost.push(innermost);
        self.0.predecessors.push(predecessors)
    }

    /// The finished flow.
    pub fn finish(self) -> Flow {
        Flow { nest: Tree::new(&self.0.parents), ..self.0 }
    }
}

impl Flow {
    /// A flow with no block yet.
    pub fn builder() -> FlowBuilder {
        FlowBuilder(Self {
            predecessors: Lists::default(),
            innermost: IdVec::default(),
            parents: vec![Loop::function()].into(),
            headers: vec![Block::new(0)].into(),
            depths: vec![0].into(),
            outermost: vec![Loop::function()].into(),
            nest: Tree { spans: IdVec::default() },
        })
    }

    /// Every block, in order.
    pub fn blocks(&self) -> impl DoubleEndedIterator<Item = Block> + ExactSizeIterator + Clone + use<> {
        self.innermost.ids()
    }

    /// The function, and then every loop after the loop around it.
    pub fn loops(&self) -> impl DoubleEndedIterator<Item = Loop> + ExactSizeIterator + Clone + use<> {
        self.parents.ids()
    }

    /// The blocks that lead to `block`.
    pub fn predecessors(&self, block: Block) -> &[Block] {
        &self.predecessors[block]
    }

    /// The blocks that each block leads to.
    pub fn successors(&self) -> Lists<Block, Block> {
        let edges = self.blocks().flat_map(|to| self.predecessors[to].iter().map(move |&from| (from, to)));
        Lists::grouped(self.innermost.len(), edges)
    }

    /// The innermost loop around `block`.
    pub fn loop_of(&self, block: Block) -> Loop {
        self.innermost[block]
    }

    /// The loop around `inner`.
    pub fn parent(&self, inner: Loop) -> Loop {
        self.parents[inner]
    }

    /// The block through which `region` is entered.
    pub fn header(&self, region: Loop) -> Block {
        self.headers[region]
    }

    /// The loop whose header is `block`.
    pub fn loop_headed_by(&self, block: Block) -> Option<Loop> {
        Some(self.innermost[block]).filter(|&inner| inner != Loop::function() && self.headers[inner] == block)
    }

    /// The number of loops around the blocks of `region`.
    pub fn depth(&self, region: Loop) -> u32 {
        self.depths[region]
    }

    /// Whether `inner` is `outer` or lies inside it.
    pub fn contains(&self, outer: Loop, inner: Loop) -> bool {
        self.nest.contains(outer, inner)
    }

    /// The innermost loop that contains both.
    pub(super) fn common(&self, mut a: Loop, mut b: Loop) -> Loop {
        while !self.contains(a, b) && !self.contains(b, a) {
            (a, b) = (self.parents[a], self.parents[b]);
        }
        a.min(b)
    }

    /// The outermost loop around `inner` that does not contain `other`, given that `inner` does not.
    pub(super) fn outermost_without(&self, mut inner: Loop, other: Loop) -> Loop {
        if !self.contains(self.outermost[inner], other) {
            return self.outermost[inner];
        }
        while !self.contains(self.parents[inner], other) {
            inner = self.parents[inner];
        }
        inner
    }

    pub(super) fn dominators(&self) -> Tree<Block> {
        let entry = Block::new(0);
        let closest = immediate_dominators(&self.successors(), entry);
        Tree::new(&closest.as_slice().iter().map(|above| above.unwrap_or(entry)).collect())
    }
}
