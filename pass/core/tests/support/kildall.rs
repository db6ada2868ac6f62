//! Kildall's data-flow analysis (Rüthing, Knoop and Steffen, section 3), which finds exactly the Herbrand
//! equivalences of a program, loops included.
//!
//! A state is a structured partition, held as a DAG: it gives each value a term over unknowns, and says that the
//! values are those terms for some choice of the unknowns. The meet of two states is their product.

use std::collections::BTreeMap;

use super::programs::{Definition, Program};

#[derive(Clone, Debug, PartialEq, Eq)]
enum Term {
    Unknown,
    Apply(usize, Vec<usize>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct State {
    terms: Vec<Term>,
    /// The term of each value that is defined on every path to here.
    of: BTreeMap<usize, usize>,
}

impl State {
    fn intern(&mut self, term: Term) -> usize {
        self.terms.iter().position(|known| term != Term::Unknown && *known == term).unwrap_or_else(|| {
            self.terms.push(term);
            self.terms.len() - 1
        })
    }

    fn meet(&self, other: &Self) -> Self {
        let (mut met, mut known) = (Self::default(), BTreeMap::new());
        for (&value, &term) in &self.of {
            if let Some(&other_term) = other.of.get(&value) {
                let product = met.product([self, other], [term, other_term], &mut known);
                met.of.insert(value, product);
            }
        }
        met
    }

    fn product(
        &mut self,
        states: [&Self; 2],
        pair: [usize; 2],
        known: &mut BTreeMap<[usize; 2], usize>,
    ) -> usize {
        if let Some(&product) = known.get(&pair) {
            return product;
        }
        let term = match (&states[0].terms[pair[0]], &states[1].terms[pair[1]]) {
            (Term::Apply(f, left), Term::Apply(g, right)) if f == g => Term::Apply(
                *f,
                left.iter().zip(right).map(|(&a, &b)| self.product(states, [a, b], known)).collect(),
            ),
            _ => Term::Unknown,
        };
        self.terms.push(term);
        known.insert(pair, self.terms.len() - 1);
        self.terms.len() - 1
    }
}

/// What holds at the end of each block of a program.
pub struct Herbrand {
    exits: Vec<Option<State>>,
}

impl Herbrand {
    /// Iterates to the greatest fixed point. A block with no state yet is one where everything holds.
    pub fn new(program: &Program) -> Self {
        let mut solution = Self { exits: vec![None; program.blocks.len()] };
        loop {
            let before = solution.exits.clone();
            for block in 0..program.blocks.len() {
                solution.exits[block] = Some(solution.exit(program, block));
            }
            if solution.exits == before {
                return solution;
            }
        }
    }

    /// The values whose definitions dominate the end of `block`. The current ones are among them.
    pub fn available(&self, block: usize) -> Vec<usize> {
        self.exits[block].iter().flat_map(|state| state.of.keys().copied()).collect()
    }

    /// Whether two values that are [`available`](Self::available) at the end of `block` are the same term on
    /// every path to there.
    pub fn equivalent(&self, block: usize, a: usize, b: usize) -> bool {
        self.exits[block].as_ref().is_some_and(|state| state.of[&a] == state.of[&b])
    }

    fn exit(&self, program: &Program, block: usize) -> State {
        let edges = 0..program.blocks[block].predecessors.len();
        let entries = edges.filter_map(|edge| self.along(program, block, edge));
        let mut state = entries.reduce(|a, b| a.meet(&b)).unwrap_or_default();
        for value in program.blocks[block].values.clone() {
            let term = match &program.values[value] {
                Definition::Phi(_) => continue,
                Definition::Opaque => Term::Unknown,
                Definition::Operation(operator, operands) => {
                    Term::Apply(*operator, operands.iter().map(|operand| state.of[operand]).collect())
                }
            };
            let term = state.intern(term);
            state.of.insert(value, term);
        }
        state
    }

    /// The state after the φs of `block` have read, all at once, their operands for one edge.
    fn along(&self, program: &Program, block: usize, edge: usize) -> Option<State> {
        let before = self.exits[program.blocks[block].predecessors[edge]].as_ref()?;
        let mut after = before.clone();
        for value in program.blocks[block].values.clone() {
            if let Definition::Phi(arms) = &program.values[value] {
                after.of.insert(value, before.of[&arms[edge]]);
            }
        }
        Some(after)
    }
}
