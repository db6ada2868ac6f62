//! New φs that repeat φs that the function has, or has been given for another read.
//!
//! Terms find such a φ at a plain join. Round a loop they cannot, so each new φ is first taken to be an older
//! one with its first input, and then the pairs whose other inputs differ are parted, until none does.

use std::collections::BTreeMap;

use crate::gvn::bounds::Bound;
use crate::gvn::ir::{Block, Value};
use crate::gvn::numbering::Numbering;

/// The made φs that stay, by their blocks and first inputs.
#[derive(Default)]
pub(super) struct MadePhis(BTreeMap<(Block, Value), Value>);

impl MadePhis {
    /// The older φ that each of `phis` repeats. They are in the order of their blocks.
    pub fn repeats(&self, numbering: &mut Numbering, phis: &[Value]) -> BTreeMap<Value, Value> {
        let mut older = BTreeMap::new();
        let (program, cfg) = (numbering.program(), numbering.cfg);
        if !phis.iter().any(|&phi| cfg.is_header(program.block(phi))) {
            return older;
        }
        for &phi in phis {
            let (join, first) = (program.block(phi), input(numbering, &older, phi, 0));
            let has_first = |&own: &Value| numbering.resolved(program.operands(own)[0]) == first;
            let made = self.0.get(&(join, first)).copied();
            let found = made
                .or_else(|| numbering.bounds().take(Bound::PhisOfJoin, program.phis(join)).find(has_first));
            let is_usable = |&old: &Value| {
                numbering.resolved(old) == old
                    && !program.is_approximate(old)
                    && program.label(old) == program.label(phi)
            };
            older.extend(found.filter(is_usable).map(|old| (phi, old)));
        }
        loop {
            let before = older.len();
            for &phi in phis {
                let inputs = numbering.program().operands(phi).len();
                let has_time = numbering.budget.spend(inputs);
                let agrees = |old| {
                    (0..inputs)
                        .all(|at| input(numbering, &older, phi, at) == input(numbering, &older, old, at))
                };
                if older.get(&phi).is_some_and(|&old| !(has_time && agrees(old))) {
                    older.remove(&phi);
                }
            }
            if older.len() == before {
                return older;
            }
        }
    }

    pub fn add(&mut self, numbering: &Numbering, phi: Value) {
        let first = numbering.resolved(numbering.program().operands(phi)[0]);
        self.0.insert((numbering.program().block(phi), first), phi);
    }
}

fn input(numbering: &Numbering, older: &BTreeMap<Value, Value>, phi: Value, position: usize) -> Value {
    let input = numbering.resolved(numbering.program().operands(phi)[position]);
    older.get(&input).copied().unwrap_or(input)
}
