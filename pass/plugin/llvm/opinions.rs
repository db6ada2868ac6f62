//! LLVM's folding, simplification and alias analysis.

use std::ffi::c_void;
use std::marker::PhantomData;

use super::{Analyses, Opcode, Type, Value};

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
    fn congruent_same_alias_tags(a: Value, b: Value) -> bool;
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
    fn congruent_may_replace_pointer(analyses: &Analyses, from: Value, to: Value) -> bool;
    fn congruent_is_invariant_load(value: Value) -> bool;
    fn congruent_is_normal_float(value: Value) -> bool;
    fn congruent_has_no_more_annotations(kept: Value, lost: Value) -> bool;
    fn congruent_attributes_meet(a: Value, b: Value) -> bool;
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

    /// Whether `to` has all the provenance that matters of `from`, if they compare equal.
    pub fn may_replace_pointer(&self, from: Value, to: Value) -> bool {
        unsafe { congruent_may_replace_pointer(self, from, to) }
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

    /// Whether all that can make this instruction poison, or less exact, is on its like `other` too.
    pub fn has_no_more_annotations_than(self, other: Value) -> bool {
        let opcode = self.opcode();
        opcode.is_some()
            && opcode == other.opcode()
            && unsafe { congruent_has_no_more_annotations(self, other) }
    }

    /// Whether the attributes of two calls can be intersected.
    pub fn attributes_meet(self, other: Value) -> bool {
        assert!(self.is_plain_call() && other.is_plain_call());
        unsafe { congruent_attributes_meet(self, other) }
    }

    /// Whether two instructions have the same metadata for alias analysis.
    pub fn has_same_alias_tags(self, other: Value) -> bool {
        assert!(self.is_instruction() && other.is_instruction());
        unsafe { congruent_same_alias_tags(self, other) }
    }
}
