//! A checker for plans. Of the solver it uses only the types of [`ir`](super::ir), with their dominator tree, and
//! the [`Evidence`], which it does not trust.
//!
//! **Method.** Induction over the steps of a run: each value is shown to be its formula, given that all that ran
//! before it was. The φ of a header is shown edge by edge, so a recurrence is the same argument. What is left are
//! *claims* that two formulas are equal wherever some branch conditions hold.
//!
//! **Proven.** Each survivor and each operand of a new value dominates its use. An inserted instruction is on an
//! edge into its original's block, takes its place, and cannot trap earlier. On every path to a replaced read or
//! an erased store, a source has the same address and value, and no write lies between. Twin loops start, step and
//! leave alike, and one that goes is idle, unused and ends. These proofs rest on claims.
//!
//! **Sampled.** A claim whose sides are not the same expression is not proven. A seeded search looks for values
//! that meet the conditions and tell the sides apart, and the claim stands if it finds none. It can miss a
//! difference that few values show. A claim whose conditions it never met is counted as unreached.
//!
//! **Trusted.** The oracle: aliasing, folding, simplification and the contents of memory are asked of it again.
//!
//! **Screened.** Flags, metadata and attributes: see [`annotations`].
//!
//! **Not checked.** Which of two equal pointers stands for the other, once the oracle allows one direction. Lanes that
//! differ within a vector, and bits beyond the 128th. Reading the function and applying the plan.
//!
//! **Cost.** O(n log n): each claim, walk and pair of loops has a constant bound. One that exceeds it is refused.

mod annotations;
mod arithmetic;
mod cone;
mod edits;
mod guards;
mod memory;
mod search;
mod twins;
mod values;

use std::collections::{BTreeMap, BTreeSet};

use guards::Guards;
use search::Constants;

use super::evidence::{Evidence, Formula, Formulas};
use super::ir::{Block, Cfg, Oracle, Program, Value};
use super::plan::{Change, Plan, Rewrite};
use crate::ids::{Id, span};
use crate::lists::Lists;

/// Why a plan is not confirmed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refusal {
    /// The value at which the check fails.
    pub value: Value,
    /// The rewrite in question. There is none if the value stays, and its class is wrong.
    pub rewrite: Option<Rewrite>,
    /// What is wrong.
    pub reason: &'static str,
}

/// How much of a confirmed plan rests on samples.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    /// The claims that were sampled.
    pub sampled: u64,
    /// Those of them whose conditions no sample met, as in code that never runs.
    pub unreached: u64,
}

type Verdict = Result<(), &'static str>;

fn require(holds: bool, reason: &'static str) -> Verdict {
    if holds { Ok(()) } else { Err(reason) }
}

struct Checker<'a> {
    program: &'a mut Program,
    cfg: &'a Cfg,
    oracle: &'a mut dyn Oracle,
    evidence: &'a Evidence,
    /// The evidence's formulas, and the checker's own.
    formulas: Formulas,
    guards: Guards,
    /// The rewrite by which each instruction goes, or is decided.
    fates: BTreeMap<Value, Rewrite>,
    /// The survivor of each operand that a confirmed rewrite sets.
    substitutes: BTreeMap<(Value, usize), Value>,
    /// The instructions of each block that touch memory.
    accesses: Lists<Block, Value>,
    /// The reads whose values each replaced read was found to take.
    sources: BTreeMap<Value, BTreeSet<Value>>,
    constants: Constants,
    tally: Tally,
}

/// Confirms `plan`, which [`solve`](super::solve) has just made for `program`, with its evidence.
pub fn verify(
    program: &mut Program,
    cfg: &Cfg,
    oracle: &mut dyn Oracle,
    plan: &Plan,
) -> Result<Tally, Refusal> {
    let evidence = plan.evidence.as_deref().expect("a plan is verified with its evidence");
    let whole = plan.rewrites.iter().filter(|rewrite| !matches!(rewrite.change, Change::Operand { .. }));
    let fates = whole.rev().map(|&rewrite| (rewrite.change.subject(), rewrite)).collect();
    let mut formulas = evidence.formulas.clone();
    let guards = Guards::new(program, cfg, evidence, &mut formulas, &fates);
    let accesses = memory::accesses(program, cfg);
    let (substitutes, sources, constants, tally) = Default::default();
    let mut checker = Checker {
        program,
        cfg,
        oracle,
        evidence,
        formulas,
        guards,
        fates,
        substitutes,
        accesses,
        sources,
        constants,
        tally,
    };
    checker.admit_substitutions();
    checker.admit_instances();
    for value in span::<Value>(0..evidence.classes.len()) {
        checker.confirm_class(value).map_err(|reason| checker.refusal(value, reason))?;
    }
    checker.confirm_edits(&plan.rewrites)?;
    checker.confirm_annotations(plan)?;
    Ok(checker.tally)
}

impl Checker<'_> {
    fn refusal(&self, value: Value, reason: &'static str) -> Refusal {
        Refusal { value, rewrite: self.fates.get(&value).copied(), reason }
    }

    fn class(&mut self, value: Value) -> Formula {
        let known = self.evidence.classes.get(value).copied();
        known.unwrap_or_else(|| self.formulas.leaf(self.program, value))
    }

    fn operand_classes(&mut self, value: Value) -> Vec<Formula> {
        self.program.operands(value).to_vec().into_iter().map(|operand| self.class(operand)).collect()
    }

    /// The block that holds `value`, which for an invoke is not the one where its result exists.
    fn holder(&self, value: Value) -> Block {
        let block = self.program.block(value);
        let is_early = self.program.values(block).next().is_none_or(|first| value < first);
        let is_invoke = is_early && self.program.made(value).is_none() && block.index() > 0;
        if is_invoke { self.cfg.predecessors(block)[0] } else { block }
    }
}
