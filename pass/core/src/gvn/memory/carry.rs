//! When a value is worth carrying round a loop in place of a load. A φ may cost a move, or a shuffle once the loop
//! is vectorised, and a load that folds into its user costs neither.

use super::search::{Finding, Visit};
use crate::gvn::algebra::Operands;
use crate::gvn::bounds::Bound;
use crate::gvn::ir::{Op, Value};
use crate::gvn::numbering::Numbering;

/// Whether `load`, in a header, should give way to the sources that `visits` found.
pub(super) fn pays_to_carry(numbering: &mut Numbering, load: Value, visits: &[Visit]) -> bool {
    let other_load = |visit: &Visit| match visit.finding {
        Finding::Read(source) if source != load => Some(source),
        _ => None,
    };
    let loads: Operands<Value> = visits.iter().filter_map(other_load).collect();
    if loads.is_empty() {
        return true;
    }
    if visits.iter().any(|visit| matches!(visit.finding, Finding::Stored(_))) {
        // A look back at a cell that may have been stored costs a move beside the store.
        let address = numbering.term(numbering.program().operands(load)[0]);
        return numbering.algebra.place(address).offset >= 0;
    }
    let goes_round_again =
        |visit: &Visit| visit.block == visits[0].block && matches!(visit.finding, Finding::From(_));
    !(visits[1..].iter().any(goes_round_again) || makes_phi_of_phi(numbering, load, &loads))
}

fn makes_phi_of_phi(numbering: &Numbering, load: Value, sources: &[Value]) -> bool {
    let (program, header) = (numbering.program(), numbering.program().block(load));
    let is_carrier = |value| program.op(value) == Op::Phi && program.block(value) == header;
    let bounds = numbering.bounds();
    let mut phis = bounds
        .take(Bound::PhisOfJoin, program.phis(header))
        .chain(bounds.take(Bound::PhisOfJoin, numbering.made_values().rev()));
    sources.iter().any(|&source| is_carrier(numbering.resolved(source)))
        || phis.any(|phi| is_carrier(phi) && program.operands(phi).contains(&load))
}
