//! The census and the edits of function merging.

use super::items::{Items, collect_items};
use super::sys::core::*;
use super::{Attribute, Function, Module, Text, Value};

/// A store, an operand of a call other than an intrinsic, or arithmetic. It has a twin in the shim.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Landmark {
    /// What is stored, passed or computed with, if that is a constant.
    pub constant: Option<Value>,
    pub opcode: u32,
    /// Whether the constant is a function of this module.
    pub has_body: bool,
}

unsafe extern "C" {
    fn congruent_landmarks(function: Function, out: Items<Landmark>);
    fn congruent_remove_attachment(instruction: Value, kind: u32);
    fn congruent_direct_calls(function: Function, out: Items<Value>);
    fn congruent_live_uses(function: Function) -> usize;
    fn congruent_is_in_metadata(value: Value) -> bool;
    fn congruent_is_aggregate(value: Value) -> bool;
    fn congruent_constant_users(constant: Value, out: Items<Value>);
    fn congruent_supports_aliases(module: Module) -> bool;
    fn congruent_align_as_well(function: Function, other: Function);
    fn congruent_move_body(from: Function, name: Text) -> Function;
    fn congruent_call_with_own_arguments(before: Value, callee: Function) -> Value;
    fn congruent_make_thunk(thunk: Function, target: Function);
    fn congruent_make_alias(old: Function, target: Function) -> Value;
}

impl Module {
    /// Whether the target's object files can give one function two names.
    pub fn supports_aliases(self) -> bool {
        unsafe { congruent_supports_aliases(self) }
    }
}

impl Value {
    /// Whether any metadata names it.
    pub fn is_in_metadata(self) -> bool {
        unsafe { congruent_is_in_metadata(self) }
    }

    /// Whether this is a constant array, structure or vector that has operands.
    pub fn is_aggregate(self) -> bool {
        unsafe { congruent_is_aggregate(self) }
    }

    /// The user of each use of a constant, other than unused constants.
    pub fn live_users(self) -> Vec<Value> {
        assert!(self.is_constant());
        collect_items(|out| unsafe { congruent_constant_users(self, out) })
    }

    /// Removes an instruction's metadata of one kind.
    pub fn remove_attachment(self, kind: u32) {
        assert!(self.is_instruction());
        unsafe { congruent_remove_attachment(self, kind) }
    }

    /// Removes an attribute, other than a string, from a function or any call.
    pub fn remove_attribute(self, Attribute { position, kind, .. }: Attribute) {
        assert!(kind != 0);
        if self.is_any_call() {
            unsafe { LLVMRemoveCallSiteEnumAttribute(self.raw(), position, kind) }
        } else {
            assert!(self.as_function().is_some());
            unsafe { LLVMRemoveEnumAttributeAtIndex(self.raw(), position, kind) }
        }
    }

    /// Makes any call call `callee`.
    pub fn set_callee(self, callee: Function) {
        assert!(self.is_any_call());
        self.set_operand(self.operand_count() - 1, callee.as_value());
    }
}

impl Function {
    /// Replaces `landmarks` by this function's.
    pub fn landmarks(self, landmarks: &mut Vec<Landmark>) {
        landmarks.clear();
        unsafe { congruent_landmarks(self, landmarks.into()) }
    }

    /// The calls of it.
    pub fn direct_calls(self) -> Vec<Value> {
        collect_items(|out| unsafe { congruent_direct_calls(self, out) })
    }

    /// How often it is used, other than by unused constants.
    pub fn live_uses(self) -> usize {
        unsafe { congruent_live_uses(self) }
    }

    /// Makes it at least as aligned as `other`.
    pub fn align_as_well_as(self, other: Function) {
        unsafe { congruent_align_as_well(self, other) }
    }

    /// Moves the body to a new hidden function that modules share by its `name`, or to a local one if the body is
    /// exact or the name is taken. This function must then become a thunk, or go.
    pub fn move_body(self, name: &str) -> Function {
        unsafe { congruent_move_body(self, name.into()) }
    }

    /// Calls it before an instruction, with the arguments of that instruction's function, which has its signature.
    pub fn call_with_arguments_at(self, before: Value) -> Value {
        let caller = before.block().expect("an instruction in a block").function();
        assert!(caller.as_symbol().content_type() == self.as_symbol().content_type());
        unsafe { congruent_call_with_own_arguments(before, self) }
    }

    /// Replaces the body by a tail call of `target`, which has the same signature. The call is `musttail` if
    /// one of the target's is. Thunks go to the end of the module and are optimised for size, so that they are
    /// packed without padding.
    pub fn become_thunk(self, target: Function) {
        assert!(self != target && target.as_symbol().content_type() == self.as_symbol().content_type());
        unsafe { congruent_make_thunk(self, target) }
    }

    /// Erases it, and makes its uses those of `heir`.
    pub fn give_way_to(self, heir: Value) {
        self.as_value().replace_all_uses_with(heir);
        unsafe { LLVMDeleteFunction(self.raw()) }
    }

    /// A new alias of `target`, which takes this function's name and linkage. This function must then go.
    pub fn leave_name_to_alias(self, target: Function) -> Value {
        unsafe { congruent_make_alias(self, target) }
    }
}
