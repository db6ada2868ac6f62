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
//! | `terms`, `algebra` | expressions and their normal forms |
//! | `numbering`, `sweep` | leaders, and the walk that finds them |
//! | `facts`, `gates`, `memory` | equalities from conditions, between joins, and through memory |
//! | `guess` | optimism |
//! | `twins` | loops that repeat an earlier loop |
//! | `plan` | the edits, and the flags that they cost |
//! | `evidence`, `verify` | what the solver believed, and a checker of that and the edits |

mod algebra;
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

pub use config::{Config, Level};
pub use evidence::{Evidence, Formula};
pub use plan::{Change, Plan, Rewrite, Weakening};
pub use rule::Rule;
pub use verify::{Refusal, Tally, verify};

use algebra::Algebra;
use guess::Guesses;
use ir::{Cfg, Oracle, Program};
use numbering::Numbering;
use sweep::Sweep;

/// How many sweeps may fail to confirm their guesses before all guesses are dropped.
const MAX_FAILED_SWEEPS: usize = 3;

/// The edits that remove what `program` computes twice. The values that they need are added to `program`.
pub fn solve(program: &mut Program, cfg: &Cfg, oracle: &mut dyn Oracle, config: Config) -> Plan {
    let mut sweep = Sweep::new(Numbering::new(Algebra::new(program, oracle, config.level), cfg), config);
    sweep.numbering.notes = config.explain.then(Vec::new);
    sweep.run(&Guesses::new());
    let mut guesses = guess::guess(&mut sweep);
    let ran_out = sweep.numbering.budget.ran_out();
    if guess::are_worth_a_sweep(&sweep.numbering, &guesses) {
        confirm(&mut sweep, &mut guesses);
    } else {
        guesses.clear();
    }
    if let Some(memory) = &mut sweep.memory {
        memory.finish(&mut sweep.numbering);
    }
    let evidence = evidence::collect(&sweep.numbering);
    if config.level == Level::Full {
        twins::merge(&mut sweep.numbering, config.memory);
    }
    let evidence = evidence.map(|evidence| evidence.with_twins(&sweep.numbering));
    let plan = plan::plan(&mut sweep.numbering, &guesses);
    Plan { ran_out: plan.ran_out || ran_out, evidence, ..plan }
}

/// Sweeps until all the guesses that are left hold.
fn confirm(sweep: &mut Sweep, guesses: &mut Guesses) {
    for failures in 1.. {
        let wrong = sweep.run(guesses);
        if wrong.is_empty() {
            return;
        }
        guesses.retain(|phi, _| failures < MAX_FAILED_SWEEPS && wrong.binary_search(phi).is_err());
    }
}
