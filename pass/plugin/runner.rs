//! A pass in a pipeline: runs it, measures it, and keeps its panics away from the host.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use crate::llvm::{Function, Scheduled, Unit, fatal, measure_heap};
use crate::options::{Options, Switch};
use crate::pass::{Changed, FunctionPass, ModulePass, Run};
use crate::registry::{Entry, Make};
use crate::stats::Stats;

/// One place of a pass in a pipeline.
pub struct Runner {
    entry: &'static Entry,
    options: Options,
    stats: Option<Rc<Stats>>,
    /// Made when first needed, and afresh after a panic, which may have left it in any state.
    pass: Option<Pass>,
    /// Heap bytes that the pass has kept from earlier runs. Known only with `stats`.
    kept_bytes: isize,
}

enum Pass {
    Function(Box<dyn FunctionPass>),
    Module(Box<dyn ModulePass>),
}

/// A panic that was caught.
#[derive(Debug, PartialEq, Eq)]
struct Fault {
    cause: String,
    during_edits: bool,
}

impl Runner {
    /// The pass of `entry`, which counts into `stats`.
    pub fn new(entry: &'static Entry, options: Options, stats: Option<Rc<Stats>>) -> Self {
        Self { entry, options, stats, pass: None, kept_bytes: 0 }
    }

    fn run_contained(&mut self, unit: Unit) -> Changed {
        let outcome = contain(&Run::new(self.stats.as_deref()), |run| {
            let pass = self.pass.get_or_insert_with(|| match self.entry.make {
                Make::Function(make) => Pass::Function(make(&self.options)),
                Make::Module(make) => Pass::Module(make(&self.options)),
            });
            match (pass, unit) {
                (Pass::Function(pass), Unit::Function(function, analyses)) => {
                    pass.run(function, analyses, run)
                }
                (Pass::Module(pass), Unit::Module(module)) => pass.run(module, run),
                _ => unreachable!("a pass is put only in a list of its own kind"),
            }
        });
        outcome.unwrap_or_else(|fault| self.recover(&fault, unit))
    }

    fn recover(&mut self, fault: &Fault, unit: Unit) -> Changed {
        let subject = match unit {
            Unit::Function(function, _) => format!("function '{}'", function.as_value().name()),
            Unit::Module(_) => "the module".to_owned(),
        };
        let (name, cause) = (self.entry.name, &fault.cause);
        if fault.during_edits {
            fatal(&format!(
                "{name} failed while editing {subject}: {cause}. CONGRUENT=mode=off avoids the pass"
            ));
        }
        if self.options.has(Switch::Verify) || self.entry.is_printer {
            fatal(&format!("{name} failed on {subject}: {cause}"));
        }
        if let Some(function) = functions(unit).first() {
            function.warn(&format!("{name} failed on {subject}, and left it as it was: {cause}"));
        }
        self.pass = None;
        Changed::Nothing
    }
}

impl Scheduled for Runner {
    fn name(&self) -> &'static str {
        self.entry.name
    }

    fn spelling(&self) -> String {
        match self.options.spell(self.entry.parameters).as_str() {
            "" => self.entry.name.to_owned(),
            list => format!("{}<{list}>", self.entry.name),
        }
    }

    fn required(&self) -> bool {
        self.entry.is_printer
    }

    fn run(&mut self, unit: Unit) -> Changed {
        let Some(stats) = self.stats.clone() else {
            return self.run_contained(unit);
        };
        let blocks = functions(unit).into_iter().flat_map(Function::blocks);
        let instructions = blocks.map(|block| block.instructions().count() as u64).sum();
        let (changed, heap) = measure_heap(|| self.run_contained(unit));
        stats.add_run(instructions, (self.kept_bytes + heap.peak).try_into().unwrap_or(0));
        self.kept_bytes += heap.held;
        changed
    }
}

fn functions(unit: Unit) -> Vec<Function> {
    match unit {
        Unit::Function(function, _) => vec![function],
        Unit::Module(module) => module.functions().collect(),
    }
}

/// Runs `work`, turning a panic into a fault.
fn contain(run: &Run, work: impl FnOnce(&Run) -> Changed) -> Result<Changed, Fault> {
    catch_unwind(AssertUnwindSafe(|| work(run))).map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic").to_owned();
        Fault { cause, during_edits: run.is_editing() }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fault_tells_its_cause_and_whether_edits_had_begun() {
        let early = contain(&Run::default(), |_| panic!("early"));
        assert_eq!(early, Err(Fault { cause: "early".to_owned(), during_edits: false }));
        let late = contain(&Run::default(), |run| {
            run.edits_begin();
            panic!("late {}", run.is_editing())
        });
        assert_eq!(late, Err(Fault { cause: "late true".to_owned(), during_edits: true }));
    }
}
