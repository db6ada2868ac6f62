//! Optimisation remarks and warnings.

use std::ffi::{CStr, c_char};

use super::{Function, Text, Value};

/// Whether a remark tells of something done or of something left undone.
#[derive(Clone, Copy)]
#[repr(u32)]
pub enum RemarkKind {
    /// Shown by `-Rpass=`.
    Passed,
    /// Shown by `-Rpass-missed=`.
    Missed,
}

unsafe extern "C" {
    fn congruent_remarks_wanted(function: Function, pass: *const c_char) -> bool;
    fn congruent_remark(kind: RemarkKind, pass: *const c_char, name: Text, at: Value, message: Text);
    fn congruent_warn(function: Function, message: Text);
}

/// The remarks of one pass on one function.
#[derive(Clone, Copy)]
pub struct Remarks {
    pass: &'static CStr,
    wanted: bool,
}

impl Remarks {
    /// The remarks of the pass named `pass` on `function`.
    pub fn new(pass: &'static CStr, function: Function) -> Self {
        Self { pass, wanted: unsafe { congruent_remarks_wanted(function, pass.as_ptr()) } }
    }

    /// Whether anyone listens.
    pub fn wanted(self) -> bool {
        self.wanted
    }

    /// Emits a remark at the instruction `at`. `message` runs only if someone listens.
    pub fn emit(self, kind: RemarkKind, name: &str, at: Value, message: impl FnOnce() -> String) {
        if self.wanted {
            assert!(at.block().is_some());
            unsafe { congruent_remark(kind, self.pass.as_ptr(), name.into(), at, message().as_str().into()) }
        }
    }
}

impl Function {
    /// Shows a warning through the host.
    pub fn warn(self, message: &str) {
        unsafe { congruent_warn(self, message.into()) }
    }
}

impl Value {
    /// What a remark calls this value. An instruction without a name goes by its opcode and line: its number would
    /// take a walk over the function to find, and mean nothing to one who reads the source.
    pub fn in_words(self) -> String {
        let Some(opcode) = self.opcode_name() else { return self.as_operand_text() };
        match self.source_line() {
            _ if !self.name().is_empty() => format!("{opcode} {}", self.as_operand_text()),
            Some((_, line)) if line > 0 => format!("the {opcode} of line {line}"),
            _ => format!("an unnamed {opcode}"),
        }
    }
}
