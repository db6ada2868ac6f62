//! Temporaries while they are being found. A draft may turn out to be another value.

use crate::ids::IdVec;
use crate::sr::components::components;
use crate::sr::{Op, Operand, Plan, Program, Replacement, Temporary, Upkeep};

#[derive(Clone)]
enum Draft {
    Open,
    Same(Operand),
    Kept(Upkeep),
}

/// The drafts, which are numbered apart from the plan's temporaries.
#[derive(Default)]
pub struct Drafts(IdVec<Temporary, Draft>);

impl Drafts {
    pub fn open(&mut self) -> Temporary {
        self.0.push(Draft::Open)
    }

    pub fn equate(&mut self, draft: Temporary, value: Operand) {
        self.0[draft] = Draft::Same(value);
    }

    pub fn keep(&mut self, draft: Temporary, upkeep: Upkeep) {
        self.0[draft] = Draft::Kept(upkeep);
    }

    /// The plan that has a temporary for each draft that is not another value.
    pub fn into_plan(self, program: &Program, mut replacements: Vec<Replacement>) -> Plan {
        let order =
            components(self.0.len(), |draft| self.reads_first(program, draft).iter().filter_map(temporary));
        let mut drafts = self.0;
        let mut settled = IdVec::filled(drafts.len(), Operand::Constant(0));
        let mut plan = Plan::default();
        let settle =
            |settled: &IdVec<_, _>, value: Operand| temporary(&value).map_or(value, |draft| settled[draft]);
        for &draft in order.items() {
            settled[draft] = match std::mem::replace(&mut drafts[draft], Draft::Open) {
                Draft::Open => unreachable!("every request is answered"),
                Draft::Same(value) => settle(&settled, value),
                Draft::Kept(upkeep) => Operand::Temporary(plan.temporaries.push(upkeep)),
            };
        }
        let operands = plan.temporaries.as_mut_slice().iter_mut().flat_map(Upkeep::operands_mut);
        for value in operands.chain(replacements.iter_mut().map(|replacement| &mut replacement.by)) {
            *value = settle(&settled, *value);
        }
        Plan { replacements, ..plan }
    }

    /// The values that must be computed before `draft`.
    fn reads_first(&self, program: &Program, draft: Temporary) -> &[Operand] {
        match &self.0[draft] {
            Draft::Kept(Upkeep::Beside { node, .. }) if program[*node].op == Op::Phi => &[],
            Draft::Kept(upkeep) => upkeep.operands(),
            Draft::Same(value) => std::slice::from_ref(value),
            Draft::Open => &[],
        }
    }
}

fn temporary(value: &Operand) -> Option<Temporary> {
    if let Operand::Temporary(draft) = *value { Some(draft) } else { None }
}
