//! The details of labels: whatever sets an operation apart and is no operand.
//!
//! Each detail has a *model*, an instruction with that operation, which LLVM's folder is shown in place of any other.
//! So a detail holds all that the folder may read, the function that a call names included. It holds the operands
//! that must be constants too, so that no term has a φ or a wrong number there.

use congruent_core::gvn::ir::{self, Label};
use rustc_hash::FxHashMap;

use crate::gvn::weaken::essentials;
use crate::llvm::{Annotation, CallDescription, FixedOperand, Type, Value};

/// What sets an operation apart, besides its type.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Identity {
    Opcode(u32),
    Shuffle { mask: Value },
    Field { opcode: u32, indices: Box<[u32]> },
    Address { source: Type, fixed: Box<[FixedOperand]> },
    Call { target: Target, essentials: Box<[Annotation]> },
}

/// What a call calls, and how.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Target {
    /// None for a call through a pointer.
    function: Option<Value>,
    signature: Option<Type>,
    convention: u32,
    fixed: Box<[FixedOperand]>,
}

#[derive(Default)]
pub struct Models {
    /// By identity, type, and the type of the first operand unless a signature gives that.
    details: FxHashMap<(Identity, u16, Option<Type>), u32>,
    models: Vec<Value>,
    /// The details of calls without metadata, by their lists of attributes.
    calls: FxHashMap<(Target, usize), u32>,
}

impl Models {
    /// The detail of `instruction`, which has this `identity` and type.
    pub fn detail(&mut self, identity: Identity, ty: ir::Type, instruction: Value) -> u32 {
        self.intern((identity, ty.0, Some(instruction.operand(0).ty())), instruction)
    }

    /// The detail of a call.
    pub fn call_detail(&mut self, call: &CallDescription, ty: ir::Type, instruction: Value) -> u32 {
        let &CallDescription { function, signature, convention, attributes, has_metadata, .. } = call;
        let key =
            (Target { function, signature, convention, fixed: instruction.fixed_operands() }, attributes);
        if let Some(&detail) = self.calls.get(&key).filter(|_| !has_metadata) {
            return detail;
        }
        let identity = Identity::Call { target: key.0.clone(), essentials: essentials(instruction) };
        let detail = self.intern((identity, ty.0, None), instruction);
        if !has_metadata {
            self.calls.insert(key, detail);
        }
        detail
    }

    fn intern(&mut self, key: (Identity, u16, Option<Type>), instruction: Value) -> u32 {
        *self.details.entry(key).or_insert_with(|| {
            self.models.push(instruction);
            self.models.len() as u32 - 1
        })
    }

    /// The model of a label with a detail.
    pub fn model(&self, label: Label) -> Value {
        self.models[label.detail as usize]
    }
}
