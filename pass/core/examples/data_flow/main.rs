//! Reducing a system of data-flow equations before solving it (Duesterwald, Gupta and Soffa).
//!
//! Congruent equations have one fixed point, so one of each class is enough. The meet is idempotent, which makes
//! copies and hidden copies φ webs (section 4), and commutative, which partitioning can use (section 5). Each
//! reduction opens the way for the other, so they take turns.

#[cfg(test)]
mod tests;

use congruent_core::budget::Budget;
use congruent_core::graph::{Classes, Graph, Node, Shape};
use congruent_core::ids::Id;
use congruent_core::partition::coarsest;
use congruent_core::webs::origins;

/// A set of facts, numbered below 32. The meet is union, so the top of the lattice is the empty set.
type Facts = u32;

/// The right side of an equation. Variables are positions in the system.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Equation {
    /// Just this fact.
    Fact(u8),
    /// A variable without this fact.
    Kill(u8, usize),
    /// The meet of two variables. A copy names one variable twice.
    Meet(usize, usize),
}

use Equation::{Fact, Kill, Meet};

fn equation_graph(system: &[Equation], meet: Shape) -> Graph {
    let mut graph = Graph::default();
    for equation in system {
        match *equation {
            Meet(a, b) => graph.push(0, meet, [Node::new(a), Node::new(b)]),
            Fact(fact) => graph.push(1 + u32::from(fact), Shape::Ordered, []),
            Kill(fact, from) => graph.push(1 + u32::from(fact), Shape::Ordered, [Node::new(from)]),
        };
    }
    graph
}

/// A smaller system, and its variable for each variable of the original.
struct Reduced {
    system: Vec<Equation>,
    variables: Vec<usize>,
}

impl Reduced {
    fn new(system: &[Equation]) -> Self {
        let mut reduced = Self { system: system.to_vec(), variables: (0..system.len()).collect() };
        loop {
            let size = reduced.system.len();
            reduced.by_idempotence();
            reduced.by_common_subexpression();
            if reduced.system.len() == size {
                return reduced;
            }
        }
    }

    fn by_idempotence(&mut self) {
        let origins = origins(&equation_graph(&self.system, Shape::Phi));
        let classes = Classes::from_keys(origins.as_slice().iter().map(|origin| origin.index()));
        self.keep_one_of_each(&classes, |first| origins[first]);
    }

    fn by_common_subexpression(&mut self) {
        let graph = equation_graph(&self.system, Shape::Commutative);
        let classes = coarsest(&graph, &mut Budget::unlimited()).expect("the budget is unlimited");
        self.keep_one_of_each(&classes, |first| first);
    }

    /// `survivor` picks the member to keep, given the first of a class.
    fn keep_one_of_each(&mut self, classes: &Classes, survivor: impl Fn(Node) -> Node) {
        let renamed = |variable| classes.class(Node::new(variable)).index();
        let equation = |class| match self.system[survivor(classes.first(Id::new(class))).index()] {
            Fact(fact) => Fact(fact),
            Kill(fact, from) => Kill(fact, renamed(from)),
            Meet(a, b) => Meet(renamed(a), renamed(b)),
        };
        self.system = (0..classes.count()).map(equation).collect();
        self.variables.iter_mut().for_each(|variable| *variable = renamed(*variable));
    }

    /// The solution of the original system.
    fn solve(&self) -> Vec<Facts> {
        let solution = solve(&self.system);
        self.variables.iter().map(|&variable| solution[variable]).collect()
    }
}

/// The greatest fixed point, by round-robin iteration from the top.
fn solve(system: &[Equation]) -> Vec<Facts> {
    let mut values = vec![0; system.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (variable, equation) in system.iter().enumerate() {
            let value = match *equation {
                Fact(fact) => 1 << fact,
                Kill(fact, from) => values[from] & !(1 << fact),
                Meet(a, b) => values[a] | values[b],
            };
            changed |= std::mem::replace(&mut values[variable], value) != value;
        }
    }
    values
}

/// After the paper's alias analysis of `Insert`: 4, 5 and 7 are copies, 6 is a hidden copy, 9 and 10 are one
/// expression, and that makes 11 a hidden copy too. Variables 0 and 12 are subexpressions.
const INSERT: [Equation; 13] = [
    Fact(1),
    Fact(0),
    Meet(1, 3),
    Meet(12, 0),
    Meet(3, 3),
    Meet(3, 3),
    Meet(4, 5),
    Meet(6, 6),
    Kill(2, 7),
    Meet(0, 8),
    Meet(8, 0),
    Meet(9, 10),
    Kill(1, 2),
];

fn main() {
    let reduced = Reduced::new(&INSERT);
    println!("{} equations become {}: {:?}", INSERT.len(), reduced.system.len(), reduced.system);
    for (variable, facts) in reduced.solve().iter().enumerate() {
        println!("x[{variable}] = y[{}] = {facts:03b}", reduced.variables[variable]);
    }
}
