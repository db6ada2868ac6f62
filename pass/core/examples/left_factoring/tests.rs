use fastrand::Rng;

use super::*;

#[test]
fn each_common_prefix_is_factored_once_and_whole() {
    let expected =
        ["S → if E then S C0", "S → id C1", "C1 → = E", "C1 → ( E )", "C0 → end", "C0 → else S end"];
    assert_eq!(factor_text(&STATEMENTS), expected);
}

/// The paper's case of one gap inside another.
#[test]
fn nested_prefixes_take_one_nonterminal_each() {
    let expected = ["A → a C0", "C0 → b C1", "C0 → e", "C1 → c", "C1 →"];
    assert_eq!(factor_text(&["A a b c", "A a b", "A a e"]), expected);
}

const FIRST_NEW: Symbol = 5;

/// Factors out the longest prefix that two alternatives share, until there is none: the opposite order.
fn naive_factor(mut grammar: Vec<Production>) -> Vec<Production> {
    for new in FIRST_NEW.. {
        let pairs = grammar.iter().flat_map(|a| grammar.iter().map(move |b| (a, b)));
        let shared = pairs.filter(|(a, b)| a.0 == b.0 && a != b).map(|((left, a), (_, b))| {
            (*left, a.iter().zip(b).take_while(|(a, b)| a == b).map(|(a, _)| *a).collect::<Vec<_>>())
        });
        let longest = shared.filter(|(_, prefix)| !prefix.is_empty()).max_by_key(|(_, prefix)| prefix.len());
        let Some((left, prefix)) = longest else { break };
        for production in grammar.iter_mut().filter(|(a, right)| *a == left && right.starts_with(&prefix)) {
            *production = (new, production.1[prefix.len()..].to_vec());
        }
        grammar.push((left, [&prefix[..], &[new]].concat()));
    }
    grammar
}

/// The grammar with its new nonterminals substituted away.
fn unfactored(grammar: &[Production]) -> Vec<Production> {
    let mut work: Vec<Production> = grammar.iter().filter(|(left, _)| *left < FIRST_NEW).cloned().collect();
    let mut done = vec![];
    while let Some((left, right)) = work.pop() {
        match right.split_last() {
            Some((&new, prefix)) if new >= FIRST_NEW => {
                let tails = grammar.iter().filter(|(other, _)| *other == new);
                work.extend(tails.map(|(_, tail)| (left, [prefix, tail].concat())));
            }
            _ => done.push((left, right)),
        }
    }
    done.sort();
    done
}

#[test]
fn it_keeps_the_alternatives_and_is_as_small_as_the_naive_result() {
    let size =
        |grammar: &[Production]| (grammar.len(), grammar.iter().map(|(_, right)| right.len()).sum::<usize>());
    for seed in 0..2000 {
        let mut rng = Rng::with_seed(seed);
        let count = rng.usize(1..12);
        let production = |_| (rng.u32(0..2), (0..rng.usize(0..6)).map(|_| rng.u32(1..4)).collect());
        let mut grammar: Vec<Production> = (0..count).map(production).collect();
        let factored = factor(&grammar, FIRST_NEW);
        grammar.sort();
        grammar.dedup();
        assert_eq!(unfactored(&factored), grammar, "seed {seed}");
        assert_eq!(naive_factor(factored.clone()), factored, "seed {seed}");
        assert_eq!(size(&factored), size(&naive_factor(grammar)), "seed {seed}");
    }
}
