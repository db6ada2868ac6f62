//! Congruence closure and φ webs against their definitions.

mod support;

use congruent_core::budget::Budget;
use congruent_core::closure::{Closure, Phis};
use congruent_core::graph::{Graph, Node};
use congruent_core::ids::Id;
use congruent_core::webs::origins;
use fastrand::Rng;
use support::graphs::{is_phi, naive_closure, random_graph, random_pair, with_twins};

#[test]
fn closure_is_the_least_fixed_point_after_every_merge() {
    for seed in 0..1500 {
        let (mut rng, budget) = (Rng::with_seed(seed), &mut Budget::unlimited());
        let graph = random_graph(&mut rng, seed % 2 == 0);
        let graph = if graph.len() < 12 { with_twins(&mut rng, &graph) } else { graph };
        let phis = if rng.bool() { Phis::Idempotent } else { Phis::Opaque };
        let mut closure = Closure::new(&graph, phis, budget);
        let mut equalities = vec![];
        for _ in 0..4 {
            assert_eq!(closure.classes(), naive_closure(&graph, phis, &equalities), "seed {seed}");
            let (a, b) = random_pair(&mut rng, &graph);
            closure.merge(a, b, budget);
            equalities.push((a, b));
        }
    }
}

#[test]
fn closure_follows_a_growing_graph() {
    for seed in 0..1000 {
        let (mut rng, budget) = (Rng::with_seed(seed), &mut Budget::unlimited());
        let whole = random_graph(&mut rng, true);
        let mut graph = Graph::default();
        let mut closure = Closure::new(&graph, Phis::Idempotent, budget);
        let mut equalities = vec![];
        for node in whole.nodes() {
            graph.push(whole.label(node), whole.shape(node), whole.operands(node).iter().copied());
            closure.extend(&graph, budget);
            if rng.u8(..) < 40 {
                let (a, b) = random_pair(&mut rng, &graph);
                closure.merge(a, b, budget);
                equalities.push((a, b));
            }
        }
        assert_eq!(closure.classes(), naive_closure(&graph, Phis::Idempotent, &equalities), "seed {seed}");
    }
}

#[test]
fn a_closure_out_of_budget_claims_nothing_false() {
    for seed in 0..500 {
        let mut rng = Rng::with_seed(seed);
        let graph = random_graph(&mut rng, true);
        let (budget, (a, b)) = (&mut Budget::new(rng.u64(0..60)), random_pair(&mut rng, &graph));
        let mut closure = Closure::new(&graph, Phis::Idempotent, budget);
        closure.merge(a, b, budget);
        let all = naive_closure(&graph, Phis::Idempotent, &[(a, b)]);
        assert!(graph.nodes().all(|node| all.same(node, closure.find(node))), "seed {seed}");
        assert!(budget.ran_out() || closure.classes() == all, "seed {seed}");
    }
}

/// What `start` reaches through φs, without going on from `stop`.
fn reached(graph: &Graph, start: Node, stop: Option<Node>) -> Vec<Node> {
    let mut reached = vec![start];
    let mut next = 0;
    while let Some(&node) = reached.get(next) {
        for operand in graph.operands(node).iter().filter(|_| is_phi(graph, node) && Some(node) != stop) {
            if !reached.contains(operand) {
                reached.push(*operand);
            }
        }
        next += 1;
    }
    reached
}

#[test]
fn an_origin_is_the_only_way_into_its_web() {
    let mut redundant = 0;
    for seed in 0..3000 {
        let graph = random_graph(&mut Rng::with_seed(seed), false);
        let is_value: Vec<bool> = (graph.nodes())
            .map(|node| {
                !is_phi(&graph, node) || reached(&graph, node, None).iter().all(|&n| is_phi(&graph, n))
            })
            .collect();
        let copies = |node: Node, origin: Node| {
            reached(&graph, node, Some(origin))
                .iter()
                .all(|&inner| inner == origin || !is_value[inner.index()])
        };
        for (node, &origin) in origins(&graph).iter() {
            assert!(copies(node, origin), "seed {seed}");
            assert!(graph.nodes().all(|other| other == origin || !copies(origin, other)), "seed {seed}");
            redundant += usize::from(node != origin);
        }
    }
    assert!(redundant > 1000);
}
