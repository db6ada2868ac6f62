//! What instrumentation adds to a module: slots in a frame, data, and calls of the runtime.

use super::sys::LLVMIntPredicate::LLVMIntUGT;
use super::sys::core::*;
use super::sys::prelude::LLVMBuilderRef;
use super::{Builder, Function, Module, Opcode, Text, Type, Value, copy_text};

unsafe extern "C" {
    fn congruent_may_follow_call(instruction: Value) -> bool;
    fn congruent_add_slot(function: Function, ty: Type) -> Value;
    fn congruent_stop_speculating_calls(function: Function);
    fn congruent_forget_memory_effects(function: Function);
    fn congruent_is_non_integral(module: Module, pointer: Type) -> bool;
    fn congruent_add_text(module: Module, text: Text) -> Value;
    fn congruent_add_record(module: Module, fields: *const Value, count: usize) -> Value;
    fn congruent_mark_lifetime(builder: LLVMBuilderRef, slot: Value, starts: bool);
    fn congruent_is_nan(builder: LLVMBuilderRef, value: Value) -> Value;
    fn congruent_any_lane(builder: LLVMBuilderRef, lanes: Value) -> Value;
    fn congruent_call_runtime(builder: LLVMBuilderRef, name: Text, arguments: *const Value, count: usize);
}

impl Type {
    /// Positive infinity in each lane of this floating-point type.
    pub fn infinity(self) -> Value {
        assert!(self.lane().is_float());
        Value::of(unsafe { LLVMConstReal(self.raw(), f64::INFINITY) })
    }
}

impl Value {
    /// The indices of an `insertvalue`.
    pub fn insertion_path(self) -> Vec<u32> {
        assert!(self.opcode() == Some(Opcode::LLVMInsertValue));
        // SAFETY: the instruction owns that many indices, at least one.
        unsafe {
            std::slice::from_raw_parts(LLVMGetIndices(self.raw()), LLVMGetNumIndices(self.raw()) as usize)
        }
        .to_vec()
    }

    /// One field of a constant structure or array.
    pub fn constant_field(self, index: u32) -> Value {
        assert!(self.is_constant() && (index as usize) < self.ty().fields().len());
        Value::of(unsafe { LLVMGetAggregateElement(self.raw(), index) })
    }

    /// Whether a call may be inserted before this instruction: not between a tail call and its return.
    pub fn may_follow_call(self) -> bool {
        assert!(self.block().is_some());
        unsafe { congruent_may_follow_call(self) }
    }

    /// The file and line of an instruction that has a source location.
    pub fn source_line(self) -> Option<(String, u32)> {
        assert!(self.is_instruction());
        let mut len = 0;
        let bytes = unsafe { LLVMGetDebugLocFilename(self.raw(), &mut len) };
        (len > 0).then(|| unsafe { (copy_text(bytes, len as usize), LLVMGetDebugLocLine(self.raw())) })
    }
}

impl Function {
    /// A new slot of the frame, made once on entry.
    pub fn add_slot(self, ty: Type) -> Value {
        unsafe { congruent_add_slot(self, ty) }
    }

    /// Drops `speculatable` from the calls of this function. A call may have it only while it names a function that does.
    pub fn stop_speculating_calls(self) {
        unsafe { congruent_stop_speculating_calls(self) }
    }

    /// Withdraws what the function's attributes promise about memory.
    pub fn forget_memory_effects(self) {
        self.stop_speculating_calls();
        unsafe { congruent_forget_memory_effects(self) }
    }
}

impl Module {
    /// Whether `ty` is a pointer with fixed bits, unlike a collector's or WebAssembly's references.
    pub fn is_integral_pointer(self, ty: Type) -> bool {
        ty.is_pointer() && !unsafe { congruent_is_non_integral(self, ty) }
    }

    /// The name of the file that the module was compiled from.
    pub fn source_file(self) -> String {
        let mut len = 0;
        unsafe { copy_text(LLVMGetSourceFileName(self.raw(), &mut len), len) }
    }

    /// A pointer to a new C string.
    pub fn add_text(self, text: &str) -> Value {
        unsafe { congruent_add_text(self, text.into()) }
    }

    /// A pointer to a new writable structure of these constants, aligned to eight bytes.
    pub fn add_record(self, fields: &[Value]) -> Value {
        assert!(!fields.is_empty() && fields.iter().all(|field| field.is_constant()));
        unsafe { congruent_add_record(self, fields.as_ptr(), fields.len()) }
    }
}

impl Builder {
    /// Marks that `slot`, from [`Function::add_slot`], is in use from here on.
    pub fn start_lifetime(&self, slot: Value) {
        unsafe { congruent_mark_lifetime(self.raw(), slot, true) }
    }

    /// Marks that the space of `slot` may be used again.
    pub fn end_lifetime(&self, slot: Value) {
        unsafe { congruent_mark_lifetime(self.raw(), slot, false) }
    }

    /// A store that assumes no alignment.
    pub fn store_unaligned(&self, value: Value, address: Value) {
        unsafe { LLVMSetAlignment(LLVMBuildStore(self.raw(), value.raw(), address.raw()), 1) }
    }

    /// The address of a field of the `structure` at `address`.
    pub fn field_address(&self, structure: Type, address: Value, position: usize) -> Value {
        assert!(position < structure.fields().len());
        let (ty, index) = (structure.raw(), position as u32);
        Value::of(unsafe { LLVMBuildStructGEP2(self.raw(), ty, address.raw(), index, c"".as_ptr()) })
    }

    /// `address` in address space zero.
    pub fn generic_pointer(&self, address: Value) -> Value {
        Value::of(unsafe {
            let generic = LLVMPointerTypeInContext(LLVMGetTypeContext(address.ty().raw()), 0);
            LLVMBuildPointerCast(self.raw(), address.raw(), generic, c"".as_ptr())
        })
    }

    /// An `icmp ugt`.
    pub fn above(&self, left: Value, right: Value) -> Value {
        assert!(left.ty() == right.ty());
        Value::of(unsafe { LLVMBuildICmp(self.raw(), LLVMIntUGT, left.raw(), right.raw(), c"".as_ptr()) })
    }

    /// Whether each lane of a floating-point value is a NaN. It raises no exception.
    pub fn is_nan(&self, value: Value) -> Value {
        assert!(value.ty().lane().is_float());
        unsafe { congruent_is_nan(self.raw(), value) }
    }

    /// Whether some lane of a vector of `i1` is true.
    pub fn any_lane(&self, lanes: Value) -> Value {
        unsafe { congruent_any_lane(self.raw(), lanes) }
    }

    /// Calls the runtime's function `name`, which returns nothing and does not unwind, from the funclet that the
    /// builder is in.
    pub fn call_runtime(&self, name: &str, arguments: &[Value]) {
        unsafe { congruent_call_runtime(self.raw(), name.into(), arguments.as_ptr(), arguments.len()) }
    }
}
