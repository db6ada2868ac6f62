//! Guessing by rounds of refinement.
//!
//! Every φ starts as invariant. Each round evaluates the φs' inputs under the current guesses, and a guess that
//! they contradict steps down: from invariant, to an earlier φ with the same inputs, to an expression of other
//! φs, to nothing. Loop nests settle one after another.

use super::evaluate::Evaluator;
use super::express::Basis;
use super::{Guess, Guesses, VALUES_PER_GUESS};
use crate::gvn::algebra::Operands;
use crate::gvn::bounds::Bound;
use crate::gvn::ir::{Block, Edge, Label, Op, Value};
use crate::gvn::numbering::Numbering;
use crate::gvn::sweep::Sweep;
use crate::gvn::terms::Term;

struct Header {
    block: Block,
    phis: Operands<Value>,
}

/// A φ with what each edge that may be taken brings it.
pub(super) struct Row {
    pub phi: Value,
    pub term: Term,
    pub inputs: Operands<Term>,
}

/// The guesses for the nests that settle, and whether all do.
pub(super) fn guesses(sweep: &mut Sweep) -> (Guesses, bool) {
    let numbering = &mut sweep.numbering;
    let mut evaluator = Evaluator::new(&mut sweep.gates, sweep.memory.as_ref());
    let (headers, mut all_settle) = (headers(numbering), true);
    let flags: usize = headers
        .iter()
        .map(|header| courses(numbering, header).iter().filter(|course| is_flag(numbering, course)).count())
        .sum();
    // Otherwise only a recurrence that repeats another is worth a sweep.
    let tries_all =
        numbering.bounds().chaos.pays(numbering.program().value_count() <= flags.max(2) * VALUES_PER_GUESS);
    let mut rest = &headers[..];
    while let Some(first) = rest.first() {
        let mut end = first.block;
        let is_within = |header: &&Header| {
            let is_within = header.block <= end;
            end = numbering.cfg.predecessors(header.block).iter().copied().fold(end, Block::max);
            is_within
        };
        let nest;
        (nest, rest) = rest.split_at(rest.iter().take_while(is_within).count());
        if (tries_all || nest.iter().any(|header| has_like_phis(numbering, header)))
            && !settle(numbering, &mut evaluator, nest)
        {
            all_settle = false;
            evaluator.guesses.split_off(&first.phis[0]);
        }
    }
    (evaluator.guesses, all_settle)
}

fn headers(numbering: &Numbering) -> Vec<Header> {
    let blocks =
        numbering.cfg.blocks().filter(|&block| numbering.cfg.is_header(block) && numbering.is_live(block));
    let header = |block| Header {
        block,
        phis: numbering.program().phis(block).filter(|&phi| numbering.is_leaf(phi)).collect(),
    };
    blocks.map(header).filter(|header| !header.phis.is_empty()).collect()
}

/// The first and the last input of each φ of `header`: as a rule, its start and its step.
fn courses(numbering: &Numbering, header: &Header) -> Operands<(Term, Term)> {
    let term = |input: Option<&Value>| numbering.numbered(*input?);
    let inputs = header.phis.iter().map(|&phi| numbering.program().operands(phi));
    inputs.filter_map(|inputs| term(inputs.first()).zip(term(inputs.last()))).collect()
}

/// Whether a φ may keep its start, because its step is a copy or a choice.
fn is_flag(numbering: &Numbering, &(start, step): &(Term, Term)) -> bool {
    let terms = numbering.terms();
    let is_copy = terms.leaf_value(step).is_some_and(|value| numbering.program().op(value) == Op::Phi);
    is_copy || terms.op(start).is_constant() && matches!(terms.op(step), Op::Phi | Op::Select)
}

/// Whether two φs of `header` have one start, and step by one kind of operation.
fn has_like_phis(numbering: &Numbering, header: &Header) -> bool {
    let kind = |step| Label { detail: 0, ..numbering.terms().label(step) }.code();
    let mut keys: Operands<_> =
        courses(numbering, header).iter().map(|&(start, step)| (start, kind(step))).collect();
    keys.sort_unstable();
    keys.windows(2).any(|pair| pair[0] == pair[1])
}

fn settle(numbering: &mut Numbering, evaluator: &mut Evaluator, nest: &[Header]) -> bool {
    evaluator.guesses.extend(nest.iter().flat_map(|header| &header.phis).map(|&phi| (phi, Guess::Invariant)));
    evaluator.gave_up = false;
    for _ in numbering.bounds().take(Bound::GuessRounds, 0..) {
        let Some(&first) = evaluator.guesses.keys().next() else { return true };
        evaluator.floor = numbering.program().block(first);
        evaluator.next_round();
        let mut changes = Vec::new();
        for header in nest {
            if header.phis.iter().any(|phi| evaluator.guesses.contains_key(phi)) {
                review(numbering, evaluator, header, &mut changes);
            }
        }
        if changes.is_empty() || evaluator.gave_up {
            return !evaluator.gave_up;
        }
        for (phi, guess) in changes {
            match guess {
                Some(guess) => evaluator.guesses.insert(phi, guess),
                None => evaluator.guesses.remove(&phi),
            };
        }
    }
    false
}

/// Adds to `changes` the guesses about `header` that must step down, each with the next.
fn review(
    numbering: &mut Numbering,
    evaluator: &mut Evaluator,
    header: &Header,
    changes: &mut Vec<(Value, Option<Guess>)>,
) {
    let mut edges = numbering.live_edges(header.block);
    edges.retain(|&mut edge| evaluator.may_take(numbering, edge));
    if edges.is_empty() {
        return;
    }
    let mut rows = Vec::with_capacity(header.phis.len());
    for &phi in &header.phis {
        let inputs = edges.iter().map(|&edge| evaluator.input(numbering, phi, edge)).collect();
        let row = Row { phi, term: numbering.term(phi), inputs };
        if !(evaluator.guesses.get(&phi) == Some(&Guess::Invariant) && is_invariant(numbering, &row, &edges))
        {
            rows.push(row);
        }
    }
    rows.sort_by(|a, b| a.inputs.cmp(&b.inputs));
    let classes: Vec<&[Row]> = rows.chunk_by(|a, b| a.inputs == b.inputs).collect();
    let mut basis =
        Basis::new(header.block, &edges, classes.iter().map(|class| &class[0]), &evaluator.guesses);
    for (index, class) in classes.into_iter().enumerate() {
        let expression = basis.express(numbering, evaluator, index);
        for (place, row) in class.iter().enumerate() {
            let guess = expression.or((place > 0).then_some(class[0].term)).map(Guess::Is);
            if evaluator.guesses.get(&row.phi).is_some_and(|&old| Some(old) != guess) {
                changes.push((row.phi, guess));
            }
        }
    }
}

fn is_invariant(numbering: &Numbering, row: &Row, edges: &[Edge]) -> bool {
    let mut arrivals = edges.iter().zip(&row.inputs);
    edges.first().is_none_or(|entry| {
        !entry.is_back() && arrivals.all(|(edge, &input)| numbering.refines(row.inputs[0], input, edge.from))
    })
}
