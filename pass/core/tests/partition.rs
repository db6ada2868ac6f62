//! Discrimination and partition refinement against their definitions.

mod support;

use std::cell::Cell;

use congruent_core::budget::Budget;
use congruent_core::discriminate::{Discriminator, dag};
use congruent_core::graph::{Classes, Graph};
use congruent_core::partition::coarsest;
use fastrand::Rng;
use support::graphs::{first_positions, naive_coarsest, random_graph, with_twins};

/// For each of `count` items, the first of its group.
fn firsts<'a>(count: usize, groups: impl Iterator<Item = &'a [usize]>) -> Vec<usize> {
    let mut firsts = vec![usize::MAX; count];
    for group in groups {
        assert!(group.is_sorted());
        group.iter().for_each(|&item| firsts[item] = group[0]);
    }
    firsts
}

#[test]
fn one_discriminator_groups_items_sequences_and_constants() {
    let mut discriminator = Discriminator::default();
    for seed in 0..2000 {
        let mut rng = Rng::with_seed(seed);
        let count = rng.usize(0..30);
        let words: Vec<Vec<u32>> =
            (0..count).map(|_| (0..rng.usize(0..5)).map(|_| 100 * rng.u32(0..3)).collect()).collect();
        let sums: Vec<u32> = words.iter().map(|word| word.iter().sum()).collect();
        let [mut a, mut b, mut c] = [(); 3].map(|()| Vec::from_iter(0..count));

        let by_sum = firsts(count, discriminator.items(&mut a, |item| sums[item]));
        assert_eq!(by_sum, first_positions(&sums), "seed {seed}");
        let by_word = firsts(count, discriminator.sequences(&mut b, |item, at| words[item].get(at).copied()));
        assert_eq!(by_word, first_positions(&words), "seed {seed}");
        let by_bytes = firsts(count, discriminator.constants(&mut c, |item| sums[item].to_le_bytes()));
        assert_eq!(by_bytes, by_sum, "seed {seed}");
    }
}

#[test]
fn a_sequence_is_read_only_until_it_stands_alone() {
    let reads = Cell::new(0);
    let mut items = Vec::from_iter(0..1024u32);
    let endless = |item: u32, position: usize| {
        reads.set(reads.get() + 1);
        Some(item.checked_shr(position as u32).unwrap_or(0) & 1)
    };
    assert_eq!(Discriminator::default().sequences(&mut items, endless).count(), 1024);
    assert_eq!(reads.get(), 10 * 1024);
}

#[test]
fn dag_numbers_every_node_of_an_acyclic_graph() {
    for seed in 0..2000 {
        let mut rng = Rng::with_seed(seed);
        let graph = random_graph(&mut rng, true);
        let graph = if rng.bool() { with_twins(&mut rng, &graph) } else { graph };
        let (firsts, expected) = (dag(&graph), naive_coarsest(&graph));
        for node in graph.nodes() {
            assert_eq!(firsts[node], Some(expected.first(expected.class(node))), "seed {seed}");
        }
    }
}

#[test]
fn coarsest_is_the_greatest_fixed_point() {
    for seed in 0..5000 {
        let mut rng = Rng::with_seed(seed);
        let graph = random_graph(&mut rng, false);
        let graph = if rng.bool() { with_twins(&mut rng, &graph) } else { graph };
        assert_eq!(coarsest(&graph, &mut Budget::unlimited()), Some(naive_coarsest(&graph)), "seed {seed}");
    }
}

#[test]
fn a_short_budget_gives_no_partition_rather_than_a_wrong_one() {
    for seed in 0..50 {
        let graph = random_graph(&mut Rng::with_seed(seed), false);
        let first =
            (0..).find_map(|steps| Some((steps, coarsest(&graph, &mut Budget::new(steps))?))).unwrap();
        assert!(first.0 > 0);
        assert_eq!(first.1, naive_coarsest(&graph), "seed {seed}");
    }
}

#[test]
fn an_empty_graph_has_no_class() {
    assert_eq!(coarsest(&Graph::default(), &mut Budget::new(0)), Some(Classes::from_keys([])));
}
