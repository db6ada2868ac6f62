//! `congruent-gvn`: read, solve, apply.

mod aliasing;
mod apply;
mod check;
mod make;
mod names;
mod opcodes;
mod oracle;
pub mod print;
mod provenance;
mod read;
mod report;
mod verify;
mod weaken;

use apply::Edit;
use congruent_core::gvn::{Bounds, Config, Plan, solve_within};
use oracle::LlvmOracle;
use read::{Reading, read};

use crate::llvm::{Analyses, Function, RemarkKind, Remarks};
use crate::options::GvnOptions;
use crate::pass::{Changed, FunctionPass, Run};

/// A function with more instructions is left alone.
const MAX_INSTRUCTIONS: usize = 4_000_000;
/// How often one function is read, solved and edited, while each round may reveal more.
const MAX_ROUNDS: usize = 3;

/// The value numbering pass.
pub struct Gvn(GvnOptions);

impl Gvn {
    pub fn new(options: GvnOptions) -> Self {
        Self(options)
    }

    /// Carries out as much of `plan` as the limit allows.
    fn apply(
        &self,
        mut reading: Reading,
        plan: &Plan,
        analyses: &Analyses,
        remarks: Remarks,
        run: &Run,
    ) -> Changed {
        let allowed = plan.rewrites.iter().take_while(|_| self.0.limit.take()).count();
        let (rewrites, withheld) = plan.rewrites.split_at(allowed);
        if rewrites.is_empty() {
            return Changed::Nothing;
        }
        run.edits_begin();
        let edit = Edit::begin(&mut reading, analyses, rewrites, &plan.weakenings, self.0.verify);
        edit.allow_for(withheld);
        report::report(&edit, rewrites, remarks, run);
        if self.0.check {
            check::redirect_and_compare(&edit, rewrites);
            return Changed::Everything;
        }
        edit.redirect(rewrites);
        edit.finish(rewrites)
    }
}

impl FunctionPass for Gvn {
    fn run(&mut self, function: Function, analyses: &Analyses, run: &Run) -> Changed {
        let remarks = Remarks::new(c"congruent-gvn", function);
        let missed = |name: &str, message: &str| {
            run.count(format_args!("limit.{name}"), 1);
            let first = function
                .blocks()
                .flat_map(|block| block.instructions())
                .next()
                .expect("a body has an instruction");
            remarks.emit(RemarkKind::Missed, name, first, || {
                format!("'{}' {message}", function.as_value().name())
            });
        };
        // Until a coroutine is split, it may change threads at a suspension, and a value that gains a use may be read
        // from a frame that is gone. The pipeline runs again on its parts.
        if function.is_unsplit_coroutine() {
            missed("coroutine", "is left alone until it is split");
            return Changed::Nothing;
        }
        let config = self.0.config();
        let mut changed = Changed::Nothing;
        for _ in 0..MAX_ROUNDS {
            // The size sets the functions of a module apart, and the rounds of one function.
            let chaotic = |seed: u64| Bounds::chaotic(seed ^ (function.instruction_count() as u64) << 32);
            let bounds = self.0.chaos.map_or_else(Bounds::default, chaotic);
            let Some((mut reading, plan)) = read_and_solve(function, analyses, config, &bounds) else {
                missed("size", &format!("is left alone: it has more than {MAX_INSTRUCTIONS} instructions"));
                break;
            };
            bounds.reached().for_each(|(name, hits)| run.count(format_args!("limit.{name}"), hits.into()));
            if self.0.verify {
                verify::confirm(function, &mut reading, &plan, analyses, run);
            }
            if plan.ran_out {
                missed("steps", "used up its steps: only the equalities proven by then are used");
            }
            let edits = self.apply(reading, &plan, analyses, remarks, run);
            changed = changed.max(edits);
            if edits == Changed::Nothing || !plan.hides_more || plan.ran_out || self.0.check {
                break;
            }
            run.count("rounds.repeated", 1);
        }
        changed
    }
}

/// None for a function that is too large.
fn read_and_solve(
    function: Function,
    analyses: &Analyses,
    config: Config,
    bounds: &Bounds,
) -> Option<(Reading, Plan)> {
    let mut reading = read(function, MAX_INSTRUCTIONS)?;
    let mut oracle = LlvmOracle::new(&mut reading.dictionary, &reading.models, analyses);
    let plan = solve_within(bounds, &mut reading.program, &reading.cfg, &mut oracle, config);
    drop(oracle);
    Some((reading, plan))
}
