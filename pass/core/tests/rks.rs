//! φ normalisation against Kildall's algorithm, against execution, and on the examples of its paper.

mod support;

use congruent_core::budget::Budget;
use congruent_core::graph::{Classes, Graph, Node, Shape};
use congruent_core::ids::Id;
use congruent_core::partition::coarsest;
use congruent_core::rks::equivalences;
use fastrand::Rng;
use support::graphs::{random_graph, steps};
use support::kildall::Herbrand;
use support::programs::{Definition, Program};
use support::shapes::parse;

fn awz(graph: &Graph) -> Classes {
    coarsest(graph, &mut Budget::unlimited()).unwrap()
}

fn rks(graph: &Graph) -> Classes {
    equivalences(graph, &mut Budget::unlimited())
}

/// Whether `partition` and `rks` prove `x` and `y` equal.
fn proves(text: &str) -> [bool; 2] {
    let (graph, x, y) = parse(text);
    [awz(&graph).same(x, y), rks(&graph).same(x, y)]
}

/// The pairs of values that are available together at the end of a block, and whether they are equivalent.
fn verdicts(program: &Program) -> Vec<(Node, Node, bool)> {
    let herbrand = Herbrand::new(program);
    let mut verdicts = vec![];
    for block in 0..program.blocks.len() {
        let available = herbrand.available(block);
        for (index, &a) in available.iter().enumerate() {
            let pairs = available[..index].iter().map(|&b| (a, b, herbrand.equivalent(block, a, b)));
            verdicts.extend(pairs.map(|(a, b, equivalent)| (Node::new(a), Node::new(b), equivalent)));
        }
    }
    verdicts
}

#[test]
fn acyclic_programs_get_exactly_their_herbrand_equivalences() {
    let mut beyond_awz = 0;
    for seed in 0..2000 {
        let program = Program::random(&mut Rng::with_seed(seed), true);
        let graph = program.graph(|_| false);
        let classes = rks(&graph);
        for (a, b, equivalent) in verdicts(&program) {
            assert_eq!(classes.same(a, b), equivalent, "seed {seed}: {a:?}, {b:?}");
        }
        beyond_awz += usize::from(classes != awz(&graph));
    }
    assert!(beyond_awz > 500, "{beyond_awz}");
}

#[test]
fn cyclic_programs_get_all_of_awz_and_only_herbrand_equivalences() {
    let mut complete = 0;
    for seed in 0..2000 {
        let program = Program::random(&mut Rng::with_seed(seed), false);
        let graph = program.graph(|_| false);
        let (classes, congruent, verdicts) = (rks(&graph), awz(&graph), verdicts(&program));
        for &(a, b, equivalent) in &verdicts {
            assert!(equivalent || !classes.same(a, b), "seed {seed}: {a:?}, {b:?}");
            assert!(classes.same(a, b) || !congruent.same(a, b), "seed {seed}: {a:?}, {b:?}");
        }
        complete += usize::from(verdicts.iter().all(|&(a, b, equivalent)| classes.same(a, b) == equivalent));
    }
    assert!(complete > 1990, "{complete}");
}

#[test]
fn any_budget_gives_proven_classes() {
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let graph = Program::random(&mut rng, seed % 2 == 0).graph(|_| false);
        let (all, needed) = (rks(&graph), steps(|budget| equivalences(&graph, budget)));
        assert_eq!(equivalences(&graph, &mut Budget::new(needed)), all, "seed {seed}");
        for _ in 0..10 {
            let budget = &mut Budget::new(rng.u64(..needed));
            let some = equivalences(&graph, budget);
            assert!(budget.ran_out());
            assert!(graph.nodes().all(|node| all.same(node, some.first(some.class(node)))), "seed {seed}");
        }
    }
}

fn commutes(operator: usize) -> bool {
    operator.is_multiple_of(2)
}

/// Runs `block`, entered by its `edge`th edge, with operators that scramble their operands.
fn execute(program: &Program, block: usize, edge: usize, values: &mut [u64], rng: &mut Rng) {
    let before = values.to_vec();
    for value in program.blocks[block].values.clone() {
        values[value] = match &program.values[value] {
            Definition::Opaque => rng.u64(..),
            Definition::Phi(arms) => before[arms[edge]],
            Definition::Operation(operator, operands) => {
                let mut inputs: Vec<u64> = operands.iter().map(|&operand| values[operand]).collect();
                if commutes(*operator) && inputs.len() >= 2 {
                    inputs[..2].sort_unstable();
                }
                inputs.iter().fold(*operator as u64, |mix, input| Rng::with_seed(mix ^ input).u64(..))
            }
        };
    }
}

/// Kildall's algorithm knows no commutativity, so this runs the programs. It checks Kildall's answers too.
#[test]
fn values_proven_equal_are_equal_when_the_program_runs() {
    for seed in 0..1000 {
        let mut rng = Rng::with_seed(seed);
        let program = Program::random(&mut rng, seed % 2 == 0);
        let (classes, herbrand) = (rks(&program.graph(commutes)), Herbrand::new(&program));
        let mut values = vec![0; program.values.len()];
        let mut next = None;
        for _ in 0..30 {
            let (block, edge) = next.unwrap_or((0, 0));
            execute(&program, block, edge, &mut values, &mut rng);
            let available = herbrand.available(block);
            for &a in &available {
                let proven = |&&b: &&usize| {
                    classes.same(Node::new(a), Node::new(b)) || herbrand.equivalent(block, a, b)
                };
                assert_eq!(available.iter().find(proven).map(|&b| values[b]), Some(values[a]), "seed {seed}");
            }
            let edge_to = |to: usize| {
                Some((to, program.blocks[to].predecessors.iter().position(|&from| from == block)?))
            };
            next = rng.choice((0..program.blocks.len()).filter_map(edge_to).collect::<Vec<_>>());
        }
    }
}

/// Every cycle passes through a φ, but no dominance holds and some cycles have no way in.
#[test]
fn it_ends_on_graphs_that_no_program_gives() {
    for seed in 0..3000 {
        let mut rng = Rng::with_seed(seed);
        let mut graph = random_graph(&mut rng, true);
        for node in graph.nodes() {
            if graph.shape(node) == Shape::Phi {
                graph.set_operand(node, 0, Node::new(rng.usize(..graph.len())));
            }
        }
        let budget = &mut Budget::new(1_000_000);
        equivalences(&graph, budget);
        assert!(!budget.ran_out(), "seed {seed}");
    }
}

/// The two situations of section 4.2: an operation before a φ and after one, at a join and round a loop.
#[test]
fn the_two_examples_that_awz_misses() {
    assert_eq!(proves("l = op a one; r = op b one; x = φ l r; v = φ a b; y = op v one"), [false, true]);
    assert_eq!(proves("s = op a one; x = φ s n; n = op x one; v = φ a y; y = op v one"), [false, true]);
}

#[test]
fn congruence_in_loops() {
    for text in [
        "x = φ a m; y = φ a n; m = + x one; n = + one y",
        "p = φ1 a x; q = φ1 a y; m = * q k; n = * p k; x = φ2 m p; y = φ2 n q",
        "p = φ1 a x; q = φ1 a y; i = φ2 p m; j = φ2 q n; m = * i c; n = * j c; x = ^ m k; y = ^ n k",
        "p = φ a x; q = φ a y; m = fshl p p c; n = fshl q q c; x = ^ m k; y = ^ n k",
    ] {
        assert_eq!(proves(text), [true, true], "{text}");
    }
}

#[test]
fn webs() {
    for text in [
        "y = φ1 a n; i = φ2 y x; x = φ3 y i; n = * x c",
        "u = φ1 y x; x = φ2 y u",
        "h = φ1 y x; x = φ2 y h",
        "x = φ y p; p = φ y q; q = φ y x",
        "o = φ1 y x; x = φ2 o x",
    ] {
        assert_eq!(proves(text), [false, true], "{text}");
    }
}

#[test]
fn rule_2_at_joins() {
    for text in [
        "l = + a k; r = + k b; x = φ l r; v = φ a b; y = + v k",
        "l = * a b; r = * e d; x = φ l r; u = φ a d; v = φ b e; y = * u v",
        "l = * a b; r = * b c; x = φ l r; u = φ a b; v = φ b c; y = * u v",
        "l1 = shr a c; l2 = ^ l1 a; l = * l2 k; r1 = shr b c; r2 = ^ b r1; r = * r2 k; x = φ l r;
         v = φ a b; y1 = shr v c; y2 = ^ y1 v; y = * y2 k",
        "ak = * a k; bk = * k b; dk = * k d; u = φ1 a b; uk = φ1 ak bk; v = φ2 u d; x = φ2 uk dk; y = * v k",
        "l = g a k b; m = g b k c; r = g c k a; x = φ l m r; u = φ a b c; v = φ b c a; y = g u k v",
    ] {
        assert_eq!(proves(text), [false, true], "{text}");
    }
}

#[test]
fn rule_2_in_loops() {
    for text in [
        "s = * a k; v = φ a w; x = φ s n; y = * v k; h = shr v c; w = ^ h v; n = * w k",
        "fa = f a; fb = f b; u = φ1 a w; fu = φ1 fa n; v = φ2 b u; x = φ2 fb fu; y = f v; w = * v c; n = f w",
        "am = * a c; s = ^ am k; x = φ s n; v = φ a y; vm = * v c; y = ^ vm k; xm = * x c; n = ^ xm k",
        "s = * a k; v = φ1 a w; x = φ1 s n; u = f v; uk = * k u; w = φ2 v u; n = φ2 x uk; y = * v k",
    ] {
        assert_eq!(proves(text), [false, true], "{text}");
    }
}

#[test]
fn near_misses_stay_apart() {
    for text in [
        "l = f a; r = f b; x = φ1 l r; v = φ2 a b; y = f v",
        "l = f a; r = f b; x = φ l r; v = φ b a; y = f v",
        "l = f a; r = g b; x = φ l r; v = φ a b; y = f v",
        "l = - a k; r = - k b; x = φ l r; v = φ a b; y = - v k",
        "s = f a; x = φ s y; v = φ a y; y = g v",
        "s = f a; v = φ a w; w = g v; y = f v; x = φ s y",
        "u = φ1 y x; x = φ2 b u",
        "x = φ x x; y = φ2 y y",
    ] {
        assert_eq!(proves(text), [false, false], "{text}");
    }
}

/// `k` is `x` only if `x` is `y`, and `x` is `y` only if `k` is `x`.
#[test]
fn it_misses_what_needs_rule_1_and_congruence_at_once() {
    assert_eq!(proves("x = φ1 a m; y = φ1 a n; k = φ2 x y; m = f x; n = f k"), [false, false]);
}
