//! `print<congruent-diff>`: compares the module with an older version, for `scripts/congruent-diff`.
//!
//! **Terms.** A *pair* is a symbol of the old version and the one that it became. Its members *differ* unless
//! they are sequence-congruent, when each other pair is taken as one symbol. A pair *may differ* if its members
//! do, or refer to a pair that may differ.
//!
//! **Invariant.** Pairing is a guess, but any pairing is sound: by induction over a run, pairs that may not differ
//! do the same. No step makes code better defined than it was, as an optimiser would, or it could hide an edit.
//!
//! The script names the old module in `CONGRUENT_DIFF_OLD`, and sets `CONGRUENT_DIFF_SOURCES` if it compiled both.
//! The result goes to stdout, as one JSON object for each symbol.

mod compare;
mod inline;
mod naming;
mod pairing;
mod promote;
mod report;
mod reword;

use std::io::Write;

use crate::llvm::{Module, OwnedModule, fatal};
use crate::pass::{Changed, ModulePass, Run};

/// The pass.
pub struct Diff;

impl ModulePass for Diff {
    fn run(&mut self, module: Module, _: &Run) -> Changed {
        let Ok(path) = std::env::var("CONGRUENT_DIFF_OLD") else {
            fatal(
                "print<congruent-diff> needs the old module's path in CONGRUENT_DIFF_OLD: run congruent-diff",
            );
        };
        let old = OwnedModule::load(&path, module).unwrap_or_else(|complaint| fatal(complaint.trim_end()));
        let new = OwnedModule::copy_of(module);
        let versions = [old.get(), new.get()];
        versions.into_iter().for_each(promote::prepare);
        let pairs = pairing::pair(versions);
        let are_sources = std::env::var_os("CONGRUENT_DIFF_SOURCES").is_some();
        let verdicts = compare::compare(versions, &pairs, are_sources);
        if let Err(error) = std::io::stdout().write_all(report::write(&pairs, &verdicts).as_bytes()) {
            fatal(&format!("print<congruent-diff> cannot write its result: {error}"));
        }
        Changed::Nothing
    }
}
