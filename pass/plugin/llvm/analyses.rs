//! A function's analysis manager.

use std::ffi::c_void;

use super::{Function, Value};

/// The analyses of one function, as the shim's `Analyses`. Each is computed when first asked for.
#[repr(C)]
pub struct Analyses {
    pub(super) function: Function,
    manager: *mut c_void,
}

unsafe extern "C" {
    fn congruent_erase(analyses: &Analyses, instruction: Value);
}

impl Analyses {
    /// Erases an unused instruction, keeping variable locations.
    pub fn erase(&self, instruction: Value) {
        assert!(instruction.is_instruction() && !instruction.has_uses());
        unsafe { congruent_erase(self, instruction) }
    }
}
