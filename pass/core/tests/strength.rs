//! Strength reduction against naive Cocke–Kennedy, its growth, and its checker.

mod support;

use congruent_core::budget::Budget;
use congruent_core::ids::Id;
use congruent_core::sr::{self, Counters, Op, Operand, Plan, Program, Survivors, Upkeep};
use fastrand::Rng;
use support::cocke_kennedy;
use support::loops::{Code, Multipliers, Writer, random_code};

const CASES: u64 = 500;

fn cases(multipliers: Multipliers) -> impl Iterator<Item = (u64, Code)> {
    (0..CASES).map(move |seed| (seed, random_code(&mut Rng::with_seed(seed), multipliers)))
}

fn reduce(program: &Program, budget: &mut Budget) -> Option<Plan> {
    sr::reduce(program, &Counters::find(program), |_| true, budget)
}

fn merge(program: &Program, budget: &mut Budget) -> Plan {
    sr::merging(program, &sr::merges(program, |_| true, Survivors::Any, budget))
}

/// `code` after `plan`, which must keep its results, and make and keep nothing useless.
fn checked(code: &Code, plan: &Plan, seed: u64) -> Code {
    let after = code.after(plan);
    assert!((0..4).all(|path| after.run(path) == code.run(path)), "results differ at seed {seed}");
    assert_eq!(sr::verify(&code.program(), plan), Ok(()), "seed {seed}");
    let live = after.live();
    let is_dead = |line: usize| !after.lines[line].operands.is_empty() && !live[line];
    assert_eq!((0..live.len()).find(|&line| is_dead(line)), None, "a useless line at seed {seed}");
    after
}

/// The live lines, other than copies and constants, that `after` has added to `before`.
fn temporaries(before: &Code, after: &Code) -> usize {
    let live = after.live();
    let counts = |&line: &usize| live[line] && !matches!(after.lines[line].op, Op::Copy | Op::Constant(_));
    (before.lines.len()..live.len()).filter(counts).count()
}

#[test]
fn it_reduces_all_that_cocke_and_kennedy_do_with_no_more_temporaries() {
    let mut reduced = 0;
    for (seed, code) in cases(Multipliers::Invariant) {
        let plan = reduce(&code.program(), &mut Budget::unlimited()).unwrap();
        let (ours, naive) = (checked(&code, &plan, seed), cocke_kennedy::reduce(code.clone()));
        assert!((0..4).all(|path| ours.run(path) == naive.run(path)), "seed {seed}");
        assert_eq!(cocke_kennedy::candidate(&ours, |_| true), None, "a product is left at seed {seed}");
        let counts = [&ours, &naive].map(|after| temporaries(&code, after));
        assert!(counts[0] <= counts[1], "{counts:?} temporaries at seed {seed}");
        reduced += u64::from(counts[0] > 0);
    }
    assert!(reduced > CASES / 2, "only {reduced} cases had anything to reduce");
}

#[test]
fn products_of_counters_keep_their_values() {
    let mut reduced = 0;
    for (seed, code) in cases(Multipliers::Any) {
        let plan = reduce(&code.program(), &mut Budget::unlimited()).unwrap();
        checked(&code, &plan, seed);
        let of_two = |line: &support::loops::Line| {
            line.operands.iter().all(|&factor| code.is_inside(factor, code.flow.loop_of(line.block)))
        };
        reduced += u64::from(plan.replacements.iter().any(|each| of_two(&code.lines[each.node.index()])));
    }
    assert!(reduced > CASES / 8, "only {reduced} cases had such a product");
}

#[test]
fn any_choice_of_products_may_be_reduced() {
    for (seed, code) in cases(Multipliers::Any) {
        let program = code.program();
        let chosen = |node: sr::Node| Rng::with_seed(seed << 16 | node.index() as u64).bool();
        let plan = sr::reduce(&program, &Counters::find(&program), chosen, &mut Budget::unlimited()).unwrap();
        assert!(plan.replacements.iter().all(|replacement| chosen(replacement.node)));
        checked(&code, &plan, seed);
        let groups = sr::groups(&program, &plan);
        assert_eq!(groups.iter().map(|group| group.temporaries.len()).sum::<usize>(), plan.temporaries.len());
    }
}

#[test]
fn merged_values_are_equal() {
    let mut merged = 0;
    for (seed, code) in cases(Multipliers::Any) {
        let plan = merge(&code.program(), &mut Budget::new(1 << 16));
        checked(&code, &plan, seed);
        merged += u64::from(!plan.replacements.is_empty());
    }
    assert!(merged > CASES / 4, "only {merged} cases had anything to merge");
}

/// `for (i = s; ; i += b) ...`, where `body` is given `i`, `b` and `n` further unknowns.
fn counted_loop(n: usize, body: impl FnOnce(&mut Writer, usize, usize, &[usize]) -> usize) -> Code {
    let mut out = Writer::default();
    let unknowns: Vec<_> = (0..n + 2).map(|_| out.line(Op::Opaque, &[])).collect();
    out.repeat(&[unknowns[0]], |out, phis| {
        let last = body(out, phis[0], unknowns[1], &unknowns[2..]);
        vec![out.line(Op::Add, &[last, unknowns[1]])]
    });
    out.finish()
}

/// `n` conditional steps, each with a product.
fn long_loop(n: usize) -> Code {
    counted_loop(1, |out, mut i, step, c| {
        for _ in 0..n {
            let stepped = out.lines.len();
            out.branch(|out| assert_eq!(out.line(Op::Add, &[i, step]), stepped));
            i = out.line(Op::Phi, &[i, stepped]);
            let product = out.line(Op::Multiply, &[i, c[0]]);
            out.observe(product);
        }
        i
    })
}

/// `((i*c + b)*d + b)*e ...`, `n` deep.
fn deep_iteration(n: usize) -> Code {
    counted_loop(n, |out, i, b, multipliers| {
        let last = multipliers.iter().fold(i, |value, &multiplier| {
            let product = out.line(Op::Multiply, &[value, multiplier]);
            out.line(Op::Add, &[product, b])
        });
        out.observe(last);
        i
    })
}

/// One counter times each of `n` invariants.
fn many_multipliers(n: usize) -> Code {
    counted_loop(n, |out, i, _, multipliers| {
        for &multiplier in multipliers {
            let product = out.line(Op::Multiply, &[i, multiplier]);
            out.observe(product);
        }
        i
    })
}

#[test]
fn ten_times_the_size_takes_at_most_eleven_times_the_steps_on_a_small_stack() {
    let steps = |code: Code| {
        let (program, mut budget) = (code.program(), Budget::unlimited());
        let plan = reduce(&program, &mut budget).unwrap();
        assert_eq!(sr::verify(&program, &plan), Ok(()));
        assert!(
            program
                .nodes()
                .all(|node| program[node].op != Op::Multiply || plan.useless.binary_search(&node).is_ok())
        );
        u64::MAX - budget.left()
    };
    let check = move || {
        for shape in [long_loop, deep_iteration, many_multipliers] {
            let (small, large) = (steps(shape(200)), steps(shape(2000)));
            assert!(large <= 11 * small, "{small} steps, then {large}");
        }
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(check).unwrap().join().unwrap();
}

#[test]
fn an_exponential_output_runs_out_of_budget() {
    let code = counted_loop(60, |out, i, _, multipliers| {
        let last = multipliers.chunks(2).fold(i, |value, pair| {
            let products = [0, 1].map(|side| out.line(Op::Multiply, &[value, pair[side]]));
            out.line(Op::Add, &products)
        });
        out.observe(last);
        i
    });
    assert!(reduce(&code.program(), &mut Budget::new(10_000)).is_none());
}

#[test]
fn the_checker_refuses_a_corrupted_plan() {
    let program = long_loop(3).program();
    let plan = reduce(&program, &mut Budget::unlimited()).unwrap();
    let corrupt = |corruption: &dyn Fn(&mut Plan)| {
        let mut wrong = plan.clone();
        corruption(&mut wrong);
        assert!(sr::verify(&program, &wrong).is_err());
    };
    corrupt(&|plan| plan.replacements[0].by = plan.replacements[1].by);
    corrupt(&|plan| plan.replacements.truncate(2));
    for (temporary, upkeep) in plan.temporaries.iter() {
        for position in 0..upkeep.operands().len() {
            corrupt(&|plan| {
                let (Upkeep::Beside { operands, .. } | Upkeep::Before { factors: operands, .. }) =
                    &mut plan.temporaries[temporary];
                operands[position] = Operand::Constant(1);
            });
        }
    }
}
