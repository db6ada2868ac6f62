//! Herbrand equivalences, by normalising φs (Rüthing, Knoop and Steffen, *Detecting equalities of variables:
//! combining efficiency with precision*, 1999). Two values are *Herbrand-equivalent* if on every path they are
//! the same term, whatever the operators mean. Besides congruence, two rules prove that:
//!
//! 1. `φ(x, x)` is `x`, and so is any [web](crate::webs) of φs that only `x` enters.
//! 2. `φ(a ∘ b, c ∘ d)` is `φ(a, c) ∘ φ(b, d)`, for φs and operators of any arity.
//!
//! The graph must come from a program in SSA form: every cycle passes through a φ, and the φs of a join share a
//! label and an order of operands. Nodes of one class are equal wherever both are defined on every path.
//!
//! **Method.** A [`Closure`] holds all that is proven, so any step may be the last. To *settle* is to run
//! [`coarsest`] and [`origins`] on the collapsed graph and merge what they find, until they find nothing. Rule 2
//! adds *anonymous* nodes in *layers*: it is applied to the given φs, then to the φs that this made, and so on.
//! A layer is settled by itself. The whole graph is settled first, last, and whenever it has doubled.
//!
//! **Departures from the paper.**
//!
//! - The paper withholds rule 2 from a φ that reaches an anonymous node, which bounds the graph at n² nodes. Its
//!   Theorem 4, that acyclic programs lose nothing by this, is false, as Gulwani and Necula reported (*A
//!   polynomial-time algorithm for global value numbering*, 2004). Take `φ₃(φ₂(g(a), g(b)), g(c))` and
//!   `g(φ₃(φ₂(a, b), c))`. The paper proves them equal in two rounds, unless `a` is `φ₁(f(s), f(t))`: then the
//!   first round leaves an anonymous `φ₁(s, t)` below `φ₃`, in whatever order the rules are applied
//!   (`tests/theorem_4.rs`). Here rule 2 has no such condition. On acyclic programs of ordered operators the
//!   normal form is then unique, and all Herbrand equivalences are found, unless the budget runs out.
//! - Rule 2 is optimistic: φs that choose among each other and among operations of one kind are rewritten
//!   together, as a value that a loop updates under a condition needs.
//! - Where operands commute, rule 2 picks one of the ways to pair them, and may miss what another would give.
//!
//! With loops it is sound but not complete: it misses what needs rule 1 and congruence assumed at once.
//!
//! **Cost.** Settling takes O(e log e) a round. A chain of merges through rule 1 and congruence takes one round;
//! only a chain through cycles takes more. Rule 2 ends, since each layer takes an operator off the smallest term
//! that a φ can hold. But normal forms can be exponentially larger than the program, so pass a real budget.
//!
//! ```
//! use congruent_core::budget::Budget;
//! use congruent_core::graph::{Graph, Shape};
//! use congruent_core::rks::equivalences;
//!
//! // φ(a - k, b - k) and φ(a, b) - k
//! let (minus, join) = (3, 4);
//! let mut graph = Graph::default();
//! let [a, b, k] = [0, 1, 2].map(|label| graph.push(label, Shape::Ordered, []));
//! let arms = [a, b].map(|left| graph.push(minus, Shape::Ordered, [left, k]));
//! let before = graph.push(join, Shape::Phi, arms);
//! let merged = graph.push(join, Shape::Phi, [a, b]);
//! let after = graph.push(minus, Shape::Ordered, [merged, k]);
//! assert!(equivalences(&graph, &mut Budget::new(1000)).same(before, after));
//! ```

mod collapse;
mod distribute;
mod heads;
mod pairing;

use collapse::{Collapsed, Collapser};
use distribute::distribute;
use pairing::Pairing;

use crate::budget::Budget;
use crate::closure::{Closure, Phis};
use crate::graph::{Classes, Graph};
use crate::ids::Id;
use crate::partition::coarsest;
use crate::webs::origins;

/// The classes of the nodes of `graph` under congruence and both rules. If `budget` runs out, they hold the
/// equalities that were proven by then.
pub fn equivalences(graph: &Graph, budget: &mut Budget) -> Classes {
    let closure = Closure::new(graph, Phis::Idempotent, budget);
    if !graph.nodes().any(|node| graph.is_phi(node)) {
        return closure.classes();
    }
    let mut proof = Proof { graph: graph.clone(), closure };
    normalise(&mut proof, budget);
    Classes::from_keys(graph.nodes().map(|node| proof.closure.find(node).index()))
}

/// The given nodes, then the anonymous ones, and what is proven of them.
struct Proof {
    graph: Graph,
    closure: Closure,
}

/// Applies the rules until the graph is stable, or returns `None` when the budget runs out.
fn normalise(proof: &mut Proof, budget: &mut Budget) -> Option<()> {
    let given = proof.graph.len();
    let mut collapser = Collapser::default();
    let mut pairing = Pairing::new(given);
    let mut layer = settle(proof, 0, &mut collapser, budget)?;
    let mut settled = given;
    // No program's smallest term is deeper than this. The bound is for graphs that no program gives.
    for _ in 0..given {
        let mut start = proof.graph.len();
        distribute(proof, &layer, &mut pairing, budget)?;
        if proof.graph.len() == start {
            break;
        }
        if proof.graph.len() >= 2 * settled {
            (start, settled) = (0, proof.graph.len());
        }
        layer = settle(proof, start, &mut collapser, budget)?;
    }
    if settled < proof.graph.len() {
        settle(proof, 0, &mut collapser, budget)?;
    }
    Some(())
}

/// Settles the nodes from `start` on, and returns their collapsed graph.
fn settle(
    proof: &mut Proof,
    start: usize,
    collapser: &mut Collapser,
    budget: &mut Budget,
) -> Option<Collapsed> {
    loop {
        let collapsed = collapser.collapse(proof, start, budget)?;
        if !collapsed.may_have_cycle {
            return Some(collapsed);
        }
        let classes = coarsest(&collapsed.graph, budget)?;
        let mut stable = true;
        for (node, &origin) in origins(&collapsed.graph).iter() {
            for equal in
                [origin, classes.first(classes.class(node))].into_iter().filter(|&equal| equal != node)
            {
                proof.closure.merge(collapsed.members[node], collapsed.members[equal], budget);
                stable = false;
            }
        }
        if stable {
            return Some(collapsed);
        }
    }
}
