//! Random loop nests over a few variables, in SSA form, and an interpreter for them.

use std::collections::BTreeMap;

use congruent_core::ids::{Id, IdVec};
use congruent_core::sr::{
    Block, Definition, Flow, FlowBuilder, Loop, Node, Op, Operand, Plan, Program, Upkeep,
};
use fastrand::Rng;

const VARIABLES: usize = 4;
const WIDTH: u32 = 16;
const MASK: u128 = (1 << WIDTH) - 1;

/// One operation. Its operands are places in [`Code::lines`].
#[derive(Clone, Debug)]
pub struct Line {
    pub op: Op,
    pub operands: Vec<usize>,
    pub block: Block,
    pub is_observed: bool,
}

/// A function that can be edited. Each loop has a preheader, the first predecessor of its header.
#[derive(Clone, Debug)]
pub struct Code {
    pub flow: Flow,
    /// In no order of execution: a block's φs are computed on entry, and its other lines when they are needed.
    pub lines: Vec<Line>,
}

impl Code {
    pub fn push(&mut self, op: Op, operands: Vec<usize>, block: Block) -> usize {
        self.lines.push(Line { op, operands, block, is_observed: false });
        self.lines.len() - 1
    }

    pub fn preheader(&self, region: Loop) -> Block {
        self.flow.predecessors(self.flow.header(region))[0]
    }

    pub fn is_inside(&self, line: usize, region: Loop) -> bool {
        self.flow.contains(region, self.flow.loop_of(self.lines[line].block))
    }

    /// Makes `line` a copy of `source`.
    pub fn replace(&mut self, line: usize, source: usize) {
        (self.lines[line].op, self.lines[line].operands) = (Op::Copy, vec![source]);
    }

    /// Whether an observed line depends on each line.
    pub fn live(&self) -> Vec<bool> {
        let mut live = vec![false; self.lines.len()];
        let mut work: Vec<_> = (0..live.len()).filter(|&line| self.lines[line].is_observed).collect();
        while let Some(line) = work.pop() {
            if !std::mem::replace(&mut live[line], true) {
                work.extend(&self.lines[line].operands);
            }
        }
        live
    }

    /// Code as it was generated, with a node for each line.
    pub fn program(&self) -> Program {
        let mut program = Program::new(self.flow.clone());
        let ty = program.add_type(WIDTH);
        for line in &self.lines {
            let operands: Vec<_> = line.operands.iter().copied().map(Node::new).collect();
            let definition =
                Definition { is_observed: line.is_observed, ..Definition::new(line.op, ty, line.block) };
            program.push(definition, &operands, &operands);
        }
        program
    }

    /// This code after `plan`. The temporaries are the next lines, and useless lines are unknowns.
    pub fn after(&self, plan: &Plan) -> Self {
        let mut code = self.clone();
        let first = code.lines.len();
        code.lines.resize(first + plan.temporaries.len(), code.lines[0].clone());
        let line = |code: &mut Self, operand| match operand {
            Operand::Constant(bits) => code.push(Op::Constant(bits), vec![], Block::new(0)),
            Operand::Node(node) => node.index(),
            Operand::Temporary(temporary) => first + temporary.index(),
        };
        for (temporary, upkeep) in plan.temporaries.iter() {
            let operands = upkeep.operands().iter().map(|&operand| line(&mut code, operand)).collect();
            let (op, block) = match *upkeep {
                Upkeep::Beside { node, .. } => (self.lines[node.index()].op, self.lines[node.index()].block),
                Upkeep::Before { region, .. } => (Op::Multiply, self.preheader(region)),
            };
            code.lines[first + temporary.index()] = Line { op, operands, block, is_observed: false };
        }
        for node in &plan.useless {
            (code.lines[node.index()].op, code.lines[node.index()].operands) = (Op::Opaque, vec![]);
        }
        for replacement in &plan.replacements {
            let by = line(&mut code, replacement.by);
            code.replace(replacement.node.index(), by);
        }
        code
    }

    /// The observed values along a random path. Unknowns depend only on the seed, their line and the time.
    pub fn run(&self, seed: u64) -> Vec<u128> {
        let (successors, mut rng) = (self.flow.successors(), Rng::with_seed(seed));
        let mut members: IdVec<Block, Vec<usize>> = IdVec::filled(successors.len(), Vec::new());
        self.lines.iter().enumerate().for_each(|(place, line)| members[line.block].push(place));
        let (mut values, mut seen) = (vec![None; self.lines.len()], Vec::new());
        let (mut block, mut edge) = (Block::new(0), 0);
        for time in 0..200 {
            let input = |&line: &usize| {
                (self.lines[line].op == Op::Phi).then(|| values[self.lines[line].operands[edge]].unwrap())
            };
            let inputs: Vec<_> = members[block].iter().map(input).collect();
            members[block].iter().zip(inputs).for_each(|(&line, input)| values[line] = input);
            for &line in &members[block] {
                let value = self.evaluate(line, block, &mut values, seed << 32 | time << 16);
                seen.extend(self.lines[line].is_observed.then_some(value));
            }
            let Some(&next) = rng.choice(&successors[block]) else { break };
            edge = self.flow.predecessors(next).iter().position(|&from| from == block).unwrap();
            block = next;
        }
        seen
    }

    fn evaluate(&self, place: usize, block: Block, values: &mut [Option<u128>], salt: u64) -> u128 {
        if let Some(value) = values[place] {
            return value;
        }
        let line = &self.lines[place];
        assert_eq!(line.block, block, "line {place} is read before its block has run");
        let read: Vec<_> =
            line.operands.iter().map(|&operand| self.evaluate(operand, block, values, salt)).collect();
        let value = match line.op {
            Op::Constant(bits) => bits,
            Op::Opaque => Rng::with_seed(salt + place as u64).u128(..),
            Op::Condition => Rng::with_seed(salt + place as u64).u128(0..2),
            Op::Copy | Op::Phi => read[0],
            Op::Add => read[0] + read[1],
            Op::Subtract => read[0].wrapping_sub(read[1]),
            Op::Multiply => read.into_iter().fold(1, u128::wrapping_mul),
            Op::Select => read[2 - read[0] as usize],
        };
        *values[place].insert(value & MASK)
    }
}

/// What a variable may be multiplied by.
#[derive(Clone, Copy, PartialEq)]
pub enum Multipliers {
    /// Parameters, and constants other than 0 and 1, which make a product none.
    Invariant,
    /// Variables too.
    Any,
}

enum Statement {
    Assign(usize),
    Observe,
    Branch(Vec<Statement>),
    Repeat(Vec<Statement>),
}

fn statements(rng: &mut Rng, depth: u32) -> Vec<Statement> {
    let statement = |rng: &mut Rng| match rng.u32(if depth < 3 { 0 } else { 3 }..12) {
        0 => Statement::Branch(statements(rng, depth + 1)),
        1 | 2 => Statement::Repeat(statements(rng, depth + 1)),
        3 | 4 => Statement::Observe,
        _ => Statement::Assign(rng.usize(..VARIABLES)),
    };
    (0..rng.usize(2..7)).map(|_| statement(rng)).collect()
}

fn assigns(body: &[Statement], variable: usize) -> bool {
    body.iter().any(|statement| match statement {
        Statement::Assign(target) => *target == variable,
        Statement::Observe => false,
        Statement::Branch(inner) | Statement::Repeat(inner) => assigns(inner, variable),
    })
}

/// Writes code in order, a block at a time.
pub struct Writer {
    flow: FlowBuilder,
    pub lines: Vec<Line>,
    block: Block,
    region: Loop,
    /// The latch of each header, which is known only after the header is.
    latches: BTreeMap<Block, Block>,
    blocks: Vec<(Vec<Block>, Loop, Option<Loop>)>,
}

impl Default for Writer {
    fn default() -> Self {
        let (block, region) = (Block::new(0), Loop::function());
        let blocks = vec![(Vec::new(), region, None)];
        Self { flow: Flow::builder(), lines: Vec::new(), block, region, latches: BTreeMap::new(), blocks }
    }
}

impl Writer {
    pub fn line(&mut self, op: Op, operands: &[usize]) -> usize {
        self.lines.push(Line { op, operands: operands.to_vec(), block: self.block, is_observed: false });
        self.lines.len() - 1
    }

    pub fn observe(&mut self, line: usize) {
        let copy = self.line(Op::Copy, &[line]);
        self.lines[copy].is_observed = true;
    }

    fn start_block(&mut self, predecessors: Vec<Block>, parent: Option<Loop>) {
        self.block = Block::new(self.blocks.len());
        self.blocks.push((predecessors, self.region, parent));
    }

    /// A loop whose `body` gets φs that begin at `starts`, and gives their next values.
    pub fn repeat(&mut self, starts: &[usize], body: impl FnOnce(&mut Self, &[usize]) -> Vec<usize>) {
        let outer = self.region;
        self.region = Loop::new(self.blocks.iter().filter(|block| block.2.is_some()).count() + 1);
        self.start_block(vec![self.block], Some(outer));
        let header = self.block;
        let phis: Vec<_> = starts.iter().map(|&start| self.line(Op::Phi, &[start])).collect();
        for (&phi, next) in phis.iter().zip(body(self, &phis)) {
            self.lines[phi].operands.push(next);
        }
        self.latches.insert(header, self.block);
        self.region = outer;
        self.start_block(vec![self.block], None);
    }

    /// Code that may be skipped. What follows begins with the φs of the join.
    pub fn branch(&mut self, body: impl FnOnce(&mut Self)) {
        let fork = self.block;
        self.start_block(vec![fork], None);
        body(self);
        self.start_block(vec![fork, self.block], None);
    }

    pub fn finish(mut self) -> Code {
        for (place, (predecessors, region, parent)) in self.blocks.into_iter().enumerate() {
            parent.into_iter().for_each(|parent| assert_eq!(self.flow.nest(parent), region));
            self.flow.block(predecessors.into_iter().chain(self.latches.remove(&Block::new(place))), region);
        }
        Code { flow: self.flow.finish(), lines: self.lines }
    }
}

struct Generator<'a> {
    rng: &'a mut Rng,
    multipliers: Multipliers,
    invariants: Vec<usize>,
    variables: [usize; VARIABLES],
}

impl Generator<'_> {
    fn write(&mut self, out: &mut Writer, body: &[Statement]) {
        for statement in body {
            match statement {
                Statement::Assign(target) => self.variables[*target] = self.expression(out, *target),
                Statement::Observe => {
                    let (target, any) = (self.rng.usize(..VARIABLES), self.rng.bool());
                    let value = if any { self.expression(out, target) } else { self.variables[target] };
                    let value = if self.rng.bool() { self.product(out, value) } else { value };
                    out.observe(value);
                }
                Statement::Branch(inner) => {
                    let before = self.variables;
                    out.branch(|out| self.write(out, inner));
                    for variable in (0..VARIABLES).filter(|&variable| assigns(inner, variable)) {
                        self.variables[variable] =
                            out.line(Op::Phi, &[before[variable], self.variables[variable]]);
                    }
                }
                Statement::Repeat(inner) => {
                    let carried: Vec<_> =
                        (0..VARIABLES).filter(|&variable| assigns(inner, variable)).collect();
                    let values = |this: &Self| {
                        Vec::from_iter(carried.iter().map(|&variable| this.variables[variable]))
                    };
                    out.repeat(&values(self), |out, phis| {
                        carried.iter().zip(phis).for_each(|(&variable, &phi)| self.variables[variable] = phi);
                        self.write(out, inner);
                        values(self)
                    });
                }
            }
        }
    }

    fn invariant(&mut self) -> usize {
        self.invariants[self.rng.usize(..self.invariants.len())]
    }

    fn variable(&mut self) -> usize {
        self.variables[self.rng.usize(..VARIABLES)]
    }

    fn product(&mut self, out: &mut Writer, value: usize) -> usize {
        let is_variable = self.multipliers == Multipliers::Any && self.rng.u32(..3) == 0;
        let mut factors = [value, if is_variable { self.variable() } else { self.invariant() }];
        while self.multipliers == Multipliers::Invariant
            && matches!(out.lines[factors[1]].op, Op::Constant(0 | 1))
        {
            factors[1] = self.invariant();
        }
        self.rng.shuffle(&mut factors);
        out.line(Op::Multiply, &factors)
    }

    fn expression(&mut self, out: &mut Writer, target: usize) -> usize {
        let (old, other, invariant) = (self.variables[target], self.variable(), self.invariant());
        match self.rng.u32(..16) {
            0 => out.line(Op::Opaque, &[]),
            1 => out.line(Op::Copy, &[invariant]),
            2 => out.line(Op::Subtract, &[invariant, other]),
            3 | 4 => out.line(Op::Add, &[old, other]),
            5 => {
                let condition = out.line(Op::Condition, &[]);
                out.line(Op::Select, &[condition, old, other])
            }
            6..10 => self.product(out, other),
            10 => out.line(Op::Add, &[other, invariant]),
            _ => out.line(Op::Add, &[old, invariant]),
        }
    }
}

/// A loop with branches and further loops in it.
pub fn random_code(rng: &mut Rng, multipliers: Multipliers) -> Code {
    let mut out = Writer::default();
    let leaves = [
        Op::Opaque,
        Op::Opaque,
        Op::Opaque,
        Op::Constant(0),
        Op::Constant(1),
        Op::Constant(rng.u128(..MASK) | 1),
    ];
    let invariants: Vec<_> = leaves.into_iter().map(|op| out.line(op, &[])).collect();
    let variables = [(); VARIABLES].map(|()| invariants[rng.usize(..invariants.len())]);
    let mut body = statements(rng, 0);
    body.push(Statement::Observe);
    Generator { rng, multipliers, invariants, variables }
        .write(&mut out, &[Statement::Repeat(body), Statement::Observe]);
    out.finish()
}
