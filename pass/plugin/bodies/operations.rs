//! The statement of each instruction.

use congruent_core::sequence::{Kind, Object, Operand, Operation, Place, Source};

use super::addresses::Pointer;
use super::freedom::{Choice, asks_optimiser, commutes_exactly};
use super::{Annotations, Reader, Tag};
use crate::llvm::{Described, Opcode, Role, Value};

/// LLVM's predicates. One on floating-point numbers is a set of these four outcomes.
const FLOAT_EQUAL: u8 = 1;
const GREATER: u8 = 2;
const LESS: u8 = 4;
const UNORDERED: u8 = 8;
/// Those on integers go on `ne`, `ugt`, `uge`, `ult`, `ule`, and the same four with a sign.
const EQ: u8 = 32;
const ULT: u8 = 36;
const SLT: u8 = 40;

/// `nsw` among the flags of a `trunc`.
const NO_SIGNED_WRAP: u8 = 2;

/// A predicate that, with the operands `swapped` and the result `negated`, is the one given.
struct NormalForm {
    predicate: u8,
    swapped: bool,
    negated: bool,
    commutes: bool,
}

impl NormalForm {
    fn of(predicate: u8) -> Self {
        if predicate < EQ {
            let negated = predicate & UNORDERED != 0;
            let ordered = (if negated { !predicate } else { predicate }) & (FLOAT_EQUAL | GREATER | LESS);
            let swapped = ordered & (GREATER | LESS) == GREATER;
            let predicate = if swapped { ordered ^ (GREATER | LESS) } else { ordered };
            return Self { predicate, swapped, negated, commutes: predicate & (GREATER | LESS) != LESS };
        }
        if predicate <= EQ + 1 {
            return Self { predicate: EQ, swapped: false, negated: predicate != EQ, commutes: true };
        }
        let less = if predicate <= ULT + 1 { ULT } else { SLT };
        let (swapped, negated) =
            [(true, false), (false, true), (false, false), (true, true)][usize::from(predicate + 2 - less)];
        Self { predicate: less, swapped, negated, commutes: false }
    }
}

/// The integer after a constant, unless that wraps.
fn successor(constant: Value, is_signed: bool) -> Option<Value> {
    let (bits, width) = (constant.integer_bits()?, constant.ty().integer_width()?);
    let greatest = (u64::MAX >> (64 - width)) >> u32::from(is_signed);
    (bits != greatest).then(|| constant.ty().integer(bits.wrapping_add(1)))
}

/// Whether this is a cast to the type that its operand has.
pub fn is_copy(value: Value) -> bool {
    value.opcode() == Some(Opcode::LLVMBitCast) && value.ty() == value.operand(0).ty()
}

fn is_truth(value: Value) -> bool {
    value.ty().integer_width() == Some(1)
}

impl Reader<'_> {
    pub(super) fn instruction(&mut self, instruction: &Described) {
        use Opcode::*;
        let (value, opcode, operands) =
            (instruction.value, instruction.description.opcode, instruction.operands);
        let ty = self.labels.ty(instruction.description.ty);
        self.key.clear();
        self.key.extend([Tag::Operation as u64, opcode as u64, ty, 0]);
        let anatomy = value.anatomy(&mut self.key);
        self.key.push(if self.labels.is_exact { anatomy.flags.into() } else { 0 });
        // The metadata of a terminator is about its edges.
        self.is_pinned = anatomy.has_metadata
            && !matches!(opcode, LLVMBr | LLVMSwitch | LLVMIndirectBr)
            && self.has_metadata(value, |annotations, kind| !annotations.is_placeless(kind));
        if anatomy.has_metadata {
            self.labels.attachments(value, &mut self.key);
            self.loop_properties(instruction);
        }
        self.key[3] = self.key.len() as u64;
        if !self.is_pinned
            && let Some(same) = self.same_truth(instruction, anatomy.flags)
        {
            self.define(value, same.into());
            return;
        }
        let kind = match opcode {
            LLVMPHI => return self.phi(value, anatomy.flags, anatomy.is_loose),
            LLVMGetElementPtr => return self.address(value, operands[0]),
            LLVMICmp | LLVMFCmp => return self.comparison(instruction, anatomy.flags, anatomy.is_loose),
            LLVMBitCast if is_copy(value) && !self.is_pinned => return self.copy(value),
            LLVMSelect => return self.select(value, operands, anatomy.is_loose),
            LLVMBr | LLVMSwitch | LLVMIndirectBr => return self.jump(instruction),
            LLVMLoad | LLVMStore if instruction.description.is_simple => return self.access(instruction),
            LLVMAlloca => return self.slot(instruction, anatomy.inner.expect("a slot has a type")),
            LLVMCall | LLVMInvoke | LLVMCallBr => {
                let signature = self.labels.ty(anatomy.inner.expect("a call has a signature"));
                self.key.extend([signature, self.labels.attributes(value)]);
                if self.tracks_definedness {
                    self.key.push(self.labels.defined_positions(value));
                }
                return self.call(instruction, anatomy.is_loose);
            }
            LLVMExtractValue | LLVMInsertValue => {
                self.key.extend(instruction.indices().iter().map(|&index| u64::from(index)));
                Kind::Pure
            }
            LLVMShuffleVector => {
                self.key.push(instruction.shuffle_mask().identity());
                Kind::Pure
            }
            LLVMUDiv | LLVMSDiv | LLVMURem | LLVMSRem if !value.is_speculatable() => Kind::Partial,
            LLVMAdd | LLVMSub | LLVMMul | LLVMUDiv | LLVMSDiv | LLVMURem | LLVMSRem | LLVMShl | LLVMLShr
            | LLVMAShr | LLVMAnd | LLVMOr | LLVMXor | LLVMFNeg | LLVMFAdd | LLVMFSub | LLVMFMul
            | LLVMFDiv | LLVMFRem | LLVMTrunc | LLVMZExt | LLVMSExt | LLVMFPToUI | LLVMFPToSI
            | LLVMUIToFP | LLVMSIToFP | LLVMFPTrunc | LLVMFPExt | LLVMPtrToInt | LLVMIntToPtr
            | LLVMBitCast | LLVMAddrSpaceCast | LLVMExtractElement | LLVMInsertElement => Kind::Pure,
            // A `freeze` too: two of one value may differ.
            _ => Kind::Effect,
        };
        self.reading.body.rigid |= matches!(opcode, LLVMCatchSwitch | LLVMCatchPad | LLVMCleanupPad);
        self.add_operands(operands);
        let widens =
            (opcode == LLVMZExt && anatomy.flags == 0 && is_truth(operands[0])).then(|| self.operands[0]);
        let commutes = matches!(opcode, LLVMAdd | LLVMMul | LLVMAnd | LLVMOr | LLVMXor | LLVMFAdd | LLVMFMul);
        let makes_nan =
            matches!(opcode, LLVMFAdd | LLVMFSub | LLVMFMul | LLVMFDiv | LLVMFRem | LLVMFPTrunc | LLVMFPExt);
        let operation = self.arithmetic(kind, commutes, anatomy.is_loose);
        let operation = self.counted(operation, Choice::of(anatomy.is_loose, makes_nan));
        self.push(value, operation).widens = widens;
    }

    /// The operation of the key. How the optimiser fuses and regroups one that `is_loose` depends on the order of
    /// its operands and on its block. A merged function may round in any way that its flags allow.
    fn arithmetic(&mut self, kind: Kind, commutes: bool, is_loose: bool) -> Operation {
        if is_loose && self.labels.is_exact {
            self.operation(if kind == Kind::Pure { Kind::Test } else { kind })
        } else {
            Operation { commutes, ..self.operation(kind) }
        }
    }

    pub(super) fn add_operands(&mut self, values: &[Value]) {
        for &value in values.iter().filter(|value| value.as_block().is_none()) {
            let operand = self.operand(value);
            self.operands.push(operand);
        }
    }

    /// The truth value that an instruction only negates, or narrows again.
    fn same_truth(&mut self, instruction: &Described, flags: u8) -> Option<Operand> {
        let negate =
            |operand: Operand, negated: bool| Operand { negated: operand.negated ^ negated, ..operand };
        let predicate = instruction.description.predicate;
        match (instruction.description.opcode, instruction.operands) {
            (Opcode::LLVMXor, &[truth, one]) if is_truth(truth) && one.integer_bits() == Some(1) => {
                Some(negate(self.operand(truth), true))
            }
            (Opcode::LLVMTrunc, &[wide]) if is_truth(instruction.value) && flags & NO_SIGNED_WRAP == 0 => {
                self.meaning(wide).widens
            }
            (Opcode::LLVMICmp, &[wide, zero])
                if predicate <= EQ + 1 && flags == 0 && zero.integer_bits() == Some(0) =>
            {
                Some(negate(self.meaning(wide).widens?, predicate == EQ))
            }
            _ => None,
        }
    }

    fn comparison(&mut self, instruction: &Described, flags: u8, is_loose: bool) {
        let NormalForm { predicate, swapped, mut negated, commutes } =
            NormalForm::of(instruction.description.predicate);
        let mut pair = [usize::from(swapped), usize::from(!swapped)].map(|at| instruction.operands[at]);
        // `4 < x` is `!(x < 5)`.
        if matches!(predicate, ULT | SLT)
            && flags == 0
            && let Some(next) = successor(pair[0], predicate == SLT)
        {
            (pair, negated) = ([pair[1], next], !negated);
        }
        self.key.push(predicate.into());
        self.add_operands(&pair);
        let operation = Operation { commutes, inverted: negated, ..self.operation(Kind::Pure) };
        let operation = self.counted(operation, Choice::of(is_loose, false));
        self.push(instruction.value, operation).operand.negated = negated;
    }

    /// A copy has a statement only so that the diff can point at it. Nothing uses that.
    fn copy(&mut self, copy: Value) {
        let meaning = self.meaning(copy.operand(0));
        if self.labels.is_exact {
            self.operands.push(meaning.operand);
            let operation = self.operation(Kind::Copy);
            self.push(copy, operation);
        }
        self.define(copy, meaning);
    }

    fn select(&mut self, select: Value, operands: &[Value], is_loose: bool) {
        self.add_operands(operands);
        let inverted = std::mem::take(&mut self.operands[0].negated);
        if inverted {
            self.operands.swap(1, 2);
        }
        let operation = Operation { inverted, ..self.operation(Kind::Pure) };
        let operation = self.counted(operation, Choice::of(is_loose, false));
        self.push(select, operation);
    }

    fn access(&mut self, access: &Described) {
        let (ty, address, kind): (_, _, fn(Place) -> Kind) = match *access.operands {
            [stored, address] => (stored.ty(), address, Kind::Write),
            _ => (access.description.ty, access.operands[0], Kind::Read),
        };
        // A load that is answered by a store has no statement whose promises could be intersected.
        let content = self.labels.is_exact.then(|| {
            let key = [&[Tag::Content as u64, self.labels.ty(ty)], &self.key[3..]].concat();
            self.labels.of(&key)
        });
        let place = if self.is_pinned && self.has_metadata(access.value, Annotations::is_of_pointee) {
            Place::ANYWHERE
        } else {
            self.place(address, ty.stored_bytes(self.layout))
        };
        self.add_operands(access.operands);
        let operation = Operation { content, ..self.operation(kind(place)) };
        self.push(access.value, operation);
    }

    /// Only the size of a slot matters, not its type, unless the stack is guarded.
    fn slot(&mut self, slot: &Described, ty: crate::llvm::Type) {
        let bytes = ty
            .stored_bytes(self.layout)
            .filter(|_| !self.guards_stack)
            .map(|_| self.layout.allocated_bytes(ty));
        let is_static = slot.value.is_static_slot();
        self.key.extend([
            is_static.into(),
            bytes.is_some().into(),
            bytes.unwrap_or_else(|| self.labels.ty(ty)),
        ]);
        self.add_operands(slot.operands);
        let operation = self.operation(if is_static { Kind::Slot } else { Kind::Effect });
        let meaning = self.push(slot.value, operation);
        if is_static {
            meaning.pointer = Pointer::at(meaning.operand.source, Object::Local(meaning.operand.source));
        }
    }

    /// Slots that are never alive together may share an address. So every lifetime marker also writes one
    /// imaginary object, which keeps them all in order.
    fn order_marker(&mut self, marker: Value, arguments: &[Value]) {
        let lifetimes = self.labels.of(&[Tag::Lifetimes as u64]);
        let place = Place { object: Object::Local(Source::Leaf(lifetimes)), bytes: None };
        self.add_operands(arguments);
        let operation = self.operation(Kind::Write(place));
        self.push(marker, operation);
    }

    fn call(&mut self, call: &Described, is_loose: bool) {
        let (&callee, arguments) = call.operands.split_last().expect("a call has a callee");
        let anatomy = call.value.call_anatomy();
        self.reading.body.rigid |= anatomy.is_rigid;
        self.reading.is_tied_to_function |= anatomy.cannot_merge || anatomy.role == Role::Frame;
        let length = || arguments[2].integer_bits();
        let kind = match anatomy.role {
            _ if call.description.opcode != Opcode::LLVMCall || call.value.has_bundles() => Kind::Effect,
            Role::Debug => return,
            Role::ScopeDeclaration if !self.labels.is_exact => return,
            Role::Lifetime => Kind::Write(self.place(arguments[arguments.len() - 1], None)),
            Role::Fill | Role::Copy => Kind::Write(self.place(arguments[0], length())),
            _ if anatomy.has_effects || anatomy.is_rigid => Kind::Effect,
            _ if anatomy.reads || !self.is_timeless(call.value) => Kind::Read(Place::ANYWHERE),
            _ if asks_optimiser(call.value) => Kind::Partial,
            _ if anatomy.is_speculatable => Kind::Pure,
            _ => Kind::Partial,
        };
        if anatomy.role == Role::Copy && kind != Kind::Effect {
            let source = self.place(arguments[1], length());
            self.add_operands(&arguments[1..3]);
            let read = self.operation(Kind::Read(source));
            let bytes = self.push(call.value, read).operand;
            self.operands.push(bytes);
        }
        if anatomy.role == Role::Lifetime && kind != Kind::Effect {
            self.order_marker(call.value, arguments);
        }
        match arguments.first().and_then(|first| first.as_metadata()) {
            Some(scopes) if anatomy.role == Role::ScopeDeclaration => {
                self.operands.push(Source::Leaf(self.labels.scopes(scopes)).into());
                self.add_operands(&arguments[1..]);
            }
            _ => self.add_operands(arguments),
        }
        let callee = if callee.is_constant() {
            self.naming.callee(self.labels, callee).into()
        } else {
            self.operand(callee)
        };
        self.operands.push(callee);
        let operation = self.arithmetic(kind, anatomy.commutes && commutes_exactly(call.value), is_loose);
        let operation =
            self.counted(operation, Choice::of_call(call.value, anatomy.is_speculatable, is_loose));
        self.push(call.value, operation);
    }
}
