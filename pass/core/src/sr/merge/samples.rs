//! Sample runs of a program, which suggest the nodes that may be equal.
//!
//! A run computes every block, as if it had been entered from one predecessor chosen at random, and goes round
//! each loop a few times. Unknowns get random values. Values that are always equal get equal samples.

use crate::ids::{Id, IdVec};
use crate::lists::Lists;
use crate::sr::{Block, Loop, Node, Op, Program};

const RUNS: usize = 4;

/// How often a loop runs, by the height of the nest inside it. Loops around higher nests run once.
const ITERATIONS: [usize; 4] = [5, 3, 2, 2];

/// The low bits of a node at the end of each run.
pub type Samples = [u64; RUNS];

/// The samples of each node, in time linear in the program.
pub fn samples(program: &Program) -> IdVec<Node, Samples> {
    let flow = program.flow();
    let mut heights: IdVec<Loop, usize> = IdVec::filled(flow.loops().len(), 0);
    for inner in flow.loops().skip(1).rev() {
        heights[flow.parent(inner)] = heights[flow.parent(inner)].max(heights[inner] + 1);
    }
    // A loop's header stands for it among the blocks of the loop around it.
    let owner = |block| flow.loop_headed_by(block).map_or(flow.loop_of(block), |inner| flow.parent(inner));
    let members = Lists::grouped(flow.loops().len(), flow.blocks().map(|block| (owner(block), block)));
    let nodes = Lists::grouped(flow.blocks().len(), program.nodes().map(|node| (program[node].block, node)));
    let mut runs = Runs { program, nodes, values: program.table([0; RUNS]), random: 0 };

    let mut open = vec![(Loop::function(), 1, members[Loop::function()].iter())];
    while let Some((region, iterations, blocks)) = open.last_mut() {
        if let Some(&block) = blocks.next() {
            runs.enter(block, |from| from < block);
            let iterations = |inner| ITERATIONS.get(heights[inner]).copied().unwrap_or(1);
            open.extend(
                flow.loop_headed_by(block).map(|inner| (inner, iterations(inner), members[inner].iter())),
            );
        } else if *iterations > 1 {
            (*iterations, *blocks) = (*iterations - 1, members[*region].iter());
            let header = flow.header(*region);
            runs.enter(header, |from| from >= header);
        } else {
            open.pop();
        }
    }
    runs.values
}

struct Runs<'a> {
    program: &'a Program,
    nodes: Lists<Block, Node>,
    values: IdVec<Node, Samples>,
    random: u64,
}

impl Runs<'_> {
    /// Computes `block`, coming in each run from some predecessor that `is_way_in`.
    fn enter(&mut self, block: Block, is_way_in: impl Fn(Block) -> bool) {
        let program = self.program;
        let (phis, others) = self.nodes[block]
            .split_at(self.nodes[block].partition_point(|&node| program[node].op == Op::Phi));
        if !phis.is_empty() {
            let predecessors = program.flow().predecessors(block);
            let ways: Vec<_> =
                (0..predecessors.len()).filter(|&edge| is_way_in(predecessors[edge])).collect();
            let edges = [(); RUNS].map(|()| ways[next(&mut self.random) as usize % ways.len()]);
            let input =
                |&phi: &Node| std::array::from_fn(|run| self.values[program.operands(phi)[edges[run]]][run]);
            let inputs: Vec<Samples> = phis.iter().map(input).collect();
            self.values.as_mut_slice()[phis[0].index()..][..phis.len()].copy_from_slice(&inputs);
        }
        for &node in others {
            let mask = program.mask(program[node].ty) as u64;
            self.values[node] = std::array::from_fn(|run| {
                let operand = |position: usize| self.values[program.operands(node)[position]][run];
                mask & match program[node].op {
                    Op::Constant(bits) => bits as u64,
                    // A long product of random numbers is zero, unless they are odd.
                    Op::Opaque => next(&mut self.random) | u64::from(run == 0),
                    Op::Condition => next(&mut self.random) & 1,
                    Op::Copy | Op::Phi => operand(0),
                    Op::Add => operand(0).wrapping_add(operand(1)),
                    Op::Subtract => operand(0).wrapping_sub(operand(1)),
                    Op::Multiply => operand(0).wrapping_mul(operand(1)),
                    Op::Select => operand(if operand(0) == 1 { 1 } else { 2 }),
                }
            });
        }
    }
}

/// The next number of a fixed pseudo-random sequence (SplitMix64).
pub fn next(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let mixed = (*state ^ (*state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    mixed ^ (mixed >> 31)
}
