//! What each instruction is to the solver. Whatever is not listed here is a class of its own.

use congruent_core::gvn::ir::{self, Address, Binary, Cast, Effects, Label, Op};

use super::Reader;
use super::models::Identity;
use crate::gvn::opcodes::{binary, predicate};
use crate::gvn::weaken::may_poison_argument;
use crate::llvm::{Builtin, CallDescription, Described, Opcode};

/// An instruction as the solver sees it.
pub(super) struct Class {
    pub label: Label,
    pub effects: Effects,
    /// Which of LLVM's operands are its operands.
    pub operands: std::ops::Range<usize>,
}

impl Reader {
    #[inline]
    pub(super) fn classify(&mut self, instruction: &Described) -> Class {
        use Opcode::*;
        let opcode = instruction.description.opcode;
        let ty = self.dictionary.type_id(&mut self.program, instruction.description.ty);
        let mut class = Class {
            label: Label::new(Op::Opaque, ty),
            effects: Effects::NONE,
            operands: 0..instruction.operands.len(),
        };
        let mut modelled =
            |op, identity| Label { op, ty, detail: self.models.detail(identity, ty, instruction.value) };
        let plain = |op| Label::new(op, ty);
        class.label = match opcode {
            LLVMICmp | LLVMFCmp => plain(Op::Compare(predicate(instruction.description.predicate))),
            LLVMSelect => plain(Op::Select),
            LLVMPHI => plain(Op::Phi),
            LLVMFreeze => plain(Op::Freeze),
            LLVMZExt => plain(Op::Cast(Cast::ZeroExtend)),
            LLVMSExt => plain(Op::Cast(Cast::SignExtend)),
            LLVMTrunc => plain(Op::Cast(Cast::Truncate)),
            LLVMAlloca => plain(Op::Allocate),
            LLVMGetElementPtr => self.address(instruction, ty),
            LLVMLoad | LLVMStore => return self.access(instruction, class),
            LLVMCall | LLVMInvoke | LLVMCallBr => return self.call(instruction, class),
            LLVMFAdd | LLVMFMul => modelled(Op::Commutative, Identity::Opcode(opcode as u32)),
            LLVMFSub | LLVMFDiv | LLVMFRem | LLVMFNeg | LLVMFPToUI | LLVMFPToSI | LLVMUIToFP | LLVMSIToFP
            | LLVMFPTrunc | LLVMFPExt | LLVMPtrToInt | LLVMIntToPtr | LLVMBitCast | LLVMAddrSpaceCast
            | LLVMExtractElement | LLVMInsertElement => modelled(Op::Pure, Identity::Opcode(opcode as u32)),
            #[cfg(not(feature = "llvm19"))]
            LLVMPtrToAddr => modelled(Op::Pure, Identity::Opcode(opcode as u32)),
            LLVMShuffleVector => modelled(Op::Pure, Identity::Shuffle { mask: instruction.shuffle_mask() }),
            LLVMExtractValue | LLVMInsertValue => {
                let op = if opcode == LLVMExtractValue && instruction.indices() == [0] {
                    Op::FirstField
                } else {
                    Op::Pure
                };
                modelled(op, Identity::Field { opcode: opcode as u32, indices: instruction.indices().into() })
            }
            LLVMBr | LLVMSwitch => {
                class.operands = 0..1;
                plain(if opcode == LLVMBr { Op::Branch } else { Op::Switch })
            }
            LLVMRet | LLVMUnreachable => class.label,
            _ => match binary(opcode) {
                Some(operator) => plain(Op::Binary(operator)),
                None => return unknown(instruction, class),
            },
        };
        if class.label.op != Op::Phi && self.dictionary.describe(ty).is_token {
            class.label = plain(Op::Opaque);
        }
        class
    }

    /// Whether flags or metadata leave the result to the optimiser. That of a comparison is no floating-point number.
    #[inline]
    pub(super) fn is_approximate(&self, instruction: &Described, label: Label) -> bool {
        matches!(label.op, Op::Pure | Op::Commutative | Op::Select | Op::Phi | Op::Read) && {
            let result = self.dictionary.describe(label.ty);
            result.integer_width == 0 && !result.is_pointer && instruction.value.is_approximate()
        }
    }

    #[inline]
    fn address(&mut self, instruction: &Described, ty: ir::Type) -> Label {
        let general = |this: &mut Self, source| Label {
            op: Op::Pure,
            ty,
            detail: this.models.detail(
                Identity::Address { source, fixed: instruction.value.fixed_operands() },
                ty,
                instruction.value,
            ),
        };
        if self.dictionary.describe(ty).is_vector {
            return general(self, instruction.source_element_type());
        }
        let address = instruction.address(self.dictionary.layout);
        let is_index = |position: usize| instruction.operands[position].ty() == self.index_type;
        let scale = u32::try_from(address.scale).ok().filter(|&scale| scale > 0);
        if !address.is_fixed || address.index_width != self.index_width || address.index_width > 64 {
            return general(self, address.source);
        }
        let variable = address.last_variable as usize;
        let index = match (instruction.operands.len(), address.variables, scale) {
            (2, _, Some(scale)) if is_index(1) => return Label { op: Op::Index, ty, detail: scale },
            (_, 0, _) => None,
            (_, 1, Some(scale)) if is_index(variable) => Some((variable, scale)),
            _ => return general(self, address.source),
        };
        let addresses = &mut self.program.addresses;
        let detail = *self.addresses.entry((address.source, address.offset, index)).or_insert_with(|| {
            addresses.push(Address { offset: address.offset, index });
            addresses.len() as u32 - 1
        });
        Label { op: Op::Address, ty, detail }
    }

    #[inline]
    fn access(&mut self, instruction: &Described, mut class: Class) -> Class {
        let is_load = instruction.description.opcode == Opcode::LLVMLoad;
        let ty = if is_load {
            class.label.ty
        } else {
            self.dictionary.type_id(&mut self.program, instruction.operands[0].ty())
        };
        if !instruction.description.is_simple
            || self.program.type_info(ty).bytes == 0
            || self.dictionary.describe(ty).is_token
        {
            return unknown(instruction, class);
        }
        class.label = Label::new(if is_load { Op::Load } else { Op::Store }, ty);
        class.effects = if is_load { Effects::SHARED } else { Effects::WRITES };
        class
    }

    fn call(&mut self, instruction: &Described, mut class: Class) -> Class {
        let (call, ty) = (instruction.call(), class.label.ty);
        let is_plain = instruction.description.opcode == Opcode::LLVMCall;
        let when = |is_true, effects| if is_true { effects } else { Effects::NONE };
        class.effects = when(call.writes, Effects::WRITES)
            | when(call.writes_anywhere && !call.has_alias_tags, Effects::WRITES_SHARED)
            | when(!call.continues || call.is_volatile, Effects::BARRIER)
            | when(!call.has_noalias_result, Effects::SHARED)
            | when(call.builtin == Builtin::Approximation, Effects::APPROXIMATE)
            | when(!is_plain, Effects::SEALS_BLOCK);
        if is_plain && self.is_repeatable(&call, ty) {
            let op = match call.builtin {
                _ if call.reads => Op::Read,
                Builtin::Add => Op::Overflow(Binary::Add),
                Builtin::Sub => Op::Overflow(Binary::Sub),
                Builtin::Mul => Op::Overflow(Binary::Mul),
                _ if call.commutes => Op::Commutative,
                _ => Op::Pure,
            };
            if call.accepts_poison && !call.reads {
                // If its own attribute poisons an argument, the arguments do not determine the result.
                let has_choice = when(may_poison_argument(instruction.value), Effects::APPROXIMATE);
                class.effects = class.effects | Effects::HIDES_POISON | has_choice;
            }
            class.label = Label { op, ty, detail: self.models.call_detail(&call, ty, instruction.value) };
            return class;
        }
        if is_plain { builtin(instruction, &call, class, self.index_width) } else { class }
    }

    fn is_repeatable(&self, call: &CallDescription, ty: ir::Type) -> bool {
        let is_tied_to_its_place =
            call.is_convergent || call.is_strict || call.cannot_merge || call.must_tail;
        let is_unique = call.writes
            || call.is_volatile
            || call.has_noalias_result
            || call.has_bundles
            || call.returns_twice;
        let result = self.dictionary.describe(ty);
        !(is_tied_to_its_place || is_unique || result.is_void || result.is_token)
    }
}

/// A call that is never redundant, but that tells something.
fn builtin(instruction: &Described, call: &CallDescription, mut class: Class, index_width: u32) -> Class {
    // No object fills half of an address space, and a longer run might wrap round to an offset before it.
    let length = || {
        instruction.operands[2]
            .integer_bits()
            .and_then(|bytes| u32::try_from(bytes).ok())
            .filter(|&bytes| bytes > 0 && bytes.ilog2() + 1 < index_width)
    };
    match call.builtin {
        Builtin::Assume => (class.label.op, class.effects) = (Op::Assume, Effects::NONE),
        // A load that moved above this would take its scopes into an earlier instance of them.
        Builtin::ScopeDeclaration => class.effects = Effects::BARRIER,
        Builtin::LifetimeStart if call.writes && instruction.starts_whole_lifetime() => {
            let count = call.argument_count as usize;
            (class.label.op, class.operands) = (Op::Restart, count - 1..count);
        }
        Builtin::Memset | Builtin::Memcpy if call.writes && !call.is_volatile => {
            if let Some(detail) = length() {
                class.label = Label {
                    op: if call.builtin == Builtin::Memset { Op::Fill } else { Op::Transfer },
                    detail,
                    ..class.label
                };
            }
        }
        _ if call.has_noalias_result => class.label.op = Op::Allocate,
        _ => {}
    }
    class
}

fn unknown(instruction: &Described, class: Class) -> Class {
    let is_terminator = instruction.description.next.is_none();
    let mut effects = Effects::BARRIER | if is_terminator { Effects::SEALS_BLOCK } else { Effects::NONE };
    if instruction.may_write() {
        effects = effects | Effects::WRITES;
    }
    Class { effects, ..class }
}
