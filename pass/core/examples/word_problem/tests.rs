#[path = "../../tests/support/graphs.rs"]
#[allow(dead_code)]
mod graphs;

use fastrand::Rng;
use graphs::{naive_closure, random_graph, random_pair};

use super::*;

fn answers(text: &str, commutative: &[&str]) -> [Option<bool>; 3] {
    Problem::parse(text, commutative).unwrap().answers()
}

#[test]
fn each_method_answers_where_it_applies() {
    assert_eq!(answers("a b =   a f/1 b f/1 =", &[]), [Some(true); 3]);
    assert_eq!(answers("a f/1 b f/1 =   a b =", &[]), [Some(false); 3]);
    assert_eq!(answers("a b g/2 a =   a b g/2 b g/2 a =", &[]), [Some(true), None, Some(true)]);
    assert_eq!(answers("a b =   b c =   a f/1 c f/1 =", &[]), [Some(true), Some(true), None]);
}

/// The situation of the paper's Figure 2: no cycle under the equations, but one under their closure.
#[test]
fn a_cycle_may_appear_only_in_the_closure() {
    let text = "a b =   a f/1 c =   b f/1 g/1 d =   c d =   c g/1 c =";
    assert_eq!(answers(text, &[]), [Some(true), None, None]);
}

#[test]
fn only_the_symmetric_closure_swaps_operands() {
    let text = "a c =   a b +/2 b c +/2 =";
    assert_eq!(answers(text, &[]), [Some(false); 3]);
    assert_eq!(answers(text, &["+"]), [Some(true); 3]);
}

#[test]
fn malformed_problems_are_refused() {
    for text in ["", "a =", "a f/2 a =", "a f/x a =", "a a = b"] {
        assert!(Problem::parse(text, &[]).is_none(), "{text}");
    }
}

/// Whether some class is left after removing, again and again, those whose members' operands are all removed.
fn has_cycle(graph: &Graph, classes: &Classes) -> bool {
    let mut left: Vec<Node> = graph.nodes().collect();
    for _ in graph.nodes() {
        let is_left = |node: &Node| left.iter().any(|&other| classes.same(*node, other));
        left = graph.nodes().filter(|&node| graph.operands(node).iter().any(is_left)).collect();
    }
    !left.is_empty()
}

#[test]
fn every_method_agrees_with_the_definition() {
    let mut acyclic_count = 0;
    for seed in 0..1500 {
        let mut rng = Rng::with_seed(seed);
        let graph = random_graph(&mut rng, true);
        let equalities: Vec<_> = (0..rng.usize(0..4)).map(|_| random_pair(&mut rng, &graph)).collect();
        let expected = naive_closure(&graph, Phis::Opaque, &equalities);
        assert_eq!(general(&graph, &equalities), expected, "seed {seed}");
        if let [only] = equalities[..] {
            assert_eq!(single::closure(&graph, only), expected, "seed {seed}");
        }
        let expected = (!has_cycle(&graph, &expected)).then_some(expected);
        assert_eq!(acyclic::closure(&graph, &equalities), expected, "seed {seed}");
        acyclic_count += usize::from(expected.is_some() && !equalities.is_empty());
    }
    assert!(acyclic_count > 100, "{acyclic_count}");
}
