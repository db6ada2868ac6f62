//! Comparing and dropping the flags, metadata and attributes of instructions, by the table of [`Meaning`]s.
//!
//! **Terms.** A *risk* is an annotation by which an instruction may be worse than the same operation without it, for
//! users that it did not have. A survivor stays where it is, so what only made it undefined to run is no risk.
//!
//! **Invariant.** Nothing here adds an annotation, or touches one that is not a risk.

use crate::annotations::{FUNCTION_ATTRIBUTES, METADATA, Meaning, VALUE_ATTRIBUTES};
use crate::llvm::{Annotation, Opcode, Place, Value};

/// The annotations of `instruction`, each with its meaning there.
fn meanings(instruction: Value) -> Vec<(Annotation, Meaning)> {
    let all = instruction.annotations();
    let beside = |place| all.iter().filter(move |other| other.place == place);
    let meaning = |annotation: &Annotation| match (annotation.place, annotation.name()) {
        (Place::Metadata, name) => METADATA.meaning(name),
        (Place::Function, name) => FUNCTION_ATTRIBUTES.meaning(name),
        (Place::Result, "align") => Meaning::Poison,
        (place, "align") => {
            let is_listed = |name| name == "align" || VALUE_ATTRIBUTES.meaning(name) != Meaning::Unknown;
            let is_promise =
                !instruction.is_intrinsic_call() && beside(place).all(|other| is_listed(other.name()));
            if is_promise { Meaning::Poison } else { Meaning::Essential }
        }
        (_, name) => VALUE_ATTRIBUTES.meaning(name),
    };
    let there = |annotation: &Annotation| match meaning(annotation) {
        Meaning::Poison if beside(annotation.place).any(|other| other.name() == "noundef") => {
            Meaning::Precondition
        }
        Meaning::Unknown if annotation.place != Place::Metadata => Meaning::Essential,
        meaning => meaning,
    };
    all.iter().map(|annotation| (*annotation, there(annotation))).collect()
}

fn having(instruction: Value, wanted: impl Fn(Meaning) -> bool) -> impl Iterator<Item = Annotation> {
    meanings(instruction).into_iter().filter(move |entry| wanted(entry.1)).map(|entry| entry.0)
}

fn is_risk(meaning: Meaning) -> bool {
    matches!(meaning, Meaning::Poison | Meaning::Licence | Meaning::Unknown)
}

/// The risks of `survivor` that `victim` does not have too.
fn further_risks(survivor: Value, victim: Value) -> impl Iterator<Item = Annotation> {
    let shared = victim.annotations();
    having(survivor, is_risk).filter(move |risk| !shared.contains(risk))
}

/// The annotations that two calls must share to be one operation.
pub fn essentials(call: Value) -> Box<[Annotation]> {
    having(call, |meaning| meaning == Meaning::Essential).collect()
}

/// Whether an attribute of `call` may turn an argument into poison.
pub fn may_poison_argument(call: Value) -> bool {
    having(call, |meaning| meaning == Meaning::Poison).any(|risk| matches!(risk.place, Place::Argument(_)))
}

/// Whether `value` is an instruction with a flag or a risk.
pub fn is_annotated(value: Value) -> bool {
    value.is_instruction() && (value.flag_bits() != 0 || having(value, is_risk).next().is_some())
}

/// Whether `survivor` is an instruction like `victim`, and has no flag or risk that this lacks.
pub fn is_no_stricter(survivor: Value, victim: Value) -> bool {
    survivor.is_instruction()
        && survivor.opcode() == victim.opcode()
        && survivor.flag_bits() & !victim.flag_bits() == 0
        && (survivor.has_only_annotations_of(victim) || further_risks(survivor, victim).next().is_none())
}

/// Whether the store `erased` may go, once the load or store `source` has seen its value there. Memory is left with
/// what `source` says of it, so that must be what `erased` said.
pub fn covers_store(source: Value, erased: Value) -> bool {
    let is_store = source.opcode() == Some(Opcode::LLVMStore);
    let is_of_memory = |meaning| match meaning {
        Meaning::Hint => false,
        Meaning::Precondition | Meaning::Poison => is_store,
        _ => true,
    };
    having(source, is_of_memory).eq(having(erased, is_of_memory))
}

/// Leaves `survivor` only the flags and risks that `victim`, the same operation, has too.
pub fn intersect(survivor: Value, victim: Value) {
    survivor.keep_flags_of(Some(victim));
    if !survivor.has_only_annotations_of(victim) {
        further_risks(survivor, victim).for_each(|risk| survivor.generalize(risk, Some(victim)));
    }
}

/// Drops all flags and risks.
pub fn strip(instruction: Value) {
    instruction.keep_flags_of(None);
    having(instruction, is_risk).for_each(|risk| instruction.generalize(risk, None));
}

/// Drops the risks of the arguments of a call.
pub fn strip_arguments(call: Value) {
    let risks = having(call, is_risk).filter(|risk| matches!(risk.place, Place::Argument(_)));
    risks.for_each(|risk| call.generalize(risk, None));
}

/// Drops from `copy`, which stands where its original did not, the metadata that may have been about the place.
pub fn forget_place(copy: Value) {
    having(copy, |meaning| meaning == Meaning::Unknown).for_each(|unknown| copy.generalize(unknown, None));
}
