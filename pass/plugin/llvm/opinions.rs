//! LLVM's folding, simplification and alias analysis.

use std::ffi::c_void;
use std::marker::PhantomData;

use super::items::{Items, collect_items};
use super::sys::core::LLVMGetOperand;
use super::{Analyses, Metadata, Opcode, Type, Value};

unsafe extern "C" {
    fn congruent_aliases_new(analyses: &Analyses) -> *mut c_void;
    fn congruent_aliases_delete(aliases: *mut c_void);
    fn congruent_may_modify_call(aliases: *mut c_void, across: bool, writer: Value, call: Value) -> bool;
    fn congruent_may_modify(
        aliases: *mut c_void,
        across: bool,
        writer: Value,
        access: Value,
        pointer: Value,
        keep_types: bool,
        keep_scopes: bool,
    ) -> bool;
    fn congruent_aliases_use_scalar_evolution(analyses: &Analyses) -> bool;
    fn congruent_has_alias_scopes(instruction: Value) -> bool;
    fn congruent_type_tag(instruction: Value) -> Option<Metadata>;
    fn congruent_is_atomic(instruction: Value) -> bool;
    fn congruent_is_volatile(instruction: Value) -> bool;
    fn congruent_reads_inaccessible_memory(call: Value) -> bool;
    fn congruent_keeps_to_inaccessible_memory(call: Value) -> bool;
    fn congruent_underlying_object(pointer: Value) -> Value;
    fn congruent_separated_pointers(analyses: &Analyses, out: Items<Value>);
    fn congruent_integer(ty: Type, number: i64) -> Value;
    fn congruent_fold_like(
        analyses: &Analyses,
        model: Value,
        operands: *const Value,
        count: usize,
    ) -> Option<Value>;
    fn congruent_fold_comparison(
        analyses: &Analyses,
        predicate: u8,
        left: Value,
        right: Value,
    ) -> Option<Value>;
    fn congruent_fold_binary(opcode: Opcode, left: Value, right: Value) -> Option<Value>;
    fn congruent_fold_cast(opcode: Opcode, operand: Value, ty: Type) -> Option<Value>;
    fn congruent_fold_offset(analyses: &Analyses, pointer: Value, bytes: Value) -> Option<Value>;
    fn congruent_simplify(
        analyses: &Analyses,
        instruction: Value,
        operands: *const Value,
        count: usize,
    ) -> Option<Value>;
    fn congruent_is_well_defined(value: Value) -> bool;
    fn congruent_is_allocation_or_null(value: Value) -> bool;
    fn congruent_is_invariant_load(value: Value) -> bool;
    fn congruent_is_normal_float(value: Value) -> bool;
    fn congruent_load_from_constant(analyses: &Analyses, pointer: Value, ty: Type) -> Option<Value>;
    fn congruent_initial_value(analyses: &Analyses, object: Value, ty: Type) -> Option<Value>;
    fn congruent_undef(ty: Type) -> Value;
    fn congruent_can_coerce(analyses: &Analyses, whole: Value, ty: Type) -> bool;
    fn congruent_constant_piece(analyses: &Analyses, whole: Value, offset: u32, ty: Type) -> Option<Value>;
    fn congruent_constant_written(analyses: &Analyses, write: Value, offset: u32, ty: Type) -> Option<Value>;
}

/// Alias analysis of a function, which must not change while this lives.
pub struct Aliases<'a>(*mut c_void, PhantomData<&'a Analyses>);

/// The bytes that a load or store touches, or that a `memcpy` reads, at another pointer.
pub struct Location {
    pub access: Value,
    pub pointer: Value,
    /// Whether the access's `tbaa` counts.
    pub keeps_types: bool,
    /// Whether its `alias.scope` and `noalias` count.
    pub keeps_scopes: bool,
}

impl<'a> Aliases<'a> {
    pub fn new(analyses: &'a Analyses) -> Self {
        Self(unsafe { congruent_aliases_new(analyses) }, PhantomData)
    }

    /// Whether `writer` may change `place`, perhaps in another iteration if `across`.
    pub fn may_modify(&mut self, writer: Value, place: &Location, across: bool) -> bool {
        let Location { access, pointer, keeps_types, keeps_scopes } = *place;
        unsafe { congruent_may_modify(self.0, across, writer, access, pointer, keeps_types, keeps_scopes) }
    }

    /// Whether `writer` may change what `call` reads.
    pub fn may_modify_call(&mut self, writer: Value, call: Value, across: bool) -> bool {
        assert!(call.is_plain_call());
        unsafe { congruent_may_modify_call(self.0, across, writer, call) }
    }
}

impl Drop for Aliases<'_> {
    fn drop(&mut self) {
        unsafe { congruent_aliases_delete(self.0) }
    }
}

fn fits(instruction: Value, operands: &[Value]) -> bool {
    instruction.operands().map(Value::ty).eq(operands.iter().map(|operand| operand.ty()))
}

impl Analyses {
    /// The operation of `model`, without its flags, on `operands`, if they are constants of its types.
    pub fn fold_like(&self, model: Value, operands: &[Value]) -> Option<Value> {
        let is_foldable = fits(model, operands) && operands.iter().all(|operand| operand.is_constant());
        is_foldable.then(|| unsafe { congruent_fold_like(self, model, operands.as_ptr(), operands.len()) })?
    }

    /// The comparison that LLVM numbers `predicate`, of two constants.
    pub fn fold_comparison(&self, predicate: u8, left: Value, right: Value) -> Option<Value> {
        assert!(left.is_constant() && right.is_constant() && left.ty() == right.ty());
        unsafe { congruent_fold_comparison(self, predicate, left, right) }
    }

    /// A constant pointer plus a constant number of bytes.
    pub fn fold_offset(&self, pointer: Value, bytes: Value) -> Option<Value> {
        assert!(pointer.is_constant() && bytes.is_constant());
        unsafe { congruent_fold_offset(self, pointer, bytes) }
    }

    /// What InstSimplify makes of `instruction` with `operands`, trusting no flag and no undef.
    pub fn simplify(&self, instruction: Value, operands: &[Value]) -> Option<Value> {
        assert!(fits(instruction, operands));
        unsafe { congruent_simplify(self, instruction, operands.as_ptr(), operands.len()) }
    }

    /// Whether `scev-aa` is among the alias analyses, once an [`Aliases`] has asked for them.
    pub fn aliases_use_scalar_evolution(&self) -> bool {
        unsafe { congruent_aliases_use_scalar_evolution(self) }
    }

    /// The pointers that `separate_storage` assumptions are about.
    pub fn separated_pointers(&self) -> Vec<Value> {
        collect_items(|out| unsafe { congruent_separated_pointers(self, out) })
    }

    /// What a load of `ty` from the constant `pointer` yields, if that is final.
    pub fn load_from_constant(&self, pointer: Value, ty: Type) -> Option<Value> {
        assert!(pointer.is_constant());
        unsafe { congruent_load_from_constant(self, pointer, ty) }
    }

    /// What the fresh `object` holds.
    pub fn initial_value(&self, object: Value, ty: Type) -> Option<Value> {
        unsafe { congruent_initial_value(self, object, ty) }
    }

    /// Whether a value of type `ty` can be cut out of `whole`.
    pub fn can_coerce(&self, whole: Value, ty: Type) -> bool {
        unsafe { congruent_can_coerce(self, whole, ty) }
    }

    /// The value of type `ty` that lies `offset` bytes into the constant `whole`.
    pub fn constant_piece(&self, whole: Value, offset: u32, ty: Type) -> Option<Value> {
        assert!(whole.is_constant());
        unsafe { congruent_constant_piece(self, whole, offset, ty) }
    }

    /// What a `memset` of a constant, or a `memcpy` from one, leaves `offset` bytes in.
    pub fn constant_written(&self, write: Value, offset: u32, ty: Type) -> Option<Value> {
        write
            .operand(1)
            .is_constant()
            .then(|| unsafe { congruent_constant_written(self, write, offset, ty) })?
    }
}

impl Type {
    /// The constant of this integer or integer vector type that is the sign-extended `number`.
    pub fn signed_integer(self, number: i64) -> Value {
        unsafe { congruent_integer(self, number) }
    }

    /// The `undef` of this type.
    pub fn undef(self) -> Value {
        unsafe { congruent_undef(self) }
    }
}

impl Value {
    /// The integer operation `opcode` on this constant and the constant `right`.
    pub fn fold_binary(self, opcode: Opcode, right: Value) -> Option<Value> {
        assert!(self.is_constant() && right.is_constant() && self.ty() == right.ty());
        unsafe { congruent_fold_binary(opcode, self, right) }
    }

    /// This integer constant at the width of `ty`.
    pub fn fold_cast(self, opcode: Opcode, ty: Type) -> Option<Value> {
        assert!(self.is_constant());
        unsafe { congruent_fold_cast(opcode, self, ty) }
    }

    /// Whether this is a `call`.
    pub fn is_plain_call(self) -> bool {
        self.opcode() == Some(Opcode::LLVMCall)
    }

    /// Whether this is a load with `!invariant.load`.
    pub fn is_invariant_load(self) -> bool {
        unsafe { congruent_is_invariant_load(self) }
    }

    /// Whether this is never undef or poison.
    pub fn is_well_defined(self) -> bool {
        unsafe { congruent_is_well_defined(self) }
    }

    /// Whether this is a floating-point constant that no other bit pattern compares equal to.
    pub fn is_normal_float(self) -> bool {
        unsafe { congruent_is_normal_float(self) }
    }

    /// Whether this instruction has `!alias.scope` or `!noalias`.
    pub fn has_alias_scopes(self) -> bool {
        self.is_instruction() && unsafe { congruent_has_alias_scopes(self) }
    }

    /// The type that this instruction's `!tbaa` says it accesses.
    pub fn alias_type(self) -> Option<Metadata> {
        assert!(self.is_instruction());
        *unsafe { congruent_type_tag(self) }?.parts()?.get(1)?
    }

    pub fn is_atomic(self) -> bool {
        self.is_instruction() && unsafe { congruent_is_atomic(self) }
    }

    pub fn is_volatile(self) -> bool {
        self.is_instruction() && unsafe { congruent_is_volatile(self) }
    }

    /// Whether this is a call that may read state that no pointer leads to.
    pub fn reads_inaccessible_memory(self) -> bool {
        self.is_plain_call() && unsafe { congruent_reads_inaccessible_memory(self) }
    }

    /// Whether this is a call that touches nothing that a pointer can reach.
    pub fn keeps_to_inaccessible_memory(self) -> bool {
        self.is_plain_call() && unsafe { congruent_keeps_to_inaccessible_memory(self) }
    }

    /// Whether this is the `noalias` result of a call, in an address space where no object lies at null.
    pub fn is_allocation_or_null(self) -> bool {
        self.ty().is_pointer() && unsafe { congruent_is_allocation_or_null(self) }
    }

    /// What alias analysis takes this pointer to point into.
    pub fn underlying_object(self) -> Value {
        unsafe { congruent_underlying_object(self) }
    }

    /// The pointer that a `getelementptr`, as an instruction or a constant, starts from.
    pub fn base_pointer(self) -> Value {
        assert!(self.is_address());
        Value::of(unsafe { LLVMGetOperand(self.raw(), 0) })
    }
}
