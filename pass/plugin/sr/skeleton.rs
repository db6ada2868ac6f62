//! A function's reachable blocks and its loops, as the core's `Flow`.

use congruent_core::dominators::reverse_postorder;
use congruent_core::ids::{Id, IdVec};
use congruent_core::lists::Lists;
use congruent_core::sr::{self, Flow, Loop};
use rustc_hash::FxHashMap;

use crate::llvm::{Block, Function, Loops, Opcode, Value};

/// The blocks behind a `Flow`.
pub struct Skeleton {
    pub blocks: IdVec<sr::Block, Block>,
    ids: FxHashMap<Block, sr::Block>,
}

impl Skeleton {
    /// Reads `function`. A loop that cannot have a preheader counts as part of the loop around it.
    pub fn read(function: Function, loops: Loops) -> (Self, Flow) {
        let listed = Self::of(function.blocks().collect());
        let mut successors = Lists::default();
        for block in listed.blocks.as_slice() {
            successors.push(block.successors().map(|to| listed.ids[&to]));
        }
        let order = reverse_postorder(&successors, sr::Block::new(0));
        let skeleton = Self::of(order.iter().map(|&block| listed.blocks[block]).collect());
        let mut places = IdVec::filled(successors.len(), sr::Block::new(0));
        order.iter().zip(skeleton.blocks.ids()).for_each(|(&block, place)| places[block] = place);
        let (places, successors) = (&places, &successors);
        let edges =
            order.iter().flat_map(|&from| successors[from].iter().map(move |&to| (places[to], places[from])));
        let flow = skeleton.flow(&Lists::grouped(order.len(), edges), loops);
        (skeleton, flow)
    }

    fn of(blocks: IdVec<sr::Block, Block>) -> Self {
        Self { ids: blocks.iter().map(|(id, &block)| (block, id)).collect(), blocks }
    }

    fn flow(&self, predecessors: &Lists<sr::Block, sr::Block>, loops: Loops) -> Flow {
        let mut flow = Flow::builder();
        let mut innermost = IdVec::with_capacity(self.blocks.len());
        for (id, &block) in self.blocks.iter() {
            let of = |header: Option<Block>| header.map_or(Loop::function(), |at| innermost[self.ids[&at]]);
            let region = match loops.header_around(block) {
                header if header != Some(block) => of(header),
                _ if may_have_preheader(block, loops) => flow.nest(of(loops.outer_header(block))),
                _ => of(loops.outer_header(block)),
            };
            innermost.push(region);
            flow.block(predecessors[id].iter().copied(), region);
        }
        flow.finish()
    }

    /// The block that defines `value`, which is reachable. Constants and arguments are in the first.
    pub fn home(&self, value: Value) -> sr::Block {
        value.block().map_or(sr::Block::new(0), |block| self.ids[&block])
    }

    /// The inputs of `phi`, in the order of its block's predecessors in `flow`.
    pub fn inputs(&self, flow: &Flow, phi: Value) -> Vec<Value> {
        let inputs: FxHashMap<_, _> = phi.incoming().map(|(input, from)| (from, input)).collect();
        flow.predecessors(self.home(phi)).iter().map(|&from| inputs[&self.blocks[from]]).collect()
    }
}

/// Whether every edge into the loop of `header` can be split. In irreducible flow such an edge may come from a
/// later block, so only the loops can tell it from a back edge.
fn may_have_preheader(header: Block, loops: Loops) -> bool {
    header.edges_in().into_iter().all(|from| match from.terminator().opcode() {
        Some(Opcode::LLVMBr | Opcode::LLVMSwitch) => true,
        Some(Opcode::LLVMInvoke) if from.successors().next() == Some(header) => true,
        _ => loops.contains(header, from),
    })
}
