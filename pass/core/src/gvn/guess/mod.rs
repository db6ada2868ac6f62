//! Optimism: guesses about the φs of loop headers, for the next sweep to confirm.
//!
//! Nothing here needs to be sound. A wrong guess costs one more sweep, and a missing one an equality.
//!
//! There are two guessers. [`speculate`] refines by rounds with all the algebra, so that constants, dead edges,
//! identities and congruence settle in one fixed point; it is cheap because it reads only what the φs feed, and
//! most loops settle in two rounds. Where that takes too many rounds, [`partition`] refines by Hopcroft's
//! smaller half, in O(e log e) whatever the loop.

mod evaluate;
mod express;
mod partition;
mod speculate;
mod wild;

use std::collections::BTreeMap;

use super::config::Level;
use super::ir::Value;
use super::numbering::Numbering;
use super::sweep::Sweep;
use super::terms::Term;

/// The values of a function that one guess pays for sweeping again.
const VALUES_PER_GUESS: usize = 300;

/// What a φ of a header is on every iteration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Guess {
    /// What it is on the first.
    Invariant,
    /// An earlier φ of its header, or an expression of such φs.
    Is(Term),
}

pub(crate) type Guesses = BTreeMap<Value, Guess>;

/// The guesses that the results of `sweep`, which had none, suggest.
pub(crate) fn guess(sweep: &mut Sweep) -> Guesses {
    let (level, known_terms) = (sweep.numbering.algebra.level, sweep.numbering.terms().len());
    let (mut guesses, is_settled) =
        if level == Level::Awz { (Guesses::new(), false) } else { speculate::guesses(sweep) };
    if !(is_settled && level == Level::Full) {
        for (phi, guess) in partition::guesses(&mut sweep.numbering, known_terms) {
            guesses.entry(phi).or_insert(guess);
        }
    }
    if sweep.numbering.bounds().chaos.strikes(2) {
        wild::add_guesses(&mut sweep.numbering, &mut guesses);
    }
    guesses
}

/// Whether `guesses` are likely to remove enough to pay for sweeping the whole function again. A recurrence that
/// repeats another always is. The other kinds seldom remove more than their own φ.
pub(crate) fn are_worth_a_sweep(numbering: &Numbering, guesses: &Guesses) -> bool {
    let repeats =
        |guess: &Guess| matches!(*guess, Guess::Is(term) if numbering.terms().leaf_value(term).is_some());
    let worth = if numbering.algebra.level == Level::Full { VALUES_PER_GUESS } else { usize::MAX };
    let pays = guesses.len().saturating_mul(worth) >= numbering.program().value_count()
        || guesses.values().any(repeats);
    numbering.bounds().chaos.pays(pays)
}
