//! The details of labels: whatever sets an operation apart and is no operand.
//!
//! Each detail has a *model*, an instruction with that operation.

use congruent_core::gvn::ir::{self, Label};
use rustc_hash::FxHashMap;

use crate::llvm::{CallDescription, Type, Value};

/// How many earlier calls are asked whether their attributes meet those of a new one.
const MAX_CALLS_COMPARED: usize = 32;

/// What sets an operation apart, besides its type.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Identity {
    Opcode(u32),
    Shuffle { mask: Value },
    Field { opcode: u32, indices: Box<[u32]> },
    Address { source: Type },
    Call { signature: Option<Type>, convention: u32, attributes: usize },
}

#[derive(Default)]
pub struct Models {
    /// By identity, type, and the type of the first operand unless a signature gives that.
    details: FxHashMap<(Identity, u16, Option<Type>), u32>,
    models: Vec<Value>,
    /// One call for each set of attributes that meet.
    calls: Vec<(Option<Type>, u32, u32)>,
}

impl Models {
    /// The detail of `instruction`, which has this `identity` and type.
    pub fn detail(&mut self, identity: Identity, ty: ir::Type, instruction: Value) -> u32 {
        *self.details.entry((identity, ty.0, Some(instruction.operand(0).ty()))).or_insert_with(|| {
            self.models.push(instruction);
            self.models.len() as u32 - 1
        })
    }

    /// The detail of a call. Calls share one if their attributes can be intersected.
    pub fn call_detail(&mut self, call: &CallDescription, ty: ir::Type, instruction: Value) -> u32 {
        let &CallDescription { signature, convention, attributes, .. } = call;
        *self
            .details
            .entry((Identity::Call { signature, convention, attributes }, ty.0, None))
            .or_insert_with(|| {
                let alike = self
                    .calls
                    .iter()
                    .rev()
                    .take(MAX_CALLS_COMPARED)
                    .filter(|call| (call.0, call.1) == (signature, convention));
                let earlier = alike
                    .map(|call| call.2)
                    .find(|&detail| self.models[detail as usize].attributes_meet(instruction));
                earlier.unwrap_or_else(|| {
                    self.calls.push((signature, convention, self.models.len() as u32));
                    self.models.push(instruction);
                    self.models.len() as u32 - 1
                })
            })
    }

    /// The model of a label with a detail.
    pub fn model(&self, label: Label) -> Value {
        self.models[label.detail as usize]
    }
}
