//! Where the passes go in LLVM's default pipelines.
//!
//! - `congruent-gvn` takes gvn's place or follows it, so a pipeline without gvn gets none.
//! - `congruent-sr` follows the vectorisers from `-O2` up, and value numbering follows it on the functions
//!   that it changed. LLVM 19 has no extension point there, so they go last.
//! - `congruent-merge` goes last, when asked for. A ThinLTO pre-link pipeline, which does not vectorise,
//!   leaves it to the link.

use std::cell::Cell;
use std::rc::Rc;

use crate::llvm::{FunctionPasses, FunctionPoint, ModulePasses, ModulePoint, Speed};
use crate::options::{Mode, Options, Switch};
use crate::registry::{self, GVN, MERGE, SR};
use crate::runner::Runner;
use crate::stats::Stats;

/// The classes of the passes that can stand in gvn's place.
const STOCK_GVN: [&str; 2] = ["GVNPass", "NewGVNPass"];

/// How far the host has built a pipeline.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Stage {
    #[default]
    Simplifying,
    Vectorising,
    Vectorised,
}

/// The plugin's part in the default pipelines of one pass builder. Its passes share one `limit`.
pub struct Pipeline {
    options: Options,
    stats: Option<Rc<Stats>>,
    stage: Cell<Stage>,
}

impl Pipeline {
    /// The part that `options` ask for.
    pub fn new(options: Options) -> Self {
        let stats = options.has(Switch::Stats).then(Rc::default);
        Self { options, stats, stage: Cell::default() }
    }

    /// The counters, if they are asked for.
    pub fn stats(&self) -> Option<Rc<Stats>> {
        self.stats.clone()
    }

    /// Edits a list of function passes, built as far as `point`.
    pub fn extend_functions(&self, point: FunctionPoint, passes: FunctionPasses, speed: Speed) {
        match point {
            _ if self.options.mode == Mode::Off => {}
            FunctionPoint::Peephole => self.place_gvn(passes),
            FunctionPoint::VectorizerStart => self.stage.set(Stage::Vectorising),
            FunctionPoint::VectorizerEnd => {
                self.stage.set(Stage::Vectorised);
                self.place_sr(speed, || passes);
            }
        }
    }

    /// Edits the end of a pipeline.
    pub fn extend_modules(&self, point: ModulePoint, passes: ModulePasses, speed: Speed) {
        let stage = self.stage.take();
        let is_pre_link = stage == Stage::Simplifying && point == ModulePoint::OptimizerLast;
        if self.options.mode == Mode::Off || speed.level == 0 || is_pre_link {
            return;
        }
        if stage != Stage::Vectorised {
            self.place_sr(speed, || passes.push_function_passes());
        }
        if let Some(merge) = self.pass(MERGE).filter(|_| self.options.has(Switch::Merge)) {
            passes.push(merge);
        }
    }

    /// Adds the passes that are to follow a finished pipeline, which ran without the plugin.
    pub fn follow(&self, passes: ModulePasses, speed: Speed) {
        if let Some(gvn) = self.pass(GVN).filter(|_| self.options.mode != Mode::Off && speed.level >= 2) {
            passes.push_function_passes().push(gvn);
        }
        self.extend_modules(ModulePoint::FullLtoLast, passes, speed);
    }

    /// The peephole point comes more than once after gvn, so the list may have been edited already.
    fn place_gvn(&self, passes: FunctionPasses) {
        let names = passes.names();
        let Some(stock) = names.iter().position(|name| STOCK_GVN.contains(&name.as_str())) else { return };
        if let Some(gvn) = self.pass(GVN).filter(|_| !names.iter().any(|name| name == GVN)) {
            passes.insert(stock + 1, gvn);
            if self.options.mode == Mode::Replace {
                passes.remove(stock);
            }
        }
    }

    fn place_sr(&self, speed: Speed, passes: impl FnOnce() -> FunctionPasses) {
        if self.options.has(Switch::Sr)
            && speed.level >= 2
            && let (Some((entry, _)), Some(gvn)) = (registry::find(SR), self.pass(GVN))
        {
            let mut options = self.options.clone();
            options.for_size = speed.yields_to_size;
            passes().push(Runner::new(entry, options, self.stats.clone())).push(gvn);
        }
    }

    fn pass(&self, name: &str) -> Option<Runner> {
        registry::find(name).map(|(entry, _)| Runner::new(entry, self.options.clone(), self.stats()))
    }
}
