//! Sequence congruence on small bodies.

use congruent_core::ids::Id;
use congruent_core::sequence::{
    Block, Body, Edge, Kind, Object, Operation, Place, Program, Routine, Source, Statement, changes,
};

const ADD: u32 = 0;
const MULTIPLY: u32 = 1;
const TEST: u32 = 2;
const STORE: u32 = 3;
const RETURN: u32 = 4;
const CALL: u32 = 5;
const PHI: u32 = 6;
const INPUT: Source = Source::Leaf(7);
const ONE: Source = Source::Leaf(8);
const TWO: Source = Source::Leaf(9);
const P: Source = Source::Leaf(10);
const Q: Source = Source::Leaf(11);
const OUTCOMES: u32 = 12;

fn push(body: &mut Body, label: u32, kind: Kind, operands: &[Source]) -> Source {
    Source::Statement(body.push(Operation::new(label, kind), operands.iter().map(|&operand| operand.into())))
}

fn end(body: &mut Body, targets: &[usize]) {
    let edge = |(outcome, &target)| Edge { outcome, target: Block::new(target), must_progress: true };
    body.end_block((OUTCOMES..).zip(targets).map(edge));
}

fn statement(source: Source) -> Statement {
    let Source::Statement(statement) = source else { panic!("{source:?} is no statement") };
    statement
}

fn twins(bodies: &[Body]) -> Vec<Vec<usize>> {
    let mut program = Program::new(bodies);
    let (groups, classes) = program.twins();
    assert_eq!(program.confirm(&groups, &classes), Ok(()));
    groups.iter().map(|group| group.iter().map(|routine| routine.index()).collect()).collect()
}

/// `0: x = input + 1; if predicate { 1: x * 2 }; 2: x + 1; 3: y * 2; 4: sum of those`, where `y` is `x` or is
/// computed again.
fn fragment(predicate: Source, recomputes: bool) -> (Body, [Statement; 5]) {
    let mut body = Body::default();
    let x = push(&mut body, ADD, Kind::Pure, &[INPUT, ONE]);
    push(&mut body, TEST, Kind::Test, &[predicate]);
    end(&mut body, &[1, 2]);
    let guarded = push(&mut body, MULTIPLY, Kind::Pure, &[x, TWO]);
    end(&mut body, &[2]);
    let y = if recomputes { push(&mut body, ADD, Kind::Pure, &[INPUT, ONE]) } else { x };
    let left = push(&mut body, ADD, Kind::Pure, &[x, ONE]);
    let right = push(&mut body, MULTIPLY, Kind::Pure, &[y, TWO]);
    let sum = push(&mut body, ADD, Kind::Pure, &[left, right]);
    push(&mut body, RETURN, Kind::Effect, &[sum]);
    end(&mut body, &[]);
    (body, [x, guarded, left, right, sum].map(statement))
}

/// Yang, Horwitz and Reps, Figure 4: A1 and B1 are data-congruent, but are under different predicates. A4 and B4
/// are sequence-congruent though their slices are not isomorphic.
#[test]
fn figure_4() {
    let ((first, a), (second, b)) = (fragment(P, false), fragment(Q, true));
    let program = Program::new([&first, &second]);
    let (classes, [one, other]) = (program.partition(), [0, 1].map(Routine::new));
    let data =
        |at: usize| program.data_class(&classes, one, a[at]) == program.data_class(&classes, other, b[at]);
    let sequence = |at: usize| {
        program.sequence_class(&classes, one, a[at]) == program.sequence_class(&classes, other, b[at])
    };
    assert_eq!([0, 1, 2, 3, 4].map(data), [true; 5]);
    assert_eq!([0, 1, 2, 3, 4].map(sequence), [true, false, true, true, true]);
}

#[test]
fn the_edit_is_the_cause_and_not_what_it_controls() {
    let ((old, a), (new, _)) = (fragment(P, false), fragment(Q, false));
    let [found, _] = changes([&old, &new], |_, _| true).expect("the predicates differ");
    let found: Vec<_> = found.iter().map(|change| (change.statement, change.is_cause)).collect();
    assert_eq!(found, [(Statement::new(1), true), (a[1], false)]);
    assert!(changes([&old, &fragment(P, true).0], |_, _| true).is_none());
}

/// A loop or an `if` for each of `parts`, which stores its value in its object.
fn stores(parts: [(Source, Object); 2], is_loop: bool) -> Body {
    let mut body = Body::default();
    for (block, (value, object)) in [0, 2].into_iter().zip(parts) {
        let Object::Global(address) = object else { unreachable!() };
        let place = Place { object: if address == INPUT { Object::Unknown } else { object }, bytes: None };
        if !is_loop {
            push(&mut body, TEST, Kind::Test, &[value]);
        }
        end(&mut body, &[block + 1, block + 2][..if is_loop { 1 } else { 2 }]);
        push(&mut body, STORE, Kind::Write(place), &[value, address]);
        if is_loop {
            push(&mut body, TEST, Kind::Test, &[value]);
        }
        end(&mut body, &[block + 2, block + 1][..if is_loop { 2 } else { 1 }]);
    }
    push(&mut body, RETURN, Kind::Effect, &[]);
    end(&mut body, &[]);
    body
}

#[test]
fn branches_and_loops_commute_only_if_their_writes_are_apart() {
    let [one, two, any] = [(P, ONE), (Q, TWO), (Q, INPUT)].map(|(value, at)| (value, Object::Global(at)));
    for is_loop in [false, true] {
        let bodies = [[one, two], [two, one], [one, any], [any, one]].map(|parts| stores(parts, is_loop));
        assert_eq!(twins(&bodies), [vec![0, 1], vec![2], vec![3]]);
    }
}

/// `i = start; while test(i) { i += 1 }; return i`.
fn counter(start: Source) -> Body {
    let mut body = Body::default();
    end(&mut body, &[1]);
    let phi = body.push_phi(PHI, &[0, 1].map(Block::new));
    let next = push(&mut body, ADD, Kind::Pure, &[Source::Statement(phi), ONE]);
    body.set_inputs(phi, &[start.into(), next.into()]);
    push(&mut body, TEST, Kind::Test, &[next]);
    end(&mut body, &[1, 2]);
    push(&mut body, RETURN, Kind::Effect, &[next]);
    end(&mut body, &[]);
    body
}

#[test]
fn the_checker_refuses_wrong_groups_and_wrong_classes() {
    let mut program = Program::new(&[counter(ONE), counter(ONE), counter(TWO)]);
    let (groups, classes) = program.twins();
    let [a, b, c] = [0, 1, 2].map(Routine::new);
    assert_eq!(groups, [vec![a, b], vec![c]]);
    assert!(program.confirm(&[vec![a, b, c]], &classes).unwrap_err().contains("different duties"));
    assert!(program.confirm(&[vec![a], vec![b], vec![c]], &classes).unwrap_err().contains("not its twin"));
    let mut other = Program::new(&[counter(ONE), counter(TWO), counter(TWO)]);
    assert!(program.confirm(&groups, &other.twins().1).is_err());
}

#[test]
fn a_difference_at_the_end_of_a_long_chain_of_calls_parts_all_its_callers() {
    const LENGTH: usize = 2_000;
    let link = |at: usize, last: Source| {
        let mut body = Body::default();
        let callee =
            if (at + 1).is_multiple_of(LENGTH) { last } else { Source::Routine(Routine::new(at + 1)) };
        let result = push(&mut body, CALL, Kind::Effect, &[callee]);
        push(&mut body, RETURN, Kind::Effect, &[result]);
        end(&mut body, &[]);
        body
    };
    let bodies: Vec<_> = (0..3 * LENGTH).map(|at| link(at, [P, Q, P][at / LENGTH])).collect();
    let groups = twins(&bodies);
    assert!(groups[..LENGTH].iter().enumerate().all(|(at, group)| *group == [at, at + 2 * LENGTH]));
    assert_eq!(groups.len(), 2 * LENGTH);
}
