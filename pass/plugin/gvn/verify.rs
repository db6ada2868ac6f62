//! The `verify` parameter: a plan that the checker refuses stops the compiler, before any edit.

use congruent_core::gvn::{Plan, Refusal, verify};

use super::names::Names;
use super::oracle::LlvmOracle;
use super::read::Reading;
use crate::llvm::{Analyses, Function, fatal};
use crate::pass::Run;

/// Returns only if `plan` is confirmed. The checker gets an oracle that has cached nothing.
pub fn confirm(function: Function, reading: &mut Reading, plan: &Plan, analyses: &Analyses, run: &Run) {
    let mut oracle = LlvmOracle::new(&mut reading.dictionary, &reading.models, analyses);
    let verdict = verify(&mut reading.program, &reading.cfg, &mut oracle, plan);
    drop(oracle);
    match verdict {
        Ok(tally) => {
            run.count("verify.rewrites", plan.rewrites.len() as u64);
            run.count("verify.sampled", tally.sampled);
            run.count("verify.unreached", tally.unreached);
        }
        Err(refusal) => fatal(&explain(function, reading, refusal)),
    }
}

fn explain(function: Function, reading: &Reading, refusal: Refusal) -> String {
    let names = Names::new(function, reading);
    let claim = match refusal.rewrite {
        Some(rewrite) => format!("that `{}` {}", names.text(refusal.value), names.tell(rewrite)),
        None => format!("the class of `{}`", names.text(refusal.value)),
    };
    let name = function.as_value().name();
    format!("congruent-gvn<verify> cannot confirm, in function '{name}', {claim}: {}", refusal.reason)
}
