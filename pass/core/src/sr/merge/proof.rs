//! Proofs that a polynomial in nodes is always zero, by induction on the run of the program.
//!
//! A *goal* is a polynomial whose nodes all dominate one point. Its latest node is replaced by its definition until
//! nothing is left, or until that node is a φ. Then the goal becomes a *hypothesis* of the φ's block, and what it
//! says about the inputs from each predecessor becomes a goal. A goal that is a sum of multiples of a block's
//! hypotheses is done. When all goals are, no hypothesis can be the first to fail.

use super::polynomial::{Polynomial, Ring};
use crate::budget::Budget;
use crate::ids::IdVec;
use crate::sr::{Block, Node, Op, Operand, Program};

/// Proves one equality after another, and keeps what it has learnt.
pub struct Prover<'a> {
    ring: Ring<'a>,
    /// The earlier value that each node is known to equal.
    equals: IdVec<Node, Option<Operand>>,
    /// For each width that is in use, and each block.
    hypotheses: Vec<(u128, IdVec<Block, Vec<Polynomial>>)>,
    /// The place in `hypotheses` of the ring's width.
    width: usize,
    /// The blocks to which the current proof has added a hypothesis.
    assumed: Vec<Block>,
    goals: Vec<Polynomial>,
}

impl<'a> Prover<'a> {
    pub fn new(program: &'a Program) -> Self {
        let ring = Ring { program, mask: 0, budget: Budget::new(0) };
        let equals = program.table(None);
        Self { ring, equals, hypotheses: Vec::new(), width: 0, assumed: Vec::new(), goals: Vec::new() }
    }

    /// Whether `node` provably equals `earlier`, which dominates it; and the steps, at most `steps`, that it took.
    pub fn prove(&mut self, node: Node, earlier: Operand, steps: u64) -> (bool, u64) {
        let program = self.ring.program;
        self.ring = Ring { program, mask: program.mask(program[node].ty), budget: Budget::new(steps) };
        self.width =
            self.hypotheses.iter().position(|&(mask, _)| mask == self.ring.mask).unwrap_or_else(|| {
                self.hypotheses.push((self.ring.mask, IdVec::default()));
                self.hypotheses.len() - 1
            });
        let is_proven = self.meet_goals(node, earlier).is_some();
        for block in self.assumed.drain(..).filter(|_| !is_proven) {
            self.hypotheses[self.width].1[block].pop();
        }
        self.equals[node] = is_proven.then_some(earlier);
        (is_proven, steps - self.ring.budget.left())
    }

    fn meet_goals(&mut self, node: Node, earlier: Operand) -> Option<()> {
        self.goals = vec![self.ring.subtract(&Polynomial::node(node), &self.polynomial(earlier))?];
        while let Some(goal) = self.goals.pop() {
            if !goal.is_zero() {
                self.advance(goal)?;
            }
        }
        Some(())
    }

    /// Replaces `goal` by goals that imply it. Fails if it is a constant.
    fn advance(&mut self, goal: Polynomial) -> Option<()> {
        let program = self.ring.program;
        let latest = goal.latest()?;
        match program[latest].op {
            Op::Phi => self.assume(goal, program[latest].block)?,
            Op::Opaque | Op::Condition => self.goals.extend(goal.split()),
            _ => {
                let value = self.definition(latest)?;
                self.goals.push(self.ring.substitute(&goal, |node| (node == latest).then(|| value.clone()))?);
            }
        }
        Some(())
    }

    fn assume(&mut self, goal: Polynomial, block: Block) -> Option<()> {
        let program = self.ring.program;
        let goal = self.ring.remainder(goal, self.hypotheses[self.width].1.grow_to(block))?;
        let is_here = |node: Node| program[node].op == Op::Phi && program[node].block == block;
        if !goal.latest().is_some_and(is_here) {
            self.goals.push(goal);
            return Some(());
        }
        // The way into a loop is tried first, as a wrong guess fails soonest there.
        let predecessors = program.flow().predecessors(block);
        let edges = |back| (0..predecessors.len()).filter(move |&edge| (predecessors[edge] >= block) == back);
        for edge in edges(true).chain(edges(false)) {
            let input = |node| is_here(node).then(|| variable(program, program.operands(node)[edge]));
            self.goals.push(self.ring.substitute(&goal, input)?);
        }
        self.hypotheses[self.width].1[block].push(goal);
        self.assumed.push(block);
        Some(())
    }

    /// A computed node that is not a φ, in terms of earlier ones.
    fn definition(&mut self, node: Node) -> Option<Polynomial> {
        if let Some(earlier) = self.equals[node] {
            return Some(self.polynomial(earlier));
        }
        let (program, ring) = (self.ring.program, &mut self.ring);
        let operand = |position: usize| variable(program, program.operands(node)[position]);
        match program[node].op {
            Op::Add => ring.add(&operand(0), &operand(1)),
            Op::Subtract => ring.subtract(&operand(0), &operand(1)),
            Op::Multiply => ring.multiply(&operand(0), &operand(1)),
            Op::Select => {
                let gap = ring.subtract(&operand(1), &operand(2))?;
                let chosen = ring.multiply(&operand(0), &gap)?;
                ring.add(&operand(2), &chosen)
            }
            _ => Some(operand(0)),
        }
    }

    fn polynomial(&self, value: Operand) -> Polynomial {
        match value {
            Operand::Constant(bits) => Polynomial::constant(bits),
            Operand::Node(node) => variable(self.ring.program, node),
            Operand::Temporary(_) => unreachable!("merging makes no temporary"),
        }
    }
}

fn variable(program: &Program, node: Node) -> Polynomial {
    if let Op::Constant(bits) = program[node].op {
        Polynomial::constant(bits)
    } else {
        Polynomial::node(node)
    }
}
