//! The questions that only the host can answer.

use super::{Label, Program, Type, Value};

/// A load or a reading call, as it is looked for at some earlier point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reading {
    /// The load, reading call, store or transfer whose size and alias tags count.
    pub instruction: Value,
    /// A pointer to the same place; for a call, the call.
    pub pointer: Value,
    /// Whether `pointer` may belong to another iteration than the writer's operands.
    pub across_iterations: bool,
}

/// What a load yields from memory that an earlier instruction has just read or written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// This constant.
    Constant(Value),
    /// Something that the host can compute: see [`super::Made::Piece`].
    Piece,
}

/// The host's opinion. Every value passed is the host's own, never one that the solver made, and every answer
/// is about the function as it was read. An oracle adds the constants that it answers with to `program`.
///
/// The defaults know nothing, and are always sound.
#[allow(unused_variables)]
pub trait Oracle {
    /// The constant of the integer or integer vector type `ty` that is the sign-extended `number`.
    fn integer(&mut self, program: &mut Program, ty: Type, number: i64) -> Value;

    /// The result of the operation `label` on constants.
    fn fold(&mut self, program: &mut Program, label: Label, operands: &[Value]) -> Option<Value> {
        None
    }

    /// A constant or earlier value that may replace `instruction`, were its operands `operands`.
    fn simplify(&mut self, program: &mut Program, instruction: Value, operands: &[Value]) -> Option<Value> {
        None
    }

    /// Whether `survivor` has no flag or annotation that could make it poison and that `victim` lacks.
    fn is_no_stricter(&mut self, survivor: Value, victim: Value) -> bool {
        false
    }

    /// Whether `value` has any such flag or annotation. Only the checker asks, and it checks those that do.
    fn is_annotated(&mut self, value: Value) -> bool {
        false
    }

    /// Whether `value` is never poison.
    fn is_never_poison(&mut self, value: Value) -> bool {
        false
    }

    /// Whether the pointer or floating-point number `to` may stand for `from` once they compare equal.
    fn may_substitute(&mut self, from: Value, to: Value) -> bool {
        false
    }

    /// Whether the load `value` reads memory that never changes.
    fn is_invariant(&mut self, value: Value) -> bool {
        false
    }

    /// Whether `writer` may change what `reading` sees.
    fn clobbers(&mut self, writer: Value, reading: Reading) -> bool {
        true
    }

    /// What a load of `ty` yields `offset` bytes into `source`: a constant pointer's memory, a fresh object, or
    /// the bytes of a load, store, fill or transfer that covers it. `held` is the loaded or stored value, if
    /// that is known to be a constant.
    fn content(
        &mut self,
        program: &mut Program,
        source: Value,
        held: Option<Value>,
        offset: u32,
        ty: Type,
    ) -> Option<Content> {
        None
    }

    /// Whether `store` may go, given that the earlier load or store `source` saw its value there: the two have the
    /// same alias tags, and `source` promises nothing of the memory that `store` would take back.
    fn tags_agree(&mut self, source: Value, store: Value) -> bool {
        false
    }
}
