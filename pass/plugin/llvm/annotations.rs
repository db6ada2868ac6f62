//! The flags, metadata and attributes of instructions, by name. What they mean is not decided here.

use super::sys::core::LLVMIsAIntrinsicInst;
use super::{Attribute, Text, Value};

/// What an annotation is attached to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// The instruction, as metadata.
    Metadata,
    /// A call as a whole.
    Function,
    Result,
    Argument(u32),
}

/// One attribute, or one piece of metadata.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Annotation {
    pub place: Place,
    kind: u32,
    /// Equal for equal contents.
    identity: u64,
}

unsafe extern "C" {
    fn congruent_metadata_name(kind: u32) -> Text<'static>;
    fn congruent_attribute_name(kind: u32) -> Text<'static>;
    fn congruent_has_only_annotations_of(instruction: Value, other: Value) -> bool;
    fn congruent_is_approximate(instruction: Value) -> bool;
    fn congruent_keep_flags_of(instruction: Value, other: Option<Value>);
    fn congruent_generalize_metadata(instruction: Value, other: Option<Value>, kind: u32);
    fn congruent_generalize_attribute(call: Value, other: Option<Value>, position: u32, kind: u32);
}

impl Annotation {
    /// The name; empty for a string attribute, and for metadata that LLVM gives no fixed number.
    pub fn name(&self) -> &'static str {
        let name = match self.place {
            Place::Metadata => unsafe { congruent_metadata_name(self.kind) },
            _ => unsafe { congruent_attribute_name(self.kind) },
        };
        // SAFETY: the shim returns a string literal in ASCII.
        unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(name.bytes.cast(), name.len)) }
    }
}

impl Value {
    /// The metadata of this instruction, but for its source location, and then its attributes.
    pub fn annotations(self) -> Vec<Annotation> {
        let mut attachments = Vec::new();
        self.attachments(&mut attachments);
        let metadata = attachments.into_iter().map(|each| Annotation {
            place: Place::Metadata,
            kind: each.kind,
            identity: each.node.identity(),
        });
        let attributes = if self.is_any_call() { self.attributes() } else { Vec::new() };
        let attributes = attributes.into_iter().map(|Attribute { position, kind, identity, .. }| {
            let place = match position {
                Attribute::WHOLE => Place::Function,
                0 => Place::Result,
                _ => Place::Argument(position - 1),
            };
            Annotation { place, kind, identity: identity as u64 }
        });
        metadata.chain(attributes).collect()
    }

    /// A quick test that `other`, which has the same opcode, has all the annotations of this instruction. It may say
    /// no where it has.
    pub fn has_only_annotations_of(self, other: Value) -> bool {
        assert!(self.is_instruction() && self.opcode() == other.opcode());
        unsafe { congruent_has_only_annotations_of(self, other) }
    }

    /// Whether fast-math flags or `!fpmath` leave the result of this instruction to the optimiser.
    pub fn is_approximate(self) -> bool {
        assert!(self.is_instruction());
        unsafe { congruent_is_approximate(self) }
    }

    pub fn is_intrinsic_call(self) -> bool {
        !unsafe { LLVMIsAIntrinsicInst(self.raw()) }.is_null()
    }

    /// Keeps only the flags of this instruction that `other`, which has the same opcode, has too; without one, none.
    pub fn keep_flags_of(self, other: Option<Value>) {
        assert!(self.is_instruction() && other.is_none_or(|other| other.opcode() == self.opcode()));
        unsafe { congruent_keep_flags_of(self, other) }
    }

    /// Widens one of this instruction's annotations until it allows all that the like one of `other` does. It goes if
    /// there is none, or it is no range, alignment or class of numbers.
    pub fn generalize(self, annotation: Annotation, other: Option<Value>) {
        assert!(self.is_instruction() && other.is_none_or(|other| other.opcode() == self.opcode()));
        let position = match annotation.place {
            Place::Metadata => return unsafe { congruent_generalize_metadata(self, other, annotation.kind) },
            Place::Function => Attribute::WHOLE,
            Place::Result => 0,
            Place::Argument(position) => position + 1,
        };
        assert!(self.is_any_call() && annotation.kind != 0);
        unsafe { congruent_generalize_attribute(self, other, position, annotation.kind) }
    }
}
