//! The parts of instructions, types, attributes and metadata, for comparing them. Each type has a twin in the shim.
//!
//! An *identity* is a number that is equal for one and the same object of a context. It must not decide an order.

use std::ffi::c_void;

use super::describe::filled;
use super::items::{Items, collect_items};
use super::sys::core::*;
use super::sys::{LLVMAttributeFunctionIndex, LLVMOpaqueMetadata};
use super::{Block, Function, Layout, Module, Opcode, Text, Type, Value, handle};

handle! {
    /// A node, string or constant of metadata.
    Metadata(LLVMOpaqueMetadata)
}

/// What a `Description` leaves out.
#[repr(C)]
pub struct Anatomy {
    /// The type that an `alloca` holds, or the signature of a call.
    pub inner: Option<Type>,
    /// `nsw`, `inbounds`, the fast-math flags and the like.
    pub flags: u8,
    /// Whether it has metadata besides its source location.
    pub has_metadata: bool,
    /// Whether fast-math flags leave its result to the optimiser.
    pub is_loose: bool,
}

/// The intrinsics that are not compared like other calls.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
#[expect(dead_code, reason = "the shim makes them")]
pub enum Role {
    Plain,
    Debug,
    ScopeDeclaration,
    /// A lifetime marker.
    Lifetime,
    /// A `memset` that is not volatile.
    Fill,
    /// A `memcpy` or `memmove` that is not volatile.
    Copy,
    /// It looks at the frame or the return address.
    Frame,
}

/// A call, invoke or `callbr`.
#[repr(C)]
pub struct CallAnatomy {
    pub role: Role,
    pub reads: bool,
    /// Whether it may do anything but read and return, or is in a coroutine, which may change threads.
    pub has_effects: bool,
    /// Whether it is an intrinsic that is defined for all arguments.
    pub is_speculatable: bool,
    /// Whether the first two arguments commute, and have the same attributes.
    pub commutes: bool,
    /// Whether it is convergent or returns twice.
    pub is_rigid: bool,
    pub cannot_merge: bool,
}

/// One index of a `getelementptr`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Step {
    pub index: Value,
    /// The offset of a field, or else the bytes for each unit of the index.
    pub bytes: u64,
    pub is_field: bool,
    pub is_scalable: bool,
}

/// An attribute of a call, function or variable.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C)]
pub struct Attribute {
    pub identity: usize,
    /// The type of `byval`, `sret` and the like.
    pub ty: Option<Type>,
    /// 0 for the result, from 1 for the parameters, or [`Self::WHOLE`].
    pub position: u32,
    /// 0 for a string.
    pub kind: u32,
}

/// Metadata on an instruction or a symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C)]
pub struct Attachment {
    pub node: Metadata,
    pub kind: u32,
}

unsafe extern "C" {
    fn congruent_anatomy(instruction: Value, out: *mut Anatomy, details: Items<u64>);
    fn congruent_call_anatomy(call: Value, out: *mut CallAnatomy);
    fn congruent_case_value(switch: Value, slot: u32) -> Value;
    fn congruent_has_loose_arithmetic(function: Function) -> bool;
    fn congruent_raw_flags(value: Value) -> u32;
    fn congruent_is_speculatable(instruction: Value) -> bool;
    fn congruent_has_side_effects(instruction: Value) -> bool;
    fn congruent_is_static_slot(slot: Value) -> bool;
    fn congruent_closes_finite_loop(terminator: Value) -> bool;
    fn congruent_address_steps(address: Value, layout: Layout, out: Items<Step>);
    fn congruent_address_range(address: Value, out: Items<u64>);
    fn congruent_type_anatomy(ty: Type, details: Items<u64>, parts: Items<Type>);
    fn congruent_attribute_list(bearer: Value) -> *mut c_void;
    fn congruent_attributes(bearer: Value, out: Items<Attribute>);
    fn congruent_attachments(bearer: Value, out: Items<Attachment>);
    fn congruent_node_parts(node: Metadata, out: Items<Option<Metadata>>) -> bool;
    fn congruent_node_is_distinct(node: Metadata) -> bool;
    fn congruent_node_is_text(node: Metadata) -> bool;
    fn congruent_node_name(node: Metadata) -> Text<'static>;
    fn congruent_loop_node(instruction: Value) -> Option<Metadata>;
}

impl Value {
    /// The identity.
    pub fn identity(self) -> u64 {
        self.raw().addr() as u64
    }

    /// The anatomy of an instruction. Its alignment, ordering, convention and the like are added to `details`.
    pub fn anatomy(self, details: &mut Vec<u64>) -> Anatomy {
        assert!(self.is_instruction());
        unsafe { filled(|out| congruent_anatomy(self, out, details.into())) }
    }

    /// Whether this is a call, invoke or `callbr`.
    pub fn is_any_call(self) -> bool {
        matches!(self.opcode(), Some(Opcode::LLVMCall | Opcode::LLVMInvoke | Opcode::LLVMCallBr))
    }

    /// The anatomy of any call.
    pub fn call_anatomy(self) -> CallAnatomy {
        assert!(self.is_any_call());
        unsafe { filled(|out| congruent_call_anatomy(self, out)) }
    }

    /// What any call calls.
    pub fn callee(self) -> Option<Value> {
        self.is_any_call().then(|| Value::of(unsafe { LLVMGetCalledValue(self.raw()) }))
    }

    /// How many arguments any call has. They are its first operands.
    pub fn argument_count(self) -> usize {
        assert!(self.is_any_call());
        unsafe { LLVMGetNumArgOperands(self.raw()) as usize }
    }

    /// Whether any call has operand bundles.
    pub fn has_bundles(self) -> bool {
        assert!(self.is_any_call());
        unsafe { LLVMGetNumOperandBundles(self.raw()) > 0 }
    }

    /// The flags of an instruction or a constant expression, as bits.
    pub fn flag_bits(self) -> u32 {
        unsafe { congruent_raw_flags(self) }
    }

    /// Whether this instruction can run anywhere without harm.
    pub fn is_speculatable(self) -> bool {
        assert!(self.is_instruction());
        unsafe { congruent_is_speculatable(self) }
    }

    /// Whether this instruction may write, throw or not return.
    pub fn has_side_effects(self) -> bool {
        assert!(self.is_instruction());
        unsafe { congruent_has_side_effects(self) }
    }

    /// Whether this is an `alloca` of the entry block with a constant size.
    pub fn is_static_slot(self) -> bool {
        self.opcode() == Some(Opcode::LLVMAlloca) && unsafe { congruent_is_static_slot(self) }
    }

    /// Whether this is a `getelementptr`, as an instruction or a constant.
    pub fn is_address(self) -> bool {
        self.opcode().or(self.constant_opcode()) == Some(Opcode::LLVMGetElementPtr)
    }

    /// The opcode of a constant expression.
    pub fn constant_opcode(self) -> Option<Opcode> {
        let is_expression = !unsafe { LLVMIsAConstantExpr(self.raw()) }.is_null();
        is_expression.then(|| unsafe { LLVMGetConstOpcode(self.raw()) })
    }

    /// Replaces `steps` by the indices of a `getelementptr`.
    pub fn address_steps(self, layout: Layout, steps: &mut Vec<Step>) {
        assert!(self.is_address());
        steps.clear();
        unsafe { congruent_address_steps(self, layout, steps.into()) }
    }

    /// Adds the `inrange` of a `getelementptr` to `details`.
    pub fn address_range(self, details: &mut Vec<u64>) {
        assert!(self.is_address());
        unsafe { congruent_address_range(self, details.into()) }
    }

    /// An integer constant of at most 64 bits, with its sign.
    pub fn signed_bits(self) -> Option<i64> {
        self.integer_bits().map(|_| unsafe { LLVMConstIntGetSExtValue(self.raw()) })
    }

    /// What a branch, switch or `indirectbr` tests, if anything.
    pub fn tested(self) -> Option<Value> {
        match self.opcode()? {
            Opcode::LLVMBr if self.operand_count() == 1 => None,
            Opcode::LLVMBr | Opcode::LLVMSwitch | Opcode::LLVMIndirectBr => Some(self.operand(0)),
            _ => None,
        }
    }

    /// The case of a switch that leads to its successor `slot`, which is not the default.
    pub fn case(self, slot: usize) -> Value {
        assert!(self.opcode() == Some(Opcode::LLVMSwitch) && slot > 0);
        assert!(self.block().is_some_and(|block| slot < block.successors().len()));
        unsafe { congruent_case_value(self, slot as u32) }
    }

    /// The properties in an instruction's `llvm.loop`.
    pub fn loop_properties(self) -> Vec<Metadata> {
        assert!(self.is_instruction());
        let parts = unsafe { congruent_loop_node(self) }.and_then(Metadata::parts);
        // The first is the node itself.
        parts.into_iter().flatten().skip(1).flatten().collect()
    }

    /// The block that this operand is.
    pub fn as_block(self) -> Option<Block> {
        (unsafe { LLVMValueIsBasicBlock(self.raw()) } != 0)
            .then(|| Block::of(unsafe { LLVMValueAsBasicBlock(self.raw()) }))
    }

    /// The metadata that this operand is.
    pub fn as_metadata(self) -> Option<Metadata> {
        let is_metadata = self.ty().kind() == super::sys::LLVMTypeKind::LLVMMetadataTypeKind;
        is_metadata.then(|| Metadata::of(unsafe { LLVMValueAsMetadata(self.raw()) }))
    }

    fn bears_attributes(self) -> bool {
        self.is_any_call() || self.as_symbol().is_some_and(|symbol| symbol.is_object())
    }

    /// The identity of the list of attributes of a call, function or variable.
    pub fn attribute_list(self) -> usize {
        assert!(self.bears_attributes());
        unsafe { congruent_attribute_list(self) }.addr()
    }

    /// The attributes of a call, function or variable, by position.
    pub fn attributes(self) -> Vec<Attribute> {
        assert!(self.bears_attributes());
        collect_items(|out| unsafe { congruent_attributes(self, out) })
    }

    /// Replaces `attachments` by the metadata of an instruction, function or variable.
    pub fn attachments(self, attachments: &mut Vec<Attachment>) {
        assert!(self.is_instruction() || self.bears_attributes());
        attachments.clear();
        unsafe { congruent_attachments(self, attachments.into()) }
    }
}

impl Function {
    /// Whether fast-math flags leave the result of any of its instructions to the optimiser.
    pub fn has_loose_arithmetic(self) -> bool {
        unsafe { congruent_has_loose_arithmetic(self) }
    }
}

impl Block {
    /// Whether a loop that this block closes must make progress.
    pub fn closes_finite_loop(self) -> bool {
        unsafe { congruent_closes_finite_loop(self.terminator()) }
    }
}

impl Type {
    /// The identity.
    pub fn identity(self) -> u64 {
        self.raw().addr() as u64
    }

    /// Numbers and inner types that tell this type from all others, but for the name of a structure.
    pub fn anatomy(self) -> (Vec<u64>, Vec<Type>) {
        let mut details = Vec::new();
        let parts =
            collect_items(|parts| unsafe { congruent_type_anatomy(self, (&mut details).into(), parts) });
        (details, parts)
    }

    /// The bytes that a store of this type writes, if that is fixed.
    pub fn stored_bytes(self, layout: Layout) -> Option<u64> {
        Some(self.describe(layout).bits.div_ceil(8)).filter(|&bytes| bytes > 0)
    }
}

impl Attribute {
    /// The position of the attributes of a function, call or variable as a whole.
    pub const WHOLE: u32 = LLVMAttributeFunctionIndex;

    /// The kind called `name`, if this LLVM has it.
    pub fn kind_named(name: &str) -> Option<u32> {
        Some(unsafe { LLVMGetEnumAttributeKindForName(name.as_ptr().cast(), name.len()) })
            .filter(|&kind| kind != 0)
    }
}

impl Module {
    /// The kind of metadata called `name`.
    pub fn metadata_kind(self, name: &str) -> u32 {
        unsafe {
            LLVMGetMDKindIDInContext(
                LLVMGetModuleContext(self.raw()),
                name.as_ptr().cast(),
                name.len() as u32,
            )
        }
    }
}

impl Metadata {
    /// The identity.
    pub fn identity(self) -> u64 {
        self.raw().addr() as u64
    }

    /// The operands of a tuple, less source locations.
    pub fn parts(self) -> Option<Vec<Option<Metadata>>> {
        let mut parts = Vec::new();
        unsafe { congruent_node_parts(self, (&mut parts).into()) }.then_some(parts)
    }

    /// Whether this is a node that is apart from all others with the same operands.
    pub fn is_distinct(self) -> bool {
        unsafe { congruent_node_is_distinct(self) }
    }

    /// The string that a tuple starts with; empty if there is none.
    pub fn name(self) -> String {
        unsafe { congruent_node_name(self) }.to_owned_string()
    }

    /// Whether this is a string.
    pub fn is_text(self) -> bool {
        unsafe { congruent_node_is_text(self) }
    }
}
