//! Joins the plugin to a host: its flags and variable, and its passes by name.
//!
//! With `-fthinlto-index`, clang 22 loads its plugins but hands them no pass builder. Its pipeline is then out
//! of reach, and the passes run after it, at the start of code generation.

use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::llvm::{
    Flag, FunctionPasses, FunctionPoint, ModulePasses, ModulePoint, PassBuilder, Plugin, Speed,
    before_code_generation, fatal,
};
use crate::options::{self, Options, Parameter};
use crate::pipeline::Pipeline;
use crate::registry::{self, PASSES};
use crate::runner::Runner;

const VARIABLE: &str = "CONGRUENT";
const OPTIONS: Flag = Flag {
    name: "congruent-options",
    help: "Congruent's parameters for the default pipelines",
    takes_value: true,
};
const MODE: Flag = Flag {
    name: "congruent-mode",
    help: "Congruent's place in the default pipelines: replace (gvn), add or off",
    takes_value: true,
};
const STATS: Flag = Flag { name: "congruent-stats", help: "Print Congruent's counters", takes_value: false };

/// One of clang's own flags, by which it is told from the hosts that generate code on many threads.
const FLAG_OF_CLANG: &str = "sanitizer-early-opt-ep";

/// Whether the host has ever handed over a pass builder.
static ATTACHED: AtomicBool = AtomicBool::new(false);

/// Declares the flags and hooks, unless another copy of the plugin has. A linker loads the plugin once for
/// each module, on many threads.
pub fn load() {
    static LOADED: Once = Once::new();
    LOADED.call_once(|| {
        if !Flag::exists(OPTIONS.name) {
            [OPTIONS, MODE, STATS].iter().for_each(Flag::declare);
            if Flag::exists(FLAG_OF_CLANG) {
                before_code_generation(catch_up);
            }
        }
    });
}

/// Adds the plugin to `builder`, unless this or another copy of it is there already.
pub fn attach(builder: PassBuilder) {
    ATTACHED.store(true, Ordering::Relaxed);
    if !builder.knows(registry::GVN) {
        PASSES.iter().for_each(|entry| builder.announce(entry.name));
        builder.attach(Congruent { pipeline: Pipeline::new(pipeline_options()) });
    }
}

/// Adds the passes that the host's pipeline has gone without.
extern "C" fn catch_up(passes: ModulePasses, speed: Speed) {
    if !ATTACHED.load(Ordering::Relaxed) {
        Pipeline::new(pipeline_options()).follow(passes, speed);
    }
}

/// The variable's options, overridden by the flags'.
fn pipeline_options() -> Options {
    let mut options = Options::default();
    let mut read = |source: &str, list: &str| apply(&mut options, source, list, options::PIPELINE);
    read(VARIABLE, &std::env::var_os(VARIABLE).unwrap_or_default().to_string_lossy());
    for list in OPTIONS.values() {
        read("-congruent-options", &list);
    }
    for mode in MODE.values() {
        read("-congruent-mode", &format!("mode={mode}"));
    }
    for value in STATS.values() {
        read("-congruent-stats", if matches!(value.as_str(), "0" | "false") { "no-stats" } else { "stats" });
    }
    options
}

fn apply(options: &mut Options, source: &str, list: &str, valid: &[Parameter]) {
    if let Err(error) = options.apply(list, valid) {
        fatal(&format!("{source}: {error}"));
    }
}

/// The plugin, for one pass builder.
struct Congruent {
    pipeline: Pipeline,
}

impl Congruent {
    /// The pass that `text` spells. It takes its parameters from there alone.
    fn parse(&self, text: &str, on_modules: bool) -> Option<Runner> {
        let (entry, list) = registry::find(text).filter(|(entry, _)| entry.is_module_pass() == on_modules)?;
        let mut options = Options::default();
        apply(&mut options, entry.name, list, entry.parameters);
        Some(Runner::new(entry, options, self.pipeline.stats()))
    }
}

impl Plugin for Congruent {
    fn parse_function_pass(&self, text: &str, passes: FunctionPasses) -> Option<FunctionPasses> {
        self.parse(text, false).map(|pass| passes.push(pass))
    }

    fn parse_module_pass(&self, text: &str, passes: ModulePasses) -> bool {
        self.parse(text, true).map(|pass| passes.push(pass)).is_some()
    }

    fn extend_functions(&self, point: FunctionPoint, passes: FunctionPasses, speed: Speed) {
        self.pipeline.extend_functions(point, passes, speed);
    }

    fn extend_modules(&self, point: ModulePoint, passes: ModulePasses, speed: Speed) {
        self.pipeline.extend_modules(point, passes, speed);
    }
}
