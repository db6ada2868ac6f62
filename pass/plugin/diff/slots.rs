//! Keeps in memory the stack slots of IR whose promotion could hide undefined behaviour.
//!
//! SROA deletes an access that is out of bounds, and forgets what an access promises. It leaves alone a slot whose
//! address is taken as a number, so each doubtful slot is *pinned* by such a cast while it runs.

use super::promote::{holds_undefined, instructions};
use crate::annotations::METADATA;
use crate::annotations::Meaning::{Licence, Poison, Precondition};
use crate::bodies::spell_steps;
use crate::llvm::{Builder, Function, Layout, Module, Opcode, Role, Value};

/// A slot whose address is kept in another can be judged only once that is promoted. So many rounds are made.
const ROUNDS: usize = 8;

/// Tells which slots of a module may be promoted.
pub struct Screen {
    layout: Layout,
    /// The kinds of metadata that promise something of the value that is loaded or stored.
    promises: Vec<u32>,
}

impl Screen {
    pub fn new(module: Module) -> Self {
        let names = METADATA.names(&[Precondition, Poison, Licence]);
        Self { layout: module.layout(), promises: names.map(|name| module.metadata_kind(name)).collect() }
    }

    /// Promotes the slots that pass.
    pub fn promote(&self, function: Function) {
        let mut pinned = usize::MAX;
        for _ in 0..ROUNDS {
            let mut doubtful = instructions(function);
            doubtful.retain(|&slot| slot.opcode() == Some(Opcode::LLVMAlloca) && !self.passes(slot));
            if std::mem::replace(&mut pinned, doubtful.len()) == doubtful.len() {
                break;
            }
            let pin = |slot: Value| {
                let builder = Builder::before(slot.next_instruction().expect("a block ends in a terminator"));
                builder.cast(Opcode::LLVMPtrToInt, slot, slot.ty().sibling_integer(64))
            };
            let pins: Vec<_> = doubtful.into_iter().map(pin).collect();
            function.promote_slots();
            pins.into_iter().for_each(Value::discard);
        }
    }

    /// Whether every use of `slot` is an access at a known offset, in bounds, aligned, and with no promise and
    /// no constant poison or undef.
    fn passes(&self, slot: Value) -> bool {
        let Some(size) = slot.slot_bytes() else { return false };
        let (mut unvisited, mut steps, mut attachments) = (vec![(slot, 0u64)], Vec::new(), Vec::new());
        while let Some((address, offset)) = unvisited.pop() {
            let fits = |bytes: Option<u64>| bytes.is_some_and(|bytes| bytes <= size - offset);
            let accesses = |access: Value, value: Value| {
                let alignment = access.alignment();
                fits(value.ty().stored_bytes(self.layout))
                    && alignment <= slot.alignment()
                    && offset % alignment == 0
            };
            for user in address.using_instructions() {
                let is_plain = match user.opcode() {
                    Some(Opcode::LLVMLoad) => accesses(user, user),
                    Some(Opcode::LLVMStore) => user.operand(0) != address && accesses(user, user.operand(0)),
                    Some(Opcode::LLVMGetElementPtr) => {
                        user.address_steps(self.layout, &mut steps);
                        let goes_forward =
                            user.operands().skip(1).all(|index| index.signed_bits() >= Some(0));
                        let bytes = spell_steps(&steps, user.flag_bits(), &mut Vec::new()).1;
                        let bytes = bytes
                            .map(|bytes| bytes as u64)
                            .filter(|&bytes| goes_forward && fits(Some(bytes)));
                        unvisited.extend(bytes.map(|bytes| (user, offset + bytes)));
                        bytes.is_some()
                    }
                    Some(Opcode::LLVMCall) if !user.has_bundles() => match user.call_anatomy().role {
                        Role::Lifetime => true,
                        Role::Fill | Role::Copy => fits(user.operand(2).integer_bits()),
                        _ => false,
                    },
                    _ => false,
                };
                user.attachments(&mut attachments);
                if !is_plain
                    || user.operands().any(holds_undefined)
                    || attachments.iter().any(|attachment| self.promises.contains(&attachment.kind))
                {
                    return false;
                }
            }
        }
        true
    }
}
