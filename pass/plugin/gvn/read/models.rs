//! The details of labels: whatever sets an operation apart and is no operand.
//!
//! Each detail has a *model*, an instruction with that operation, which LLVM's folder is shown in place of any other.
//! So a detail holds all that the folder may read, and for a call that includes the function that it names.

use congruent_core::gvn::ir::{self, Label};
use rustc_hash::FxHashMap;

use crate::gvn::weaken::essentials;
use crate::llvm::{Annotation, CallDescription, Type, Value};

/// What sets an operation apart, besides its type.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Identity {
    Opcode(u32),
    Shuffle { mask: Value },
    Field { opcode: u32, indices: Box<[u32]> },
    Address { source: Type },
    Call { target: Target, essentials: Box<[Annotation]> },
}

/// What a call calls, and how.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Target {
    /// None for a call through a pointer.
    function: Option<Value>,
    signature: Option<Type>,
    convention: u32,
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
        let target =
            Target { function: call.function, signature: call.signature, convention: call.convention };
        if let Some(&detail) = self.calls.get(&(target, call.attributes)).filter(|_| !call.has_metadata) {
            return detail;
        }
        let detail = self.intern(
            (Identity::Call { target, essentials: essentials(instruction) }, ty.0, None),
            instruction,
        );
        if !call.has_metadata {
            self.calls.insert((target, call.attributes), detail);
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
