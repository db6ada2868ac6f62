//! Guesses without grounds, for chaos: the sweep must refute them, and keep nothing that rested on them.

use super::{Guess, Guesses};
use crate::gvn::algebra::Operands;
use crate::gvn::ir::Value;
use crate::gvn::numbering::Numbering;
use crate::gvn::terms::Term;

/// How many φs before one, and how many operations on each, it may be taken for.
const NEIGHBOURS: usize = 8;

/// Guesses that some φs of headers are invariant, or are an earlier φ or an operation on one.
pub(super) fn add_guesses(numbering: &mut Numbering, guesses: &mut Guesses) {
    let (cfg, chaos) = (numbering.cfg, &numbering.bounds().chaos);
    for header in cfg.blocks().filter(|&block| cfg.is_header(block)) {
        let phis: Operands<Value> = numbering.program().phis(header).collect();
        let leaves: Operands<Term> = phis.iter().map(|&phi| numbering.algebra.leaf(phi)).collect();
        let terms = numbering.terms();
        for (position, &phi) in phis.iter().enumerate().filter(|_| chaos.strikes(3)) {
            let earlier = &leaves[position.saturating_sub(NEIGHBOURS)..position];
            // The checker cannot follow a φ that is explained by itself, and no guesser proposes one.
            let is_older = |operand: &Term| terms.home(*operand) < header || earlier.contains(operand);
            let operations = |leaf| {
                let users = terms.users(leaf).take(NEIGHBOURS);
                users.filter(|&user| terms.op(user).is_pure() && terms.operands(user).iter().all(is_older))
            };
            let candidates: Vec<Term> = earlier
                .iter()
                .flat_map(|&leaf| operations(leaf).filter(|_| chaos.strikes(2)).chain([leaf]))
                .filter(|&term| terms.label(term).ty == numbering.program().label(phi).ty || chaos.strikes(8))
                .collect();
            let pick = chaos.below(candidates.len() + 1).and_then(|pick| candidates.get(pick));
            guesses.insert(phi, pick.map_or(Guess::Invariant, |&term| Guess::Is(term)));
        }
    }
}
