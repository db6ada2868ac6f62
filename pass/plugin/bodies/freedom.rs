//! Which instructions may move freely, and which may be taken for one when they are repeated.
//!
//! An instruction has a *choice* if two runs of it on equal operands may yield different results. A body that runs it
//! twice then cannot stand for one that runs it once and uses the result twice.

use congruent_core::sequence::{Kind, Operation};

use super::{Annotations, Reader, Tag};
use crate::llvm::Value;

/// The intrinsics on floating-point numbers that commute. Others, such as `minnum`, may pick either zero.
const COMMUTING: [&str; 4] = ["llvm.fma.", "llvm.fmuladd.", "llvm.maximum.", "llvm.minimum."];

/// What is left open of a result.
#[derive(Clone, Copy)]
pub enum Choice {
    Nothing,
    /// The sign and payload of a NaN.
    Nan,
    Value,
}

impl Choice {
    pub fn of(is_open: bool, makes_nan: bool) -> Self {
        match () {
            () if is_open => Self::Value,
            () if makes_nan => Self::Nan,
            () => Self::Nothing,
        }
    }

    /// Only the intrinsics that are defined everywhere are known. Any other callee may hold a `freeze`.
    pub fn of_call(call: Value, is_speculatable: bool, is_loose: bool) -> Self {
        Self::of(is_loose || !is_speculatable || asks_optimiser(call), takes_floats(call))
    }
}

fn calls_one_of(instruction: Value, prefixes: &[&str]) -> bool {
    let name = instruction.callee().and_then(Value::as_symbol).map(|callee| callee.name_bytes());
    name.is_some_and(|name| prefixes.iter().any(|prefix| name.starts_with(prefix.as_bytes())))
}

fn takes_floats(call: Value) -> bool {
    call.operands().any(|operand| operand.ty().lane().is_float())
}

/// Whether the result of this instruction depends on what the optimiser knows where it stands.
pub fn asks_optimiser(instruction: Value) -> bool {
    calls_one_of(instruction, &["llvm.objectsize.", "llvm.is.constant."])
}

/// Whether a call that LLVM takes to commute has the same result either way.
pub fn commutes_exactly(call: Value) -> bool {
    !takes_floats(call) || calls_one_of(call, &COMMUTING)
}

impl Reader<'_> {
    /// `operation`, tied to its conditions and with a label that no other in the function has, if its `choice`
    /// matters. Effects are counted anyway. The diff does not look at the bits of a NaN.
    pub(super) fn counted(&mut self, operation: Operation, choice: Choice) -> Operation {
        let matters = match choice {
            Choice::Nothing => false,
            Choice::Nan => !self.labels.is_exact,
            Choice::Value => !self.labels.repeats_agree,
        };
        if !matters || matches!(operation.kind, Kind::Effect | Kind::Write(_)) {
            return operation;
        }
        let count = self.choices.entry(operation.label).or_default();
        *count += 1;
        let label = self.labels.of(&[Tag::Choice as u64, operation.label.into(), *count]);
        let kind = if operation.kind == Kind::Pure { Kind::Test } else { operation.kind };
        Operation { label, kind, ..operation }
    }

    /// Whether `instruction` has metadata of a kind that passes `test`.
    pub(super) fn has_metadata(&self, instruction: Value, test: fn(&Annotations, u32) -> bool) -> bool {
        let mut attachments = Vec::new();
        instruction.attachments(&mut attachments);
        attachments.iter().any(|attachment| test(&self.labels.annotations, attachment.kind))
    }

    /// Whether all that `call` and its callee say of the arguments and the result holds whatever memory is alive.
    pub(super) fn is_timeless(&self, call: Value) -> bool {
        let callee = call.callee().filter(|callee| callee.as_function().is_some());
        let mut attributes = callee.into_iter().chain([call]).flat_map(Value::attributes);
        attributes.all(|attribute| self.labels.annotations.is_timeless(&attribute))
    }
}
