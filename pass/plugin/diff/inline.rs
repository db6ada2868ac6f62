//! Opens up the small helpers that a function calls. An accessor then is no longer an effect that nothing may
//! pass, and it no longer shows where a helper begins and ends.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::promote::instructions;
use crate::llvm::{Function, Module, Opcode, Role, Value};

const LARGEST_HELPER: usize = 120;
const DEEPEST_CALL: usize = 8;
/// The instructions that one function may gain.
const ROOM: usize = 4000;

/// The functions of a module that are opened up.
pub struct Helpers(FxHashSet<Value>);

impl Helpers {
    /// The small `static` and `inline` functions whose bodies can be copied as they are.
    pub fn of(module: Module) -> Self {
        Self(module.functions().filter(|&function| is_helper(function)).map(Function::as_value).collect())
    }

    /// Inlines them in `function`, and returns whether there were any.
    pub fn open_in(&self, function: Function) -> bool {
        let mut calls: VecDeque<_> = instructions(function).into_iter().map(|call| (call, 0)).collect();
        let mut added = 0;
        while let Some((call, depth)) = calls.pop_front().filter(|_| added < ROOM) {
            let is_helper =
                call.callee().is_some_and(|callee| callee != function.as_value() && self.0.contains(&callee));
            if is_helper && depth < DEEPEST_CALL && call.may_inline() {
                let copies = call.inline();
                added += copies.len();
                copies
                    .iter()
                    .filter(|copy| copy.opcode() == Some(Opcode::LLVMAlloca))
                    .for_each(|slot| slot.move_to_entry());
                calls.extend(copies.into_iter().map(|copy| (copy, depth + 1)));
            }
        }
        added > 0
    }
}

fn is_helper(function: Function) -> bool {
    let (symbol, linkage) = (function.as_symbol(), function.as_symbol().linkage());
    let can_move = |instruction: Value| match instruction.opcode() {
        Some(Opcode::LLVMAlloca) => instruction.is_static_slot(),
        Some(Opcode::LLVMCall) => {
            let call = instruction.call_anatomy();
            !call.is_rigid && call.role != Role::Frame && instruction.callee() != Some(function.as_value())
        }
        Some(Opcode::LLVMInvoke | Opcode::LLVMCallBr | Opcode::LLVMIndirectBr) => false,
        _ => true,
    };
    !symbol.is_declaration()
        && (linkage.is_local || linkage.is_odr)
        && !function.is_variadic()
        && !function.has_library_name()
        && !["naked", "presplitcoroutine"].iter().any(|name| function.has_attribute(name))
        && function.instruction_count() <= LARGEST_HELPER
        && instructions(function).into_iter().all(can_move)
}
