//! The host's lists of passes, while it builds a pipeline.

use std::ffi::c_void;
use std::ptr::NonNull;

use super::{Analyses, Function, Module, Text};
use crate::pass::Changed;

/// What a pass runs on.
#[derive(Clone, Copy)]
pub enum Unit<'a> {
    /// A function with a body.
    Function(Function, &'a Analyses),
    /// A module.
    Module(Module),
}

/// A pass, as the host sees it.
pub trait Scheduled {
    /// Its name in `-time-passes`, `-opt-bisect-limit` and the like.
    fn name(&self) -> &'static str;
    /// Its name and parameters, as `-passes` takes them.
    fn spelling(&self) -> String;
    /// Whether it runs in spite of `optnone` and `-opt-bisect-limit`.
    fn required(&self) -> bool;
    /// Runs it. Must not panic.
    fn run(&mut self, unit: Unit) -> Changed;
}

/// The shim's `RustPass`. It owns a `Boxed`.
#[repr(C)]
struct RustPass {
    state: *mut c_void,
    name: Text<'static>,
    spelling: Text<'static>,
    required: bool,
    run: unsafe extern "C" fn(*mut c_void, *mut c_void) -> Changed,
    drop: unsafe extern "C" fn(*mut c_void),
}

struct Boxed<P> {
    pass: P,
    spelling: String,
}

impl RustPass {
    fn new<P: Scheduled>(pass: P, run: unsafe extern "C" fn(*mut c_void, *mut c_void) -> Changed) -> Self {
        let (name, required) = (pass.name().into(), pass.required());
        let state = Box::into_raw(Box::new(Boxed { spelling: pass.spelling(), pass }));
        // SAFETY: the text stays as it is until the shim drops the box, and reads it no more.
        let spelling = unsafe { &*state }.spelling.as_str().into();
        Self { state: state.cast(), name, spelling, required, run, drop: drop_box::<Boxed<P>> }
    }
}

unsafe extern "C" fn run_on_function<P: Scheduled>(state: *mut c_void, analyses: *mut c_void) -> Changed {
    // SAFETY: the shim hands back the box, and from a function pass manager an `Analyses`.
    let (boxed, analyses) = unsafe { (&mut *state.cast::<Boxed<P>>(), &*analyses.cast::<Analyses>()) };
    boxed.pass.run(Unit::Function(analyses.function, analyses))
}

unsafe extern "C" fn run_on_module<P: Scheduled>(state: *mut c_void, module: *mut c_void) -> Changed {
    // SAFETY: the shim hands back the box, and from a module pass manager a module.
    unsafe { &mut *state.cast::<Boxed<P>>() }.pass.run(Unit::Module(Module::of(module.cast())))
}

/// Drops the `Box<T>` at `state`, which the shim owned.
pub(super) unsafe extern "C" fn drop_box<T>(state: *mut c_void) {
    // SAFETY: the shim calls this once, last.
    drop(unsafe { Box::from_raw(state.cast::<T>()) });
}

/// A function pass manager.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct FunctionPasses(NonNull<c_void>);

/// A module pass manager.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct ModulePasses(NonNull<c_void>);

unsafe extern "C" {
    fn congruent_pass_count(passes: FunctionPasses) -> usize;
    fn congruent_pass_name(passes: FunctionPasses, at: usize) -> Text<'static>;
    fn congruent_remove_pass(passes: FunctionPasses, at: usize);
    fn congruent_insert_pass(passes: FunctionPasses, at: usize, pass: RustPass) -> FunctionPasses;
    fn congruent_append_module_pass(passes: ModulePasses, pass: RustPass);
    fn congruent_append_function_passes(passes: ModulePasses) -> FunctionPasses;
}

impl FunctionPasses {
    fn len(self) -> usize {
        unsafe { congruent_pass_count(self) }
    }

    /// The name of each pass, in order. LLVM's own go by their classes' names.
    pub fn names(self) -> Vec<String> {
        (0..self.len()).map(|at| unsafe { congruent_pass_name(self, at) }.to_owned_string()).collect()
    }

    /// Removes the pass at position `at`.
    pub fn remove(self, at: usize) {
        assert!(at < self.len());
        unsafe { congruent_remove_pass(self, at) }
    }

    /// Puts `pass` at position `at`. Returns its followers: passes that run on the functions that it changes.
    pub fn insert<P: Scheduled + 'static>(self, at: usize, pass: P) -> FunctionPasses {
        assert!(at <= self.len());
        unsafe { congruent_insert_pass(self, at, RustPass::new(pass, run_on_function::<P>)) }
    }

    /// Puts `pass` last, and returns its followers.
    pub fn push(self, pass: impl Scheduled + 'static) -> FunctionPasses {
        self.insert(self.len(), pass)
    }
}

impl ModulePasses {
    /// Puts `pass` last.
    pub fn push<P: Scheduled + 'static>(self, pass: P) {
        unsafe { congruent_append_module_pass(self, RustPass::new(pass, run_on_module::<P>)) }
    }

    /// Puts an empty list of function passes last, and returns it.
    pub fn push_function_passes(self) -> FunctionPasses {
        unsafe { congruent_append_function_passes(self) }
    }
}
