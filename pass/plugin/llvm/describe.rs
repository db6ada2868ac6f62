//! Many facts about a value in one call, for reading whole functions fast. Each type has a twin in the shim.

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;

use super::items::{Items, collect_items};
use super::sys::core::{
    LLVMGetFirstInstruction, LLVMGetGEPSourceElementType, LLVMGetIndices, LLVMGetNumIndices,
};
use super::{Block, Function, Layout, Opcode, Type, Value};

/// An instruction, but for its operands.
#[repr(C)]
pub struct Description {
    pub ty: Type,
    pub next: Option<Value>,
    pub opcode: Opcode,
    operand_count: u32,
    /// A comparison's, as LLVM numbers them.
    pub predicate: u8,
    pub is_used: bool,
    pub is_used_by_next_only: bool,
    /// Whether this is a load or store that is neither volatile nor atomic.
    pub is_simple: bool,
}

/// The intrinsics that value numbering knows. The last three are the operations with an overflow bit.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
#[expect(dead_code, reason = "the shim makes them")]
pub enum Builtin {
    None,
    Assume,
    LifetimeStart,
    ScopeDeclaration,
    Memset,
    Memcpy,
    /// It rounds as it likes, with no flag to say so: `fmuladd` and `powi`.
    Approximation,
    Add,
    Sub,
    Mul,
}

/// A call or invoke. For one that writes, the first four fields, `commutes` and the last seven are blank.
#[repr(C)]
pub struct CallDescription {
    /// Equal for equal lists of attributes.
    pub attributes: usize,
    pub signature: Option<Type>,
    /// The function, if the call names one of its own type.
    pub function: Option<Value>,
    pub convention: u32,
    pub argument_count: u32,
    pub builtin: Builtin,
    pub reads: bool,
    pub writes: bool,
    /// Whether it may write visible memory that no argument points to.
    pub writes_anywhere: bool,
    /// Whether it is sure to return.
    pub continues: bool,
    pub commutes: bool,
    /// True of inline assembly with side effects too.
    pub is_volatile: bool,
    pub has_noalias_result: bool,
    pub has_alias_tags: bool,
    pub has_metadata: bool,
    pub is_convergent: bool,
    pub is_strict: bool,
    pub cannot_merge: bool,
    pub must_tail: bool,
    pub has_bundles: bool,
    pub returns_twice: bool,
    /// Whether it is no intrinsic, and some argument may be poison without undefined behaviour.
    pub accepts_poison: bool,
}

/// A `getelementptr` that yields one pointer.
#[repr(C)]
pub struct AddressDescription {
    pub source: Type,
    /// The bytes that the constant indices add, wrapped.
    pub offset: i64,
    /// The bytes for each unit of the last variable index, or else of the last index.
    pub scale: u64,
    pub index_width: u32,
    pub variables: u32,
    pub last_variable: u32,
    /// Whether no size depends on the length of a scalable vector.
    pub is_fixed: bool,
}

/// A type.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct TypeDescription {
    /// Zero if the size is not fixed.
    pub bits: u64,
    /// Of an integer or the lanes of an integer vector; otherwise zero.
    pub integer_width: u32,
    pub is_void: bool,
    pub is_vector: bool,
    /// Whether this is a pointer or a vector of pointers.
    pub is_pointer: bool,
    pub is_aggregate: bool,
    /// Whether this is a token, or a target's type that may be as hard to pass through a φ.
    pub is_token: bool,
    /// Whether this is, or has lanes of, a floating-point type whose constants need not keep the bits they were made of.
    pub has_aliased_encodings: bool,
}

/// A constant.
#[repr(C)]
pub struct ConstantDescription {
    /// The pointer that this one lies `number` bytes after; otherwise the constant itself. That is so too where offsets
    /// have another width than in address space 0, and so wrap elsewhere.
    pub base: Value,
    pub number: i64,
    /// Whether this is an integer or splat that is `number`, sign-extended.
    pub is_small_integer: bool,
    /// True of poison too.
    pub is_undef: bool,
    pub is_poison: bool,
}

/// An operand in whose place no variable may stand: the index of a field, an `immarg`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct FixedOperand {
    operand: Value,
    position: u32,
}

unsafe extern "C" {
    fn congruent_fixed_operands(instruction: Value, out: Items<FixedOperand>);
    fn congruent_describe(instruction: Value, out: *mut Description, operands: *mut Value, room: u32);
    fn congruent_describe_call(call: Value, out: *mut CallDescription);
    fn congruent_describe_address(address: Value, layout: Layout, out: *mut AddressDescription);
    fn congruent_describe_type(ty: Type, layout: Layout, out: *mut TypeDescription);
    fn congruent_describe_constant(constant: Value, layout: Layout, out: *mut ConstantDescription);
    fn congruent_instruction_count(function: Function) -> u32;
    fn congruent_index_width(layout: Layout) -> u32;
    fn congruent_is_unsplit_coroutine(function: Function) -> bool;
    fn congruent_is_copied_argument(argument: Value) -> bool;
    fn congruent_is_private_argument(argument: Value) -> bool;
    fn congruent_may_write(instruction: Value) -> bool;
    fn congruent_starts_whole_lifetime(call: Value) -> bool;
    fn congruent_case_value(switch: Value, slot: u32) -> Value;
    fn congruent_shuffle_mask(shuffle: Value) -> Value;
    fn congruent_opcode_name(instruction: Value) -> *const c_char;
}

/// What `fill` writes. It must write all of it.
#[inline]
pub(super) unsafe fn filled<T>(fill: impl FnOnce(*mut T)) -> T {
    let mut out = MaybeUninit::uninit();
    fill(out.as_mut_ptr());
    // SAFETY: the caller vouches for `fill`.
    unsafe { out.assume_init() }
}

/// An instruction with its description and operands: a cursor over a block.
pub struct Described<'a> {
    pub value: Value,
    pub description: Description,
    pub operands: &'a [Value],
}

impl Block {
    /// Calls `visit` on each instruction in order. `buffer` is scratch space.
    #[inline]
    pub fn describe_each(self, buffer: &mut Vec<Value>, mut visit: impl FnMut(&Described)) {
        let mut next = Value::maybe(unsafe { LLVMGetFirstInstruction(self.raw()) });
        while let Some(value) = next {
            buffer.clear();
            let room = buffer.capacity().min(u32::MAX as usize) as u32;
            let description =
                unsafe { filled(|out| congruent_describe(value, out, buffer.as_mut_ptr(), room)) };
            if description.operand_count > room {
                buffer.reserve(description.operand_count as usize);
                continue;
            }
            // SAFETY: there was room, so the shim wrote every operand.
            unsafe { buffer.set_len(description.operand_count as usize) };
            next = description.next;
            visit(&Described { value, description, operands: buffer });
        }
    }
}

impl Described<'_> {
    /// The facts of a call or invoke.
    #[inline]
    pub fn call(&self) -> CallDescription {
        assert!(matches!(
            self.description.opcode,
            Opcode::LLVMCall | Opcode::LLVMInvoke | Opcode::LLVMCallBr
        ));
        unsafe { filled(|out| congruent_describe_call(self.value, out)) }
    }

    /// The facts of a `getelementptr` that yields one pointer.
    #[inline]
    pub fn address(&self, layout: Layout) -> AddressDescription {
        assert!(self.description.opcode == Opcode::LLVMGetElementPtr);
        unsafe { filled(|out| congruent_describe_address(self.value, layout, out)) }
    }

    /// The source element type of any `getelementptr`.
    pub fn source_element_type(&self) -> Type {
        assert!(self.description.opcode == Opcode::LLVMGetElementPtr);
        Type::of(unsafe { LLVMGetGEPSourceElementType(self.value.raw()) })
    }

    /// Whether this call of `llvm.lifetime.start` is about all of an `alloca`. Before LLVM 22 it need not be.
    pub fn starts_whole_lifetime(&self) -> bool {
        assert!(self.description.opcode == Opcode::LLVMCall);
        unsafe { congruent_starts_whole_lifetime(self.value) }
    }

    /// The case of each slot of a switch after the default's.
    pub fn cases(&self) -> impl Iterator<Item = Value> {
        assert!(self.description.opcode == Opcode::LLVMSwitch);
        let slots = self.value.block().map_or(0, |block| block.successors().len() as u32);
        (1..slots).map(|slot| unsafe { congruent_case_value(self.value, slot) })
    }

    /// The mask of a shuffle, as a constant.
    pub fn shuffle_mask(&self) -> Value {
        assert!(self.description.opcode == Opcode::LLVMShuffleVector);
        unsafe { congruent_shuffle_mask(self.value) }
    }

    /// The indices of an `extractvalue` or `insertvalue`.
    pub fn indices(&self) -> &[u32] {
        assert!(matches!(self.description.opcode, Opcode::LLVMExtractValue | Opcode::LLVMInsertValue));
        // SAFETY: the instruction owns that many indices, at least one, and outlives `self`.
        unsafe {
            std::slice::from_raw_parts(
                LLVMGetIndices(self.value.raw()),
                LLVMGetNumIndices(self.value.raw()) as usize,
            )
        }
    }

    /// Whether the instruction may write memory, or orders the accesses of other threads.
    pub fn may_write(&self) -> bool {
        unsafe { congruent_may_write(self.value) }
    }
}

impl Type {
    /// The facts of this type.
    pub fn describe(self, layout: Layout) -> TypeDescription {
        unsafe { filled(|out| congruent_describe_type(self, layout, out)) }
    }
}

impl Value {
    /// The facts of a constant; none for any other value.
    #[inline]
    pub fn describe_constant(self, layout: Layout) -> Option<ConstantDescription> {
        self.is_constant().then(|| unsafe { filled(|out| congruent_describe_constant(self, layout, out)) })
    }

    /// The fixed operands of this instruction.
    pub fn fixed_operands(self) -> Box<[FixedOperand]> {
        assert!(self.is_instruction());
        collect_items(|out| unsafe { congruent_fixed_operands(self, out) }).into()
    }

    /// The name of an instruction's opcode.
    pub fn opcode_name(self) -> Option<&'static str> {
        // SAFETY: LLVM returns a string literal.
        self.is_instruction().then(|| unsafe { CStr::from_ptr(congruent_opcode_name(self)) }.to_str().ok())?
    }
}

impl Function {
    /// The number of instructions.
    pub fn instruction_count(self) -> usize {
        unsafe { congruent_instruction_count(self) as usize }
    }

    /// Whether this is a coroutine that may still change threads at a suspension.
    pub fn is_unsplit_coroutine(self) -> bool {
        unsafe { congruent_is_unsplit_coroutine(self) }
    }

    /// Whether an argument points to a copy that each call makes, as with `byval`.
    pub fn has_copied_arguments(self) -> bool {
        self.arguments().any(|argument| unsafe { congruent_is_copied_argument(argument) })
    }

    /// The arguments, each with whether it is `noalias` or `byval`.
    pub fn arguments_with_privacy(self) -> impl Iterator<Item = (Value, bool)> {
        self.arguments().map(|argument| (argument, unsafe { congruent_is_private_argument(argument) }))
    }
}

impl Layout {
    /// The width of an index into the default address space.
    pub fn index_width(self) -> u32 {
        unsafe { congruent_index_width(self) }
    }
}
