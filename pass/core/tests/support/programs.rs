//! Random programs in SSA form, rich in equal values, and their value graphs.
//!
//! Blocks and values are indices. Block 0 is the entry and has no predecessor; every other block has one that
//! comes before it, and loops may be irreducible. Branches are nondeterministic and operators mean nothing.

use congruent_core::graph::{Graph, Node, Shape};
use congruent_core::ids::Id;
use fastrand::Rng;

/// The arity of each operator. Those with none are constants.
pub const ARITIES: [usize; 7] = [0, 0, 1, 1, 2, 2, 3];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Definition {
    /// An argument or the result of a call: a new value each time.
    Opaque,
    /// One operand for each predecessor of the block, in their order.
    Phi(Vec<usize>),
    /// An index into [`ARITIES`], and the operands.
    Operation(usize, Vec<usize>),
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    /// No predecessor occurs twice.
    pub predecessors: Vec<usize>,
    /// The values defined here, in order, φs first.
    pub values: std::ops::Range<usize>,
    /// The value of each source variable at the end of the block.
    pub current: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub blocks: Vec<Block>,
    pub values: Vec<Definition>,
}

#[derive(Clone)]
enum Expression {
    Variable(usize),
    Opaque,
    Operation(usize, Vec<Expression>),
}

type Assignment = (usize, Expression);

impl Program {
    /// A program of up to 9 blocks. Unless it is `acyclic`, it has at least one edge back.
    pub fn random(rng: &mut Rng, acyclic: bool) -> Self {
        let variables = rng.usize(2..6);
        let operators: Vec<usize> = (0..rng.usize(1..4)).map(|_| rng.usize(2..ARITIES.len())).collect();
        let assignment =
            |rng: &mut Rng| (rng.usize(..variables), random_expression(rng, variables, &operators, 2));
        // Blocks that end alike keep relations between variables, which only rule 2 sees across a join.
        let habits: Vec<Assignment> = (0..rng.usize(1..4)).map(|_| assignment(rng)).collect();

        let mut program = Self::default();
        let keep_trivial_phis = rng.bool();
        for predecessors in random_flow_graph(rng, acyclic) {
            let mut body: Vec<Assignment> = (0..rng.usize(0..3)).map(|_| assignment(rng)).collect();
            if rng.u8(..) < 200 {
                body.extend(habits.iter().filter(|_| rng.u8(..) < 230).cloned());
            }
            program.push_block(predecessors, variables, keep_trivial_phis, &body);
        }
        program.fill_phis();
        program
    }

    /// The value graph, in which node `i` is value `i`. Operators for which `commutes` holds are commutative.
    pub fn graph(&self, commutes: impl Fn(usize) -> bool) -> Graph {
        let mut graph = Graph::default();
        for (index, block) in self.blocks.iter().enumerate() {
            for value in block.values.clone() {
                let (label, shape, operands) = match &self.values[value] {
                    Definition::Opaque => {
                        (ARITIES.len() + self.blocks.len() + value, Shape::Ordered, &[][..])
                    }
                    Definition::Phi(arms) => (ARITIES.len() + index, Shape::Phi, &arms[..]),
                    Definition::Operation(operator, operands) => {
                        let shape = if commutes(*operator) { Shape::Commutative } else { Shape::Ordered };
                        (*operator, shape, &operands[..])
                    }
                };
                graph.push(label as u32, shape, operands.iter().map(|&operand| Node::new(operand)));
            }
        }
        graph
    }

    /// Until [`fill_phis`](Self::fill_phis), a φ holds only the number of its variable.
    fn push_block(
        &mut self,
        predecessors: Vec<usize>,
        variables: usize,
        keep_trivial_phis: bool,
        body: &[Assignment],
    ) {
        let start = self.values.len();
        let mut current = Vec::new();
        for variable in 0..variables {
            let incoming: Vec<_> =
                predecessors.iter().map(|&from| Some(self.blocks.get(from)?.current[variable])).collect();
            current.push(match incoming[..] {
                [] => self.define(Definition::Opaque),
                [Some(only)] => only,
                [Some(first), ..]
                    if !keep_trivial_phis && incoming.iter().all(|&other| other == Some(first)) =>
                {
                    first
                }
                _ => self.define(Definition::Phi(vec![variable])),
            });
        }
        for (variable, expression) in body {
            current[*variable] = self.evaluate(expression, &current);
        }
        self.blocks.push(Block { predecessors, values: start..self.values.len(), current });
    }

    fn fill_phis(&mut self) {
        for block in &self.blocks {
            for value in &mut self.values[block.values.clone()] {
                if let Definition::Phi(arms) = value {
                    *arms =
                        block.predecessors.iter().map(|&from| self.blocks[from].current[arms[0]]).collect();
                }
            }
        }
    }

    fn evaluate(&mut self, expression: &Expression, current: &[usize]) -> usize {
        match expression {
            Expression::Variable(variable) => current[*variable],
            Expression::Opaque => self.define(Definition::Opaque),
            Expression::Operation(operator, operands) => {
                let operands = operands.iter().map(|operand| self.evaluate(operand, current)).collect();
                self.define(Definition::Operation(*operator, operands))
            }
        }
    }

    fn define(&mut self, definition: Definition) -> usize {
        self.values.push(definition);
        self.values.len() - 1
    }
}

fn random_expression(rng: &mut Rng, variables: usize, operators: &[usize], depth: usize) -> Expression {
    match rng.usize(0..20) {
        0 if rng.bool() => Expression::Opaque,
        0 => Expression::Operation(rng.usize(0..2), vec![]),
        roll if roll <= 7 * depth => {
            let operator = operators[rng.usize(..operators.len())];
            let operands =
                (0..ARITIES[operator]).map(|_| random_expression(rng, variables, operators, depth - 1));
            Expression::Operation(operator, operands.collect())
        }
        _ => Expression::Variable(rng.usize(..variables)),
    }
}

/// The predecessors of each block.
fn random_flow_graph(rng: &mut Rng, acyclic: bool) -> Vec<Vec<usize>> {
    let count = rng.usize(2..10);
    let mut blocks = vec![vec![]; count];
    for (block, predecessors) in blocks.iter_mut().enumerate().skip(1) {
        predecessors.extend((0..rng.usize(1..4)).map(|_| rng.usize(block.saturating_sub(3)..block)));
    }
    for _ in 0..if acyclic { 0 } else { rng.usize(1..4) } {
        let header = rng.usize(1..count);
        blocks[header].push(rng.usize(header..count));
    }
    for predecessors in &mut blocks {
        predecessors.sort_unstable();
        predecessors.dedup();
        rng.shuffle(predecessors);
    }
    blocks
}
