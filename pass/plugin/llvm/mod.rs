//! Safe handles on LLVM's objects. Every call into LLVM, by its C API or through the shim, is made here.
//!
//! **Invariant.** A handle points to a live object of the kind that its type names. Handles come only from
//! LLVM, during one run of a pass, on the thread that owns the context. A pass drops its handles when it
//! returns, erases last, and does not touch what it has erased. Each `unsafe` block in this folder rests on
//! that; where a call needs more, the method checks it or the block says why it holds.

#[cfg(feature = "llvm19")]
use llvm_sys_19 as sys;
#[cfg(not(feature = "llvm19"))]
use llvm_sys_22 as sys;

mod analyses;
mod anatomy;
mod annotations;
mod arithmetic;
mod builder;
mod describe;
mod edits;
mod entry;
mod flags;
mod function;
mod heap;
mod instrument;
mod items;
mod listing;
mod loops;
mod managers;
mod merging;
mod opinions;
mod plugin;
mod remarks;
mod symbols;
mod types;
mod value;
mod versions;

pub use analyses::Analyses;
pub use anatomy::{Attachment, Attribute, Metadata, Role, Step};
pub use annotations::{Annotation, Place};
pub use arithmetic::Offsets;
pub use builder::Builder;
pub use describe::{Builtin, CallDescription, Described, FixedOperand, TypeDescription};
pub use entry::fatal;
pub use flags::Flag;
pub use function::{Block, Function, Module};
pub use heap::measure_heap;
pub use loops::Loops;
pub use managers::{FunctionPasses, ModulePasses, Scheduled, Unit};
pub use opinions::{Aliases, Location};
pub use plugin::{FunctionPoint, ModulePoint, PassBuilder, Plugin, Speed, before_code_generation};
pub use remarks::{RemarkKind, Remarks};
pub use symbols::{Symbol, digest};
pub use sys::LLVMOpcode as Opcode;
pub use types::{Layout, Type};
pub use value::Value;
pub use versions::{BackEdge, OwnedModule};

use std::ffi::{c_char, c_void};

/// Borrowed text, as the shim's `Text`.
#[derive(Clone, Copy)]
#[repr(C)]
struct Text<'a> {
    bytes: *const c_char,
    len: usize,
    owner: std::marker::PhantomData<&'a str>,
}

impl<'a> From<&'a str> for Text<'a> {
    fn from(text: &'a str) -> Self {
        Self { bytes: text.as_ptr().cast(), len: text.len(), owner: std::marker::PhantomData }
    }
}

impl Text<'_> {
    /// A copy, with bytes that are not UTF-8 replaced.
    fn to_owned_string(self) -> String {
        // SAFETY: a `Text` names `len` readable bytes.
        unsafe { copy_text(self.bytes, self.len) }
    }
}

/// Copies `len` bytes at `bytes`, which must be readable unless `len` is zero.
unsafe fn copy_text(bytes: *const c_char, len: usize) -> String {
    if len == 0 {
        return String::new();
    }
    // SAFETY: the caller vouches for the bytes.
    String::from_utf8_lossy(unsafe { std::slice::from_raw_parts(bytes.cast(), len) }).into_owned()
}

/// Where the shim writes text, as its `Sink`.
#[repr(C)]
struct Sink {
    target: *mut c_void,
    append: extern "C" fn(*mut c_void, Text),
}

/// The text that `write` sends to its sink.
fn collect_text(write: impl FnOnce(Sink)) -> String {
    extern "C" fn append(target: *mut c_void, text: Text) {
        // SAFETY: `target` is the string below, which outlives the call of `write`.
        unsafe { &mut *target.cast::<String>() }.push_str(&text.to_owned_string());
    }
    let mut text = String::new();
    write(Sink { target: (&raw mut text).cast(), append });
    text
}

/// Declares a handle: a non-null pointer that can cross to C++ as it is, and as an `Option` where null may.
macro_rules! handle {
    ($(#[$doc:meta])* $name:ident($pointee:ty)) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(transparent)]
        pub struct $name(std::ptr::NonNull<$pointee>);

        impl $name {
            /// The handle of `pointer`, unless that is null.
            #[inline]
            pub(super) fn maybe(pointer: *mut $pointee) -> Option<Self> {
                std::ptr::NonNull::new(pointer).map(Self)
            }

            /// The handle of `pointer`, which LLVM promises is not null.
            #[inline]
            pub(super) fn of(pointer: *mut $pointee) -> Self {
                Self::maybe(pointer).expect(concat!("LLVM returned no ", stringify!($name)))
            }

            #[inline]
            pub(super) fn raw(self) -> *mut $pointee {
                self.0.as_ptr()
            }
        }
    };
}
use handle;
