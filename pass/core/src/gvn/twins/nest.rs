//! A natural loop, with the loops inside it.

use crate::gvn::algebra::Operands;
use crate::gvn::bounds::Bound;
use crate::gvn::gates::Choice;
use crate::gvn::ir::{Block, Value};
use crate::gvn::numbering::Numbering;
use crate::gvn::terms::Term;

/// The blocks of one loop in order, its header first.
pub(super) struct Loop(Vec<Block>);

impl Loop {
    fn new(numbering: &Numbering, header: Block) -> Option<Self> {
        let latches = numbering.cfg.predecessors(header).iter().filter(|&&from| from >= header);
        blocks_between(numbering, header, latches.copied(), Bound::TwinBlocks).map(Self)
    }

    pub fn header(&self) -> Block {
        self.0[0]
    }

    pub fn blocks(&self) -> &[Block] {
        &self.0
    }

    pub fn contains(&self, block: Block) -> bool {
        self.0.binary_search(&block).is_ok()
    }

    pub fn values(&self, numbering: &Numbering) -> Vec<Value> {
        let program = numbering.program();
        let values = self.0.iter().flat_map(|&block| program.values(block));
        values.filter(|&value| program.block(value) >= self.header()).collect()
    }

    /// The blocks that control may leave the loop for, each with the block that it leaves.
    pub fn exits(&self, numbering: &Numbering) -> Operands<(Block, Block)> {
        let edges = |&from: &Block| numbering.cfg.successors(from).iter().map(move |&to| (from, to));
        self.0.iter().flat_map(edges).filter(|&(_, to)| !self.contains(to) && numbering.is_live(to)).collect()
    }
}

/// A loop and those inside it, in the order of their headers.
pub(super) struct Nest {
    pub loops: Vec<Loop>,
}

impl Nest {
    pub fn new(numbering: &mut Numbering, header: Block) -> Option<Self> {
        let outer = Loop::new(numbering, header)?;
        let size: usize = outer.0.iter().map(|&block| 1 + numbering.program().values(block).count()).sum();
        (numbering.bounds().allow(Bound::TwinValues, size) && numbering.budget.spend(size)).then_some(())?;
        let headers = outer.0[1..].iter().filter(|&&block| numbering.cfg.is_header(block));
        let mut loops: Vec<Loop> =
            headers.map(|&inner| Loop::new(numbering, inner)).collect::<Option<_>>()?;
        loops.insert(0, outer);
        Some(Self { loops })
    }

    pub fn outer(&self) -> &Loop {
        &self.loops[0]
    }

    /// Whether the loops of `other` lie inside each other as these do.
    pub fn is_shaped_like(&self, other: &Self) -> bool {
        self.loops.len() == other.loops.len()
            && (0..self.loops.len()).all(|at| self.parent(at) == other.parent(at))
    }

    /// The place of the loop right around the one at `index`.
    pub fn parent(&self, index: usize) -> Option<usize> {
        self.loops[..index].iter().rposition(|around| around.contains(self.loops[index].header()))
    }
}

/// `top`, and the live blocks that reach one of `ends` without passing it, in order; none if over `bound`.
pub(super) fn blocks_between(
    numbering: &Numbering,
    top: Block,
    ends: impl Iterator<Item = Block>,
    bound: Bound,
) -> Option<Vec<Block>> {
    let (mut blocks, mut pending) = (vec![top], ends.collect::<Vec<_>>());
    while let Some(block) = pending.pop() {
        if let Err(place) = blocks.binary_search(&block)
            && numbering.is_live(block)
        {
            let sources = numbering.cfg.predecessors(block);
            numbering.bounds().allow(bound, blocks.len() + sources.len()).then_some(())?;
            blocks.insert(place, block);
            pending.extend_from_slice(sources);
        }
    }
    Some(blocks)
}

/// A term that tells whether the walk from `start` comes to `goal` before it comes to a block that `misses`.
pub(super) fn arrives<'n>(
    numbering: &mut Numbering<'n>,
    (start, goal): (Block, Block),
    misses: &dyn Fn(Block) -> bool,
    condition: &mut dyn FnMut(&mut Numbering<'n>, Term) -> Term,
) -> Option<Term> {
    let byte = numbering.program().byte_type;
    let [no, yes] = [0, 1].map(|number| numbering.algebra.integer_term(byte, number));
    let outcome = |_, to| if to == goal { Some(yes) } else { misses(to).then_some(no) };
    Choice { outcome: &outcome, condition }.from(numbering, start)
}
