//! Steps grow near-linearly on hard shapes, and nothing recurses as deep as its input.

mod support;

use congruent_core::partition::coarsest;
use congruent_core::rks::equivalences;
use support::graphs::steps;
use support::shapes::{Builder, HARD, Hard};

/// The steps of `partition` and of `rks`, which must prove the shape's equality.
fn cost(name: &str, shape: Hard, n: usize) -> [u64; 2] {
    let mut builder = Builder::default();
    let [x, y] = shape(&mut builder, n);
    let graph = &builder.graph;
    [
        steps(|budget| coarsest(graph, budget).unwrap()),
        steps(|budget| assert!(equivalences(graph, budget).same(x, y), "{name} at {n}")),
    ]
}

#[test]
fn ten_times_the_size_takes_at_most_fifteen_times_the_steps_on_a_small_stack() {
    let check = || {
        for (name, shape) in HARD {
            let (small, large) = (cost(name, shape, 1000), cost(name, shape, 10_000));
            assert!((0..2).all(|which| large[which] <= 15 * small[which]), "{name}: {small:?}, {large:?}");
        }
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(check).unwrap().join().unwrap();
}
