//! `print<congruent-diff>`: compares two versions of a module, for `scripts/congruent-diff`.
//!
//! **Terms.** A *pair* is a symbol of the old version and the one that it became. Its members *differ* unless
//! they are sequence-congruent, when each other pair is taken as one symbol. A pair *may differ* if its members
//! do, or refer to a pair that may differ.
//!
//! **Invariant.** Pairing is a guess, but any pairing is sound: by induction over a run, pairs that may not differ
//! do the same. No step makes code better defined than it was, as an optimiser would, or it could hide an edit.
//!
//! The script names two valid modules in `CONGRUENT_DIFF_OLD` and `CONGRUENT_DIFF_NEW`, and sets
//! `CONGRUENT_DIFF_FROM` to `source` if it compiled both, and `CONGRUENT_DIFF_FILLS` to `marks` if it had clang mark
//! the [`declarations`]. The host's module only lends its context.
//! The result goes to stdout, as one JSON object for each symbol, and then the process ends.

mod compare;
mod declarations;
mod inline;
mod naming;
mod pairing;
mod promote;
mod report;
mod reword;
mod slots;

use std::io::Write;

use crate::llvm::{Module, OwnedModule, fatal};
use crate::pass::{Changed, ModulePass, Run};

/// The pass.
pub struct Diff;

impl ModulePass for Diff {
    fn run(&mut self, module: Module, _: &Run) -> Changed {
        let [old, new] = ["CONGRUENT_DIFF_OLD", "CONGRUENT_DIFF_NEW"].map(|name| {
            OwnedModule::load(&setting(name), module).unwrap_or_else(|complaint| fatal(complaint.trim_end()))
        });
        let versions = [old.get(), new.get()];
        let are_sources = setting("CONGRUENT_DIFF_FROM") == "source";
        if std::env::var("CONGRUENT_DIFF_FILLS").is_ok_and(|fills| fills == "marks") {
            versions.into_iter().for_each(declarations::forget_contents);
        }
        versions.into_iter().for_each(|version| promote::prepare(version, are_sources));
        let pairs = pairing::pair(versions);
        let verdicts = compare::compare(versions, &pairs, are_sources);
        if let Err(error) = std::io::stdout().write_all(report::write(&pairs, &verdicts).as_bytes()) {
            fatal(&format!("print<congruent-diff> cannot write its result: {error}"));
        }
        // To free two large modules would take a good part of the whole time.
        std::process::exit(0)
    }
}

fn setting(name: &str) -> String {
    std::env::var(name)
        .unwrap_or_else(|_| fatal(&format!("print<congruent-diff> needs {name}: run congruent-diff")))
}
