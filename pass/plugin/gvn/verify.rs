//! The `verify` parameter: a plan that the checker refuses stops the compiler, before any edit. So does a
//! weakening that does not weaken.

use congruent_core::gvn::{Plan, Refusal, verify};

use super::names::Names;
use super::oracle::LlvmOracle;
use super::read::Reading;
use crate::llvm::{Analyses, Annotation, Function, Place, Value, fatal};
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

/// What an instruction promised before it was weakened. These checks do not use the table that the weakening did.
pub struct Promises {
    flags: u32,
    annotations: Vec<Annotation>,
}

impl Promises {
    pub fn of(instruction: Value) -> Self {
        Self { flags: instruction.flag_bits(), annotations: instruction.annotations() }
    }

    /// Returns only if `instruction` now promises no more than before, nor than `like` does, or nothing without one.
    pub fn confirm_weakened(&self, instruction: Value, like: Option<Value>) {
        let now = instruction.annotations();
        let has = |all: &[Annotation], one: &Annotation| {
            all.iter().any(|each| (each.place, each.name()) == (one.place, one.name()))
        };
        let of_like = like.map(Value::annotations).unwrap_or_default();
        let is_defined = |place| now.iter().any(|each| each.place == place && each.name() == "noundef");
        let may_change_result = |each: &&Annotation| match each.name() {
            "align" | "nofpclass" | "nonnull" | "range" => {
                matches!(each.place, Place::Metadata | Place::Result) && !is_defined(each.place)
            }
            name => name == "fpmath",
        };
        let is_relied_on = |each: &&Annotation| {
            each.place == Place::Function
                || matches!(each.place, Place::Argument(_))
                    && each.name() == "align"
                    && instruction.is_intrinsic_call()
        };
        let fault = if instruction.flag_bits() & !(self.flags & like.map_or(0, Value::flag_bits)) != 0 {
            "keeps a flag"
        } else if !now.iter().all(|each| has(&self.annotations, each)) {
            "gains an annotation"
        } else if !now.iter().filter(may_change_result).all(|each| has(&of_like, each)) {
            "keeps an annotation"
        } else if !self.annotations.iter().filter(is_relied_on).all(|each| now.contains(each)) {
            "loses an attribute without which it promises more"
        } else {
            return;
        };
        let function = instruction.block().expect("it is in a block").function().as_value().name();
        fatal(&format!(
            "congruent-gvn<verify> finds, in function '{function}', that {} {fault} when it is weakened",
            instruction.in_words()
        ));
    }
}
