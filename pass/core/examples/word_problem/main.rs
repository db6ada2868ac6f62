//! The word problem: does an equation between terms follow from some others? (Downey, Sethi and Tarjan, 5.)
//!
//! It does exactly if its sides share a class in the congruence closure of the others. The paper has four ways to
//! compute that: the general one (section 2), the symmetric one for operators that commute (4.1), one in linear
//! time if no class comes to contain its own subterm (3.1), and one pass for a single equation (3.4).

mod acyclic;
#[path = "../common/mod.rs"]
mod common;
mod single;
#[cfg(test)]
mod tests;

use congruent_core::budget::Budget;
use congruent_core::closure::{Closure, Phis};
use congruent_core::graph::{Classes, Graph, Node, Shape};

/// The terms of some equations, with operands before their users, and the equations' sides.
struct Problem {
    graph: Graph,
    axioms: Vec<(Node, Node)>,
    goal: (Node, Node),
}

impl Problem {
    /// Reads equations in postfix, the goal last. `f/2` is an operator of two operands, and `a b f/2 c =` says
    /// that f(a, b) is c. The operators in `commutative` commute, which makes any closure a symmetric one.
    fn parse(text: &str, commutative: &[&str]) -> Option<Self> {
        let words: Vec<&str> = text.split_whitespace().collect();
        let (mut graph, mut terms, mut axioms) = (Graph::default(), Vec::new(), Vec::new());
        for (word, label) in words.iter().zip(common::intern(&words).0) {
            if *word == "=" {
                axioms.push((terms.pop()?, terms.pop()?));
                continue;
            }
            let (name, arity) = word.split_once('/').unwrap_or((word, "0"));
            let shape = if commutative.contains(&name) { Shape::Commutative } else { Shape::Ordered };
            let first_operand = terms.len().checked_sub(arity.parse().ok()?)?;
            let term = graph.push(label, shape, terms.drain(first_operand..));
            terms.push(term);
        }
        let goal = axioms.pop()?;
        terms.is_empty().then_some(Self { graph, axioms, goal })
    }

    /// The answers of the general, acyclic and single-equation methods, each `None` if it does not apply.
    fn answers(&self) -> [Option<bool>; 3] {
        let single =
            if let [axiom] = self.axioms[..] { Some(single::closure(&self.graph, axiom)) } else { None };
        [Some(general(&self.graph, &self.axioms)), acyclic::closure(&self.graph, &self.axioms), single]
            .map(|classes| Some(classes?.same(self.goal.0, self.goal.1)))
    }
}

fn general(graph: &Graph, equalities: &[(Node, Node)]) -> Classes {
    let budget = &mut Budget::unlimited();
    let mut closure = Closure::new(graph, Phis::Opaque, budget);
    equalities.iter().for_each(|&(a, b)| closure.merge(a, b, budget));
    closure.classes()
}

/// The label of `node` and the numbers of its operands, sorted where they commute.
fn signature(graph: &Graph, node: Node, number: impl Fn(Node) -> u32) -> Vec<u32> {
    let mut signature = vec![graph.label(node), graph.shape(node) as u32];
    signature.extend(graph.operands(node).iter().map(|&operand| number(operand)));
    if let (Shape::Commutative, Some(commuting)) = (graph.shape(node), signature.get_mut(2..4)) {
        commuting.sort_unstable();
    }
    signature
}

fn main() {
    for text in [
        "a b g/2 a =   a b g/2 b g/2 a =",
        "a f/1 f/1 f/1 a =   a f/1 f/1 f/1 f/1 f/1 a =   a f/1 a =",
        "a c =   a b +/2 b c +/2 =",
        "a f/1 b f/1 =   a b =",
    ] {
        let problem = Problem::parse(text, &["+"]).expect("the problems above are well formed");
        println!("{text}");
        for (method, answer) in ["general", "acyclic", "single"].iter().zip(problem.answers()) {
            let verdict =
                answer.map_or("does not apply", |holds| if holds { "follows" } else { "does not follow" });
            println!("  {method}: {verdict}");
        }
    }
}
