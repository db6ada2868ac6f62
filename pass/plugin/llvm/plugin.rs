//! The host's pass builder, and the calls that it makes to a plugin.

use std::ffi::c_void;
use std::ptr::NonNull;

use super::managers::drop_box;
use super::{FunctionPasses, ModulePasses, Text};

/// An extension point of the default pipelines, among function passes.
#[derive(Clone, Copy)]
#[repr(u32)]
#[allow(dead_code, reason = "the shim makes the values")]
pub enum FunctionPoint {
    /// After some runs of instcombine. One of them follows gvn, in the same list.
    Peephole,
    /// Before the vectorisers.
    VectorizerStart,
    /// After the vectorisers. LLVM 19 lacks it.
    VectorizerEnd,
}

/// An extension point of the default pipelines, among module passes.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u32)]
#[allow(dead_code, reason = "the shim makes the values")]
pub enum ModulePoint {
    /// The end of every pipeline but that of a full LTO link.
    OptimizerLast,
    /// The end of a full LTO link.
    FullLtoLast,
}

/// An optimisation level, as the shim's `Speed`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Speed {
    /// From 0 to 3. `-Os` and `-Oz` are 2.
    pub level: u32,
    /// Whether it is `-Os` or `-Oz`.
    pub yields_to_size: bool,
}

/// What a pass builder asks of a plugin.
pub trait Plugin {
    /// Appends the function pass that `text` spells, if it is the plugin's, and returns its followers.
    fn parse_function_pass(&self, text: &str, passes: FunctionPasses) -> Option<FunctionPasses>;
    /// Appends the module pass that `text` spells, and says whether it is the plugin's.
    fn parse_module_pass(&self, text: &str, passes: ModulePasses) -> bool;
    /// Edits a default pipeline, built as far as `point`.
    fn extend_functions(&self, point: FunctionPoint, passes: FunctionPasses, speed: Speed);
    /// Edits a default pipeline, built as far as `point`.
    fn extend_modules(&self, point: ModulePoint, passes: ModulePasses, speed: Speed);
}

/// The shim's `RustPlugin`.
#[repr(C)]
struct RustPlugin<P> {
    state: *mut P,
    parse_function_pass: extern "C" fn(&P, Text, FunctionPasses) -> Option<FunctionPasses>,
    parse_module_pass: extern "C" fn(&P, Text, ModulePasses) -> bool,
    extend_functions: extern "C" fn(&P, FunctionPoint, FunctionPasses, Speed),
    extend_modules: extern "C" fn(&P, ModulePoint, ModulePasses, Speed),
    drop: unsafe extern "C" fn(*mut c_void),
}

impl<P: Plugin> RustPlugin<P> {
    fn new(plugin: P) -> Self {
        Self {
            state: Box::into_raw(Box::new(plugin)),
            parse_function_pass: Self::parse_function_pass,
            parse_module_pass: Self::parse_module_pass,
            extend_functions: Self::extend_functions,
            extend_modules: Self::extend_modules,
            drop: drop_box::<P>,
        }
    }

    extern "C" fn parse_function_pass(
        plugin: &P,
        text: Text,
        passes: FunctionPasses,
    ) -> Option<FunctionPasses> {
        plugin.parse_function_pass(&text.to_owned_string(), passes)
    }

    extern "C" fn parse_module_pass(plugin: &P, text: Text, passes: ModulePasses) -> bool {
        plugin.parse_module_pass(&text.to_owned_string(), passes)
    }

    extern "C" fn extend_functions(plugin: &P, point: FunctionPoint, passes: FunctionPasses, speed: Speed) {
        plugin.extend_functions(point, passes, speed);
    }

    extern "C" fn extend_modules(plugin: &P, point: ModulePoint, passes: ModulePasses, speed: Speed) {
        plugin.extend_modules(point, passes, speed);
    }
}

/// The host's pass builder. A host makes one for each module that it optimises.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct PassBuilder(NonNull<c_void>);

unsafe extern "C" {
    fn congruent_attach(builder: PassBuilder, plugin: *const c_void);
    fn congruent_builder_parses(builder: PassBuilder, pipeline: Text) -> bool;
    fn congruent_announce_pass(builder: PassBuilder, name: Text<'static>);
    safe fn congruent_before_code_generation(fill: extern "C" fn(ModulePasses, Speed));
}

/// Whenever the host generates code, has it first run the passes that `fill` adds. LLVM 19 has no such hook.
pub fn before_code_generation(fill: extern "C" fn(ModulePasses, Speed)) {
    if cfg!(not(feature = "llvm19")) {
        congruent_before_code_generation(fill);
    }
}

impl PassBuilder {
    /// Hands `plugin` over, for as long as the builder lives.
    pub fn attach(self, plugin: impl Plugin + 'static) {
        let plugin = RustPlugin::new(plugin);
        unsafe { congruent_attach(self, (&raw const plugin).cast()) }
    }

    /// Whether the builder knows the function pass `name`.
    pub fn knows(self, name: &str) -> bool {
        unsafe { congruent_builder_parses(self, name.into()) }
    }

    /// Lets `-print-after` and its like take `name`.
    pub fn announce(self, name: &'static str) {
        unsafe { congruent_announce_pass(self, name.into()) }
    }
}
