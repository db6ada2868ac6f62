//! An independent check of a plan: the program is run with its temporaries, and each replaced node is compared
//! with its replacement.
//!
//! It knows nothing of counters, tails or proofs. Unknowns get random values, on which different polynomials
//! almost always differ. The runs take the least-used edge at random, among those that lead on to a replaced node.
//! A value that is read where it is not available is missing or stale, and so differs too.

use super::merge::next_random;
use super::{Block, Node, Op, Operand, Plan, Program, Temporary, Upkeep};
use crate::ids::{Id, IdVec};
use crate::lists::Lists;

/// How many blocks are run, for each edge of the function and in any case.
const STEPS_PER_EDGE: usize = 32;
const LEAST_STEPS: usize = 512;
/// A run starts afresh after this fraction of the steps, as the way into a loop matters too.
const RESTARTS: usize = 8;

/// Checks `plan`. The error is a node that differs from its replacement, or that is called useless and is not.
pub fn verify(program: &Program, plan: &Plan) -> Result<(), Node> {
    check_useless(program, plan)?;
    let flow = program.flow();
    let entry = Block::new(0);
    let mut exits = exits(program, plan);
    let edges: usize = flow.blocks().map(|block| flow.predecessors(block).len()).sum();
    let mut machine = Machine::new(program, plan);
    for _ in 0..RESTARTS {
        let mut at = None;
        for _ in 0..LEAST_STEPS.max(STEPS_PER_EDGE * edges) / RESTARTS {
            let way = at.and_then(|block: Block| {
                let chosen = exits[block].iter_mut().min_by_key(|exit| exit.uses)?;
                chosen.uses += 1 + next_random(&mut machine.random) % 8;
                Some(*chosen)
            });
            at = Some(way.map_or(entry, |exit| exit.to));
            machine.run(way.map_or(entry, |exit| exit.to), way.map(|exit| exit.edge))?;
        }
    }
    Ok(())
}

/// Nothing that stays may need a useless node that is not replaced.
fn check_useless(program: &Program, plan: &Plan) -> Result<(), Node> {
    let (mut goes, mut is_missing) = (program.table(false), program.table(false));
    plan.useless.iter().for_each(|&node| (goes[node], is_missing[node]) = (true, true));
    plan.replacements.iter().for_each(|replacement| is_missing[replacement.node] = false);
    let staying = program.nodes().filter(|&node| program.is_computed(node) && !goes[node]);
    let read = plan.temporaries.as_slice().iter().flat_map(|upkeep| upkeep.operands().iter().copied());
    let read = read.chain(plan.replacements.iter().map(|replacement| replacement.by));
    let mut needed = (staying.flat_map(|node| program.needs(node).iter().copied()))
        .chain(program.nodes().filter(|&node| program[node].is_observed))
        .chain(read.filter_map(Operand::node));
    needed.find(|&node| is_missing[node]).map_or(Ok(()), Err)
}

#[derive(Clone, Copy)]
struct Exit {
    to: Block,
    /// Its place among the predecessors of `to`.
    edge: usize,
    uses: u64,
}

/// The edges out of each block from which a replaced node can be reached.
fn exits(program: &Program, plan: &Plan) -> IdVec<Block, Vec<Exit>> {
    let flow = program.flow();
    let mut exits = IdVec::filled(flow.blocks().len(), Vec::new());
    let mut seen = IdVec::filled(flow.blocks().len(), false);
    let mut work: Vec<_> =
        plan.replacements.iter().map(|replacement| program[replacement.node].block).collect();
    while let Some(to) = work.pop() {
        if !std::mem::replace(&mut seen[to], true) {
            for (edge, &from) in flow.predecessors(to).iter().enumerate() {
                exits[from].push(Exit { to, edge, uses: 0 });
                work.push(from);
            }
        }
    }
    exits
}

struct Machine<'a> {
    program: &'a Program,
    plan: &'a Plan,
    nodes: Lists<Block, Node>,
    beside: Lists<Node, Temporary>,
    /// The temporaries that are computed on the way into each loop's header.
    before: Lists<Block, Temporary>,
    replacements: Lists<Block, (Node, Operand)>,
    node_values: IdVec<Node, u128>,
    temporary_values: IdVec<Temporary, u128>,
    random: u64,
}

impl<'a> Machine<'a> {
    fn new(program: &'a Program, plan: &'a Plan) -> Self {
        let blocks = program.flow().blocks().len();
        let (mut beside, mut before) = (Vec::new(), Vec::new());
        for (temporary, upkeep) in plan.temporaries.iter() {
            match *upkeep {
                Upkeep::Beside { node, .. } => beside.push((node, temporary)),
                Upkeep::Before { region, .. } => before.push((program.flow().header(region), temporary)),
            }
        }
        let replacements =
            plan.replacements.iter().map(|each| (program[each.node].block, (each.node, each.by)));
        Self {
            program,
            plan,
            nodes: Lists::grouped(blocks, program.nodes().map(|node| (program[node].block, node))),
            beside: Lists::grouped(program.nodes().len(), beside.into_iter()),
            before: Lists::grouped(blocks, before.into_iter()),
            replacements: Lists::grouped(blocks, replacements),
            node_values: program.table(0),
            temporary_values: IdVec::filled(plan.temporaries.len(), 0),
            random: 1,
        }
    }

    /// Runs `block`, entered by the `edge` at that place among its predecessors.
    fn run(&mut self, block: Block, edge: Option<usize>) -> Result<(), Node> {
        let program = self.program;
        if let Some(edge) = edge {
            self.cross(block, edge);
        }
        for &node in self.nodes[block].iter().filter(|&&node| program[node].op != Op::Phi) {
            let mut random = || u128::from(next_random(&mut self.random));
            self.node_values[node] = match program[node].op {
                Op::Constant(bits) => bits,
                Op::Opaque => random() << 64 | random(),
                Op::Condition => random() % 2,
                op => compute(op, |position| self.node_values[program.operands(node)[position]]),
            };
            for &temporary in &self.beside[node] {
                let operands = self.plan.temporaries[temporary].operands();
                self.temporary_values[temporary] =
                    compute(program[node].op, |position| self.value(operands[position]));
            }
        }
        let differs = |&&(node, by): &&(Node, Operand)| {
            (self.node_values[node] ^ self.value(by)) & program.mask(program[node].ty) != 0
        };
        self.replacements[block].iter().find(differs).map_or(Ok(()), |&(node, _)| Err(node))
    }

    /// Computes what lies on an edge: the products before a loop, and then all φs at once.
    fn cross(&mut self, block: Block, edge: usize) {
        let program = self.program;
        if program.flow().predecessors(block)[edge] < block {
            for &temporary in &self.before[block] {
                let factors = self.plan.temporaries[temporary].operands().iter();
                self.temporary_values[temporary] =
                    factors.map(|&factor| self.value(factor)).fold(1, u128::wrapping_mul);
            }
        }
        let phis = self.nodes[block].iter().filter(|&&node| program[node].op == Op::Phi);
        let old: Vec<_> =
            phis.clone().map(|&phi| (phi, self.node_values[program.operands(phi)[edge]])).collect();
        let new = phis.flat_map(|&phi| &self.beside[phi]);
        let new: Vec<_> =
            new.map(|&phi| (phi, self.value(self.plan.temporaries[phi].operands()[edge]))).collect();
        old.into_iter().for_each(|(phi, value)| self.node_values[phi] = value);
        new.into_iter().for_each(|(phi, value)| self.temporary_values[phi] = value);
    }

    fn value(&self, operand: Operand) -> u128 {
        match operand {
            Operand::Constant(bits) => bits,
            Operand::Node(node) => self.node_values[node],
            Operand::Temporary(temporary) => self.temporary_values[temporary],
        }
    }
}

fn compute(op: Op, operand: impl Fn(usize) -> u128) -> u128 {
    match op {
        Op::Add => operand(0).wrapping_add(operand(1)),
        Op::Subtract => operand(0).wrapping_sub(operand(1)),
        Op::Multiply => operand(0).wrapping_mul(operand(1)),
        Op::Select if operand(0) == 1 => operand(1),
        Op::Select => operand(2),
        _ => operand(0),
    }
}
