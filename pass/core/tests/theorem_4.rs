//! Theorem 4 of Rüthing, Knoop and Steffen says that their algorithm is complete on acyclic programs. It is not.
//! Here it stands as they give it, with the condition on rule 2 that `rks` drops.

mod support;

use congruent_core::budget::Budget;
use congruent_core::graph::{Graph, Node, Shape};
use congruent_core::ids::Id;
use congruent_core::rks::equivalences;
use fastrand::Rng;
use support::programs::Program;
use support::shapes::parse;

/// An acyclic collapsed value graph, rewritten in place.
struct Paper {
    nodes: Vec<(u32, Shape, Vec<usize>)>,
    /// The node that each variable annotates. A node that none annotates is anonymous.
    variables: Vec<usize>,
    removed: Vec<bool>,
}

impl Paper {
    /// Runs the schedule of section 5.2, applying the rules in a random order.
    fn solve(graph: &Graph, rng: &mut Rng) -> Vec<usize> {
        let copy = |node| {
            (graph.label(node), graph.shape(node), graph.operands(node).iter().map(|n| n.index()).collect())
        };
        let nodes = graph.nodes().map(copy).collect();
        let mut paper =
            Self { nodes, variables: (0..graph.len()).collect(), removed: vec![false; graph.len()] };
        loop {
            while paper.collapse_one() {}
            if !paper.apply_one_rule(rng) {
                return paper.variables;
            }
            while paper.apply_one_rule(rng) {}
        }
    }

    fn live(&self) -> Vec<usize> {
        (0..self.nodes.len()).filter(|&node| !self.removed[node]).collect()
    }

    fn replace(&mut self, old: usize, new: usize) {
        let edges = self.nodes.iter_mut().flat_map(|node| &mut node.2).chain(&mut self.variables);
        edges.filter(|target| **target == old).for_each(|target| *target = new);
        self.removed[old] = true;
    }

    fn collapse_one(&mut self) -> bool {
        let mut live = self.live();
        live.sort_by_key(|&node| &self.nodes[node]);
        let twins = live.windows(2).find(|pair| self.nodes[pair[0]] == self.nodes[pair[1]]);
        twins.map(|pair| self.replace(pair[1], pair[0])).is_some()
    }

    fn apply_one_rule(&mut self, rng: &mut Rng) -> bool {
        let mut phis = self.live();
        phis.retain(|&node| self.nodes[node].1 == Shape::Phi);
        rng.shuffle(&mut phis);
        phis.iter().any(|&phi| self.rule_1(phi) || self.rule_2(phi))
    }

    fn rule_1(&mut self, phi: usize) -> bool {
        let arms = self.nodes[phi].2.clone();
        arms.iter().all(|&arm| arm == arms[0]).then(|| self.replace(phi, arms[0])).is_some()
    }

    fn rule_2(&mut self, phi: usize) -> bool {
        let (join, _, arms) = self.nodes[phi].clone();
        let (label, shape, operands) = self.nodes[arms[0]].clone();
        let applies = shape != Shape::Phi && arms.iter().all(|&arm| self.nodes[arm].0 == label);
        if !applies || operands.is_empty() || self.reaches_anonymous(phi) {
            return false;
        }
        let parts = self.nodes.len()..self.nodes.len() + operands.len();
        for position in 0..operands.len() {
            self.nodes.push((
                join,
                Shape::Phi,
                arms.iter().map(|&arm| self.nodes[arm].2[position]).collect(),
            ));
            self.removed.push(false);
        }
        self.nodes[phi] = (label, shape, parts.clone().collect());
        parts.for_each(|part| _ = self.rule_1(part));
        true
    }

    fn reaches_anonymous(&self, node: usize) -> bool {
        let (mut seen, mut work) = (vec![false; self.nodes.len()], self.nodes[node].2.clone());
        while let Some(next) = work.pop() {
            if !self.variables.contains(&next) {
                return true;
            }
            if !std::mem::replace(&mut seen[next], true) {
                work.extend(&self.nodes[next].2);
            }
        }
        false
    }
}

const TWO_JOINS: &str =
    "ga = g a; gb = g b; u = φ2 a b; gu = φ2 ga gb; gc = g c; v = φ3 u c; x = φ3 gu gc; y = g v";

/// In how many of 50 orders the paper's algorithm proves `x` and `y` equal. `rks` must.
fn successes(text: &str) -> usize {
    let (graph, x, y) = parse(text);
    assert!(equivalences(&graph, &mut Budget::unlimited()).same(x, y));
    let solutions = (0..50).map(|seed| Paper::solve(&graph, &mut Rng::with_seed(seed)));
    solutions.filter(|classes| classes[x.index()] == classes[y.index()]).count()
}

/// Rule 2 reaches `x` only after a partitioning step. By then it has turned `a` into `f(φ1(s, t))`, whose φ is
/// anonymous for good.
#[test]
fn an_unrelated_phi_below_defeats_the_paper_in_every_order() {
    assert_eq!(successes(TWO_JOINS), 50);
    assert_eq!(successes(&format!("fs = f s; ft = f t; a = φ1 fs ft; {TWO_JOINS}")), 0);
}

/// So Lemma 1, confluence, fails too.
#[test]
fn the_papers_result_depends_on_the_order_of_its_rules() {
    let found =
        successes("fs = f s; ft = f t; a = φ1 fs ft; ga = g a; gb = g b; x = φ2 ga gb; v = φ2 a b; y = g v");
    assert!(0 < found && found < 50, "{found}");
}

#[test]
fn random_programs_hold_more_counter_examples_and_none_the_other_way() {
    let mut counter_examples = 0;
    for seed in 0..500 {
        let mut rng = Rng::with_seed(seed);
        let graph = Program::random(&mut rng, true).graph(|_| false);
        let (ours, theirs) = (equivalences(&graph, &mut Budget::unlimited()), Paper::solve(&graph, &mut rng));
        let agree = |a: Node, b: Node| theirs[a.index()] == theirs[b.index()];
        assert!(graph.nodes().all(|a| graph.nodes().all(|b| !agree(a, b) || ours.same(a, b))), "seed {seed}");
        counter_examples += usize::from(graph.nodes().any(|a| !agree(a, ours.first(ours.class(a)))));
    }
    assert!(counter_examples > 0);
}
