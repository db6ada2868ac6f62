use fastrand::Rng;

use super::*;

#[test]
fn insert_loses_its_copies_and_its_common_subexpression() {
    let reduced = Reduced::new(&INSERT);
    assert_eq!(reduced.variables, [0, 1, 2, 3, 3, 3, 3, 3, 4, 5, 5, 5, 6]);
    assert_eq!(reduced.solve(), solve(&INSERT));
}

/// System (a) of section 4. Only the maximal relation sees that the cycle just copies x[1].
#[test]
fn a_cycle_of_meets_collapses_into_what_enters_it() {
    assert_eq!(Reduced::new(&[Fact(0), Kill(1, 0), Meet(1, 3), Meet(2, 2)]).system, [Fact(0), Kill(1, 0)]);
}

#[test]
fn the_reduced_system_has_the_same_fixed_point_and_no_redundancy_left() {
    for seed in 0..3000 {
        let mut rng = Rng::with_seed(seed);
        let size = rng.usize(1..20);
        let equation = |_| match rng.u8(0..6) {
            0 => Fact(rng.u8(0..3)),
            1 => Kill(rng.u8(0..3), rng.usize(..size)),
            _ => Meet(rng.usize(..size), rng.usize(..size)),
        };
        let system: Vec<Equation> = (0..size).map(equation).collect();
        let reduced = Reduced::new(&system);
        assert_eq!(reduced.solve(), solve(&system), "seed {seed}");
        for (variable, &equation) in reduced.system.iter().enumerate() {
            let swapped = if let Meet(a, b) = equation { Meet(b, a) } else { equation };
            let earlier = &reduced.system[..variable];
            assert!(!earlier.contains(&equation) && !earlier.contains(&swapped), "seed {seed}");
            let has_value = solve(&reduced.system)[variable] != 0;
            let is_copy = matches!(equation, Meet(a, b) if a == b || a == variable || b == variable);
            assert!(!(has_value && is_copy), "seed {seed}");
        }
    }
}
