//! Value numbering of one function: from a [`Program`] to a [`Plan`].
//!
//! One pessimistic sweep over the dominator tree proves everything. It gives each value a term, and terms are
//! equal only if the values are. Cycles need optimism, which comes as guesses about the φs of loop headers: a
//! second sweep assumes them, and confirms each by induction. A guess that fails is dropped and the sweep is run
//! again. So only the sweep must be sound, no rule need be monotone, and every run ends.
//!
//! | Module | Job |
//! |---|---|
//! | [`ir`] | the input, and the questions for the host |
//! | `bounds`, `chaos` | the limits on work, and bad decisions for testing |
//! | `terms`, `algebra` | expressions and their normal forms |
//! | `numbering`, `sweep` | leaders, and the walk that finds them |
//! | `facts`, `gates`, `memory` | equalities from conditions, between joins, and through memory |
//! | `guess` | optimism |
//! | `twins` | loops that repeat an earlier loop |
//! | `plan` | the edits, and the flags that they cost |
//! | `evidence`, `verify` | what the solver believed, and a checker of that and the edits |

mod algebra;
mod bounds;
mod chaos;
mod config;
mod evidence;
mod facts;
mod gates;
mod guess;
mod insert;
pub mod ir;
mod memory;
mod numbering;
mod plan;
mod rule;
mod scoped;
mod sweep;
mod terms;
mod twins;
mod verify;

#[doc(hidden)]
pub use bounds::Bounds;
pub use config::{Config, Level};
pub use evidence::{Evidence, Formula};
pub use plan::{Change, Plan, Rewrite, Weakening};
pub use rule::Rule;
pub use verify::{Refusal, Tally, verify};

use algebra::Algebra;
use bounds::Bound;
use guess::Guesses;
use ir::{Cfg, Oracle, Program};
use sweep::Sweep;

/// The edits that remove what `program` computes twice. The values that they need are added to `program`.
pub fn solve(program: &mut Program, cfg: &Cfg, oracle: &mut dyn Oracle, config: Config) -> Plan {
    solve_within(&Bounds::default(), program, cfg, oracle, config)
}

/// [`solve`], within `bounds`.
#[doc(hidden)]
pub fn solve_within(
    bounds: &Bounds,
    program: &mut Program,
    cfg: &Cfg,
    oracle: &mut dyn Oracle,
    config: Config,
) -> Plan {
    let algebra = Algebra::new(program, oracle, config.level, bounds);
    let (mut sweep, _) = Sweep::run(algebra, cfg, config, &Guesses::new());
    let mut guesses = guess::guess(&mut sweep);
    let ran_out = sweep.numbering.budget.ran_out();
    if guess::are_worth_a_sweep(&sweep.numbering, &guesses) {
        sweep = confirm(sweep.discard(), cfg, config, &mut guesses);
    } else {
        guesses.clear();
    }
    if let Some(memory) = &mut sweep.memory {
        memory.finish(&mut sweep.numbering);
    }
    let evidence = evidence::collect(&sweep.numbering);
    let twins = if config.level == Level::Full {
        twins::find(&mut sweep.numbering, config.memory)
    } else {
        Vec::new()
    };
    let evidence = evidence.map(|evidence| evidence.with_twins(&sweep.numbering));
    let plan = plan::plan(&mut sweep.numbering, &guesses, twins);
    Plan { ran_out: plan.ran_out || ran_out, evidence, ..plan }
}

/// Sweeps until all the guesses that are left hold.
fn confirm<'a>(mut algebra: Algebra<'a>, cfg: &'a Cfg, config: Config, guesses: &mut Guesses) -> Sweep<'a> {
    let (bounds, mut sweeps) = (algebra.bounds, 1);
    loop {
        let (sweep, wrong) = Sweep::run(algebra, cfg, config, guesses);
        if wrong.is_empty() {
            return sweep;
        }
        sweeps += 1;
        if bounds.allow(Bound::FailedSweeps, sweeps) {
            guesses.retain(|phi, _| wrong.binary_search(phi).is_err());
        } else {
            guesses.clear();
        }
        algebra = sweep.discard();
    }
}
