use fastrand::Rng;

use super::*;

#[test]
fn a_shared_key_makes_a_join_lossless() {
    assert!(Database::new(3, &["AB", "AC"], &[("A", "B")]).joins_losslessly());
    assert!(!Database::new(3, &["AB", "BC"], &[("A", "B")]).joins_losslessly());
}

#[test]
fn one_dependency_enables_the_next() {
    let schemes = ["AB", "BC", "CD", "DE"];
    assert!(Database::new(5, &schemes, &[("D", "E"), ("C", "D"), ("B", "C")]).joins_losslessly());
    assert!(!Database::new(5, &schemes, &[("D", "E"), ("BC", "D"), ("B", "C")]).joins_losslessly());
}

/// The paper's rule (D), applied to the tableau until nothing changes. Symbol 0 is the distinguished one.
fn chase(database: &Database) -> bool {
    let row = |(own, scheme): (usize, &Attributes)| {
        (0..database.attribute_count).map(|column| if scheme.contains(&column) { 0 } else { own }).collect()
    };
    let mut tableau: Vec<Vec<usize>> = (1..).zip(&database.schemes).map(row).collect();
    loop {
        let mut pairs = tableau.iter().flat_map(|a| tableau.iter().map(move |b| (a, b)));
        let clash = pairs.find_map(|(a, b)| {
            let agreed = database.dependencies.iter().filter(|(from, _)| from.iter().all(|&x| a[x] == b[x]));
            agreed.flat_map(|(_, to)| to).find(|&&y| a[y] > b[y]).map(|&y| (y, a[y], b[y]))
        });
        let Some((column, old, new)) = clash else {
            return tableau.iter().any(|row| row.iter().all(|&symbol| symbol == 0));
        };
        tableau.iter_mut().filter(|row| row[column] == old).for_each(|row| row[column] = new);
    }
}

#[test]
fn it_agrees_with_the_chase() {
    let mut lossless = 0;
    for seed in 0..2000 {
        let mut rng = Rng::with_seed(seed);
        let (attribute_count, scheme_count, rule_count) = (rng.usize(3..7), rng.usize(2..7), rng.usize(0..9));
        let mut set = |most| (0..rng.usize(1..=most)).map(|_| rng.usize(..attribute_count)).collect();
        let schemes = (0..scheme_count).map(|_| set(4)).collect();
        let dependencies = (0..rule_count).map(|_| (set(2), set(3))).collect();
        let database = Database { attribute_count, schemes, dependencies };
        assert_eq!(database.joins_losslessly(), chase(&database), "seed {seed}");
        lossless += usize::from(chase(&database));
    }
    assert!((200..1800).contains(&lossless), "{lossless}");
}
