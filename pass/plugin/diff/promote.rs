//! Turns local variables into values, so that their names, order and number do not show.
//!
//! Two *marks* go in first. Each variable is filled with unknown bits, or SROA would give one that is not
//! initialised whatever value suited it. And a plain assignment goes through a copy, which keeps its source line.
//! So does a store of poison or undef, which SROA would take for whatever another path stores.

use rustc_hash::FxHashSet;

use super::slots::Screen;
use crate::bodies::{ORDINAL, is_copy};
use crate::llvm::{Function, Module, Opcode, Role, Type, Value};

/// The variable whose address gives the unknown bits.
pub const UNKNOWN: &str = "congruent.uninitialised";

/// The instructions of a function, listed so that it can be edited meanwhile.
pub fn instructions(function: Function) -> Vec<Value> {
    function.blocks().flat_map(|block| block.instructions()).collect()
}

/// Promotes the variables of every function, having numbered the instructions that have no source lines.
pub fn prepare(module: Module, is_source: bool) {
    let screen = (!is_source).then(|| Screen::new(module));
    let (ordinal, mut count) = (module.metadata_kind(ORDINAL), 0);
    for function in module.functions().filter(|function| !function.as_symbol().is_declaration()) {
        for instruction in instructions(function) {
            if !function.has_debug_info() {
                instruction.set_number(ordinal, count);
            } else if is_plain_assignment(instruction) {
                instruction.store_through_copy();
            }
            count += 1;
        }
        promote(function, screen.as_ref());
    }
}

fn is_plain_assignment(store: Value) -> bool {
    store.opcode() == Some(Opcode::LLVMStore) && store.operand(1).is_static_slot() && {
        let (stored, ty) = (store.operand(0), store.operand(0).ty());
        let is_variable = stored.opcode() == Some(Opcode::LLVMLoad) && stored.operand(0).is_static_slot();
        (stored.is_constant() || is_variable) && can_copy(ty)
    }
}

fn can_copy(ty: Type) -> bool {
    ty.lane_width() > 0 || ty.is_pointer()
}

/// Whether this is a constant with poison or undef in it.
pub fn holds_undefined(value: Value) -> bool {
    let (mut unvisited, mut seen) = (vec![value], FxHashSet::default());
    while let Some(part) = unvisited.pop() {
        if part.is_constant() && part.as_symbol().is_none() && seen.insert(part) {
            if part.is_undefined() {
                return true;
            }
            unvisited.extend(part.constant_parts());
        }
    }
    false
}

/// Promotes the variables of one function: all, or those that pass a `screen`.
pub fn promote(function: Function, screen: Option<&Screen>) {
    let all = instructions(function);
    let mut slots = all.iter().copied().filter(|instruction| instruction.is_static_slot()).peekable();
    if slots.peek().is_none() {
        return;
    }
    for store in all.iter().filter(|store| store.opcode() == Some(Opcode::LLVMStore)) {
        if holds_undefined(store.operand(0)) && can_copy(store.operand(0).ty()) {
            store.store_through_copy();
        }
    }
    let starts = all.iter().filter(|call| call.is_any_call() && call.call_anatomy().role == Role::Lifetime);
    let starts = starts.map(|&call| (call.operand(call.argument_count() - 1), call));
    for (slot, birth) in slots.map(|slot| (slot, slot)).chain(starts) {
        if slot.is_static_slot()
            && let Some(next) = birth.next_instruction()
        {
            slot.fill_with_unknown(next, UNKNOWN);
        }
    }
    match screen {
        Some(screen) => screen.promote(function),
        None => function.promote_slots(),
    }
}

/// Removes the copies, and the fills that are the first use of a variable that stayed in memory.
pub fn unmark(function: Function) {
    for copy in instructions(function).into_iter().filter(|&copy| is_copy(copy) && copy.operand(0) != copy) {
        copy.replace_all_uses_with(copy.operand(0));
        copy.discard();
    }
    let mut used = FxHashSet::default();
    for instruction in function.blocks().take(1).flat_map(|entry| entry.instructions()).collect::<Vec<_>>() {
        match filled_slot(instruction) {
            Some(slot) if !used.contains(&slot) => instruction.discard(),
            _ => used.extend(instruction.operands()),
        }
    }
}

fn filled_slot(fill: Value) -> Option<Value> {
    let (mut bits, slot) = match fill.opcode()? {
        Opcode::LLVMStore => (fill.operand(0), fill.operand(1)),
        Opcode::LLVMCall if fill.call_anatomy().role == Role::Fill => (fill.operand(1), fill.operand(0)),
        _ => return None,
    };
    while bits.constant_opcode().is_some() {
        bits = bits.constant_parts()[0];
    }
    (bits.as_symbol().is_some() && bits.name() == UNKNOWN && slot.is_static_slot()).then_some(slot)
}
