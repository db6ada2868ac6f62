//! The lossless-join test of Aho, Beeri and Ullman, by congruence closure (Downey, Sethi and Tarjan, 6).
//!
//! Can a relation be rebuilt by joining its projections on some *schemes*, given its functional dependencies? The
//! *tableau* has a row for each scheme, with a column's distinguished symbol where the scheme has that attribute
//! and a symbol of its own elsewhere. A dependency X → Y says that Y is a function of X, which is congruence. The
//! join is lossless if some row comes to hold only distinguished symbols.

#[cfg(test)]
mod tests;

use congruent_core::budget::Budget;
use congruent_core::closure::{Closure, Phis};
use congruent_core::graph::{Graph, Node, Shape};

/// Attributes are numbered from 0.
type Attributes = Vec<usize>;

struct Database {
    attribute_count: usize,
    schemes: Vec<Attributes>,
    dependencies: Vec<(Attributes, Attributes)>,
}

impl Database {
    /// Names attributes by the letters from `A` on.
    fn new(attribute_count: usize, schemes: &[&str], dependencies: &[(&str, &str)]) -> Self {
        let set = |letters: &str| letters.bytes().map(|letter| usize::from(letter - b'A')).collect();
        Self {
            attribute_count,
            schemes: schemes.iter().map(|scheme| set(scheme)).collect(),
            dependencies: dependencies.iter().map(|(from, to)| (set(from), set(to))).collect(),
        }
    }

    fn joins_losslessly(&self) -> bool {
        // The labels are the attributes, then the dependencies, then one for each symbol.
        let mut graph = Graph::default();
        let first_symbol = self.attribute_count + self.dependencies.len();
        let mut new_row = || -> Vec<Node> {
            let symbol = |_| graph.push((first_symbol + graph.len()) as u32, Shape::Ordered, []);
            (0..self.attribute_count).map(symbol).collect()
        };
        let distinguished = new_row();
        let rows: Vec<Vec<Node>> = self.schemes.iter().map(|_| new_row()).collect();

        let mut equalities = Vec::new();
        for (row, scheme) in rows.iter().zip(&self.schemes) {
            equalities.extend(scheme.iter().map(|&column| (row[column], distinguished[column])));
            for (label, (from, to)) in (self.attribute_count as u32..).zip(&self.dependencies) {
                // Ullman's trick: one node stands for all of X, and each attribute of Y is a function of that.
                let key = graph.push(label, Shape::Ordered, from.iter().map(|&column| row[column]));
                equalities.extend(to.iter().map(|&y| (row[y], graph.push(y as u32, Shape::Ordered, [key]))));
            }
        }

        let budget = &mut Budget::unlimited();
        let mut closure = Closure::new(&graph, Phis::Opaque, budget);
        equalities.into_iter().for_each(|(a, b)| closure.merge(a, b, budget));
        rows.iter().any(|row| row.iter().zip(&distinguished).all(|(&a, &b)| closure.same(a, b)))
    }
}

fn main() {
    for schemes in [["AB", "AC"], ["AB", "BC"]] {
        let lossless = Database::new(3, &schemes, &[("A", "B")]).joins_losslessly();
        println!("under A → B, joining {schemes:?} is {}", if lossless { "lossless" } else { "lossy" });
    }
}
