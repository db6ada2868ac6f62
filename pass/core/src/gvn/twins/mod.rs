//! Loops that repeat an earlier loop (the sequence congruence of Yang, Horwitz and Reps, within one function).
//!
//! Two loops are *twins* if they go round equally often, because their exit tests are one expression of φs that
//! start alike and step alike. Then what the second leaves behind is taken from the first, and the second goes
//! if nothing else in it matters. Inside the loops nothing is replaced.
//!
//! The paper partitions a graph of the whole program. Here only a pair of loops whose exit tests rest on the
//! same values is looked at, and its terms are normalised as they are compared.
//!
//! **Cost.** Constant for each loop without a candidate, and bounded by the size limit of a [`Nest`] with one.
//! A function with an irreducible cycle has no twins.

mod exits;
mod flags;
mod lockstep;
mod nest;

use std::collections::BTreeMap;

use exits::Exits;
use lockstep::Lockstep;
use nest::Nest;

use super::algebra::Operands;
use super::bounds::Bound;
use super::ir::{Block, Op};
use super::numbering::Numbering;
use super::plan::Addendum;
use super::terms::{Term, Terms};
use crate::budget::Budget;
use crate::ids::Id;

/// The values of a function that pay for one step of the search.
const VALUES_PER_STEP: usize = 2;

/// The rewrites for each pair of twins in a finished sweep. Loads count as equal only if `reads_memory`.
pub(crate) fn find(numbering: &mut Numbering, reads_memory: bool) -> Vec<Addendum> {
    let (cfg, bounds, mut addenda) = (numbering.cfg, numbering.bounds(), Vec::new());
    let headers: Operands<Block> =
        cfg.blocks().filter(|&block| cfg.is_header(block) && numbering.is_live(block)).collect();
    if headers.len() < 2 || headers.iter().any(|&header| cfg.is_entered_sideways(header)) {
        return addenda;
    }
    let mut earlier: BTreeMap<Term, Operands<(Block, Option<usize>)>> = BTreeMap::new();
    let mut exits = Exits::default();
    let patience = Budget::new(
        (bounds.limit(Bound::TwinSteps) + numbering.program().value_count() / VALUES_PER_STEP) as u64,
    );
    let (most, mut rewrites) = (bounds.limit(Bound::TwinCandidates), numbering.rewrites.len());
    let sweep_budget = std::mem::replace(&mut numbering.budget, patience.clone());
    for header in headers {
        let Some((newest, sum)) = fingerprint(numbering, header).filter(|_| !exits.is_skipped(header)) else {
            continue;
        };
        let candidates = earlier.entry(newest).or_default();
        let may_match = |other: &&(Block, Option<usize>)| other.1.zip(sum).is_none_or(|(a, b)| a == b);
        let firsts = candidates.iter().rev().take(4 * most).filter(may_match).take(most);
        let second = firsts.clone().next().and_then(|_| Nest::new(numbering, header));
        if let Some(second) = second {
            for &(first, _) in firsts {
                if let Some(first) = Nest::new(numbering, first)
                    && let Some(mut twins) = Lockstep::prove(numbering, [&first, &second], reads_memory)
                    && let Some(addendum) = exits.reuse(numbering, &mut twins)
                {
                    rewrites += addendum.rewrites.len();
                    addenda.push(addendum);
                    twins.note(numbering, rewrites);
                    numbering.budget = patience.clone();
                    break;
                }
            }
        }
        if !exits.is_skipped(header) {
            candidates.push((header, sum));
        }
    }
    numbering.budget = sweep_budget;
    addenda
}

/// The values from before the loop that its exit test rests on, at once or as the start of a φ: the newest, and a
/// sum over all. With several latches, the test that is read may not be the exit's, and there is no sum.
fn fingerprint(numbering: &Numbering, header: Block) -> Option<(Term, Option<usize>)> {
    let (cfg, program, terms) = (numbering.cfg, numbering.program(), numbering.terms());
    let latch = cfg.terminated_by(*cfg.predecessors(header).last()?);
    let test = program.decision(latch).or_else(|| program.decision(header));
    let first_operand = |value| numbering.numbered(*program.operands(value).first()?);
    let mut pending: Operands<Term> = test.and_then(first_operand).into_iter().collect();
    let has_one_latch = cfg.predecessors(header).iter().filter(|&&from| from >= header).count() == 1;
    let (mut newest, mut sum) = (Terms::DEAD, 0);
    for _ in numbering.bounds().take(Bound::ExitTestTerms, 0..) {
        let Some(term) = pending.pop() else { return Some((newest, has_one_latch.then_some(sum))) };
        match terms.leaf_value(term) {
            _ if terms.home(term) < header => (newest, sum) = (newest.max(term), sum + term.index()),
            Some(value) if matches!(program.op(value), Op::Phi | Op::Load | Op::Read) => {
                pending.extend(first_operand(value))
            }
            Some(_) => return None,
            None => pending.extend_from_slice(terms.operands(term)),
        }
    }
    None
}
