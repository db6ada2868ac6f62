//! Whether a group of a reduction pays.
//!
//! Each operation that goes or comes is weighed by how often its block runs, or for size by 1. A loop that gets more
//! live values than the target has registers pays a load and a store in each iteration for each one that it gained.

use std::collections::BTreeMap;

use congruent_core::ids::IdVec;
use congruent_core::lists::Lists;
use congruent_core::sr::{self, Group, Loop, Node, Op, Operand, Plan, Upkeep};
use rustc_hash::FxHashSet;

use super::read::Reading;
use super::target::Target;
use crate::llvm::{Type, Value};

/// In time, what goes must cost this many times what comes, as frequencies are mostly guesses.
const MARGIN: f64 = 1.25;
/// The registers that a loop needs for values that live within one iteration.
const SCRATCH_REGISTERS: u32 = 4;
/// A load and a store.
const SPILL: f64 = 2.0;

/// The costs of a group, for one call of the function.
#[derive(Clone, Copy, Debug, Default)]
pub struct Balance {
    pub in_size: bool,
    /// Of the operations that go.
    pub saved: f64,
    /// Of the operations that come.
    pub spent: f64,
    /// Of the values that no longer fit in registers.
    pub spilled: f64,
}

impl Balance {
    pub fn pays(&self) -> bool {
        self.beats(self.spent + self.spilled)
    }

    /// Whether it would pay, were there enough registers.
    pub fn pays_without_spills(&self) -> bool {
        self.beats(self.spent)
    }

    fn beats(&self, cost: f64) -> bool {
        self.saved > cost * if self.in_size { 1.0 } else { MARGIN }
    }
}

/// The registers of one kind in one loop: those for vectors, or else for integers.
type Bank = (Loop, bool);

/// Weighs the groups of one plan.
pub struct Scales<'a> {
    reading: &'a Reading,
    plan: &'a Plan,
    target: &'a Target<'a>,
    /// The blocks of each loop that are in no inner one.
    blocks: Lists<Loop, sr::Block>,
    /// The registers that are still free, in the banks that have been counted.
    free: BTreeMap<Bank, i64>,
    /// Whether something other than a φ reads each temporary.
    is_step: IdVec<sr::Temporary, bool>,
}

impl<'a> Scales<'a> {
    pub fn new(reading: &'a Reading, plan: &'a Plan, target: &'a Target<'a>) -> Self {
        let (program, flow) = (&reading.program, reading.program.flow());
        let blocks =
            Lists::grouped(flow.loops().len(), flow.blocks().map(|block| (flow.loop_of(block), block)));
        let mut is_step = IdVec::filled(plan.temporaries.len(), false);
        for upkeep in plan.temporaries.as_slice() {
            for &operand in upkeep.operands() {
                if let (Upkeep::Beside { node, .. }, Operand::Temporary(read)) = (upkeep, operand) {
                    is_step[read] |= program[*node].op != Op::Phi;
                }
            }
        }
        Self { reading, plan, target, blocks, free: BTreeMap::new(), is_step }
    }

    /// The balance of `group`. If it pays, its registers are taken.
    pub fn weigh(&mut self, group: &Group) -> Balance {
        let Reading { program, origins, .. } = self.reading;
        let old = |&node: &Node| match program[node].op {
            Op::Phi => 0.0,
            op => f64::from(self.target.operation(origins[node], op)) * self.weight(program[node].block),
        };
        let mut balance = Balance {
            in_size: self.target.in_size,
            saved: group.useless.iter().map(old).sum(),
            spent: group.temporaries.iter().map(|&new| self.upkeep(&self.plan.temporaries[new])).sum(),
            spilled: 0.0,
        };
        let gained = self.registers_gained(group);
        for (&bank, &gain) in &gained {
            let excess = (gain - self.free(bank).max(0)).max(0);
            balance.spilled += excess as f64 * SPILL * self.weight(program.flow().header(bank.0));
        }
        for (bank, gain) in gained.into_iter().filter(|_| balance.pays()) {
            self.free.entry(bank).and_modify(|free| *free -= gain);
        }
        balance
    }

    fn weight(&self, block: sr::Block) -> f64 {
        if self.target.in_size {
            1.0
        } else {
            self.target.analyses.frequency(self.reading.skeleton.blocks[block])
        }
    }

    fn upkeep(&self, upkeep: &Upkeep) -> f64 {
        let Reading { program, types, .. } = self.reading;
        match upkeep {
            Upkeep::Beside { node, .. } => {
                // A φ takes no time, but an instruction to set it up.
                let is_free = program[*node].op == Op::Phi && !self.target.in_size;
                let cost = if is_free { 0 } else { self.target.addition(types[program[*node].ty]) };
                f64::from(cost) * self.weight(program[*node].block)
            }
            Upkeep::Before { region, ty, factors } => {
                let cost = |&factor: &Operand| {
                    let constant = if let Operand::Constant(bits) = factor { Some(bits) } else { None };
                    f64::from(self.target.multiplication(types[*ty], constant))
                };
                let header = program.flow().header(*region);
                let ways_in = program.flow().predecessors(header).iter().filter(|&&from| from < header);
                factors[1..].iter().map(cost).sum::<f64>()
                    * ways_in.map(|&from| self.weight(from)).sum::<f64>()
            }
        }
    }

    /// How many more registers are live throughout each loop: new φs and steps, less the φs that go.
    fn registers_gained(&self, group: &Group) -> BTreeMap<Bank, i64> {
        let Reading { program, types, .. } = self.reading;
        let carried = |node: Node| {
            let region = program.flow().loop_headed_by(program[node].block);
            Some((region.filter(|_| program[node].op == Op::Phi)?, program[node].ty))
        };
        let new = group.temporaries.iter().filter_map(|&new| match self.plan.temporaries[new] {
            Upkeep::Beside { node, .. } => carried(node),
            Upkeep::Before { region, ty, .. } => self.is_step[new].then_some((region, ty)),
        });
        let old =
            group.useless.iter().filter(|&&node| !program[node].is_latent).filter_map(|&node| carried(node));
        let mut gained = BTreeMap::new();
        for ((region, ty), sign) in new.map(|new| (new, 1)).chain(old.map(|old| (old, -1))) {
            *gained.entry((region, is_vector(types[ty]))).or_default() +=
                sign * i64::from(self.target.registers(types[ty]));
        }
        gained
    }

    fn free(&mut self, bank: Bank) -> i64 {
        let free = self.free.get(&bank).copied().unwrap_or_else(|| self.count_free(bank));
        *self.free.entry(bank).or_insert(free)
    }

    /// The registers left by a loop's φs and by the invariants that it reads. About half survive a call.
    fn count_free(&self, (region, for_vectors): Bank) -> i64 {
        let (skeleton, flow) = (&self.reading.skeleton, self.reading.program.flow());
        let instructions =
            || self.blocks[region].iter().flat_map(|&block| skeleton.blocks[block].instructions());
        let is_invariant = |&value: &Value| {
            !value.is_constant() && !flow.contains(region, flow.loop_of(skeleton.home(value)))
        };
        let read = instructions().filter(|user| !user.is_phi()).flat_map(Value::operands);
        let phis = skeleton.blocks[flow.header(region)].instructions().take_while(|value| value.is_phi());
        let is_in_bank = |ty: Type| {
            if for_vectors {
                is_vector(ty) || ty.is_float()
            } else {
                ty.is_pointer() || ty.integer_width().is_some()
            }
        };
        let mut seen = FxHashSet::default();
        let live = phis
            .chain(read.filter(is_invariant))
            .filter(|&value| is_in_bank(value.ty()) && seen.insert(value));
        let live: u32 = live.map(|value| self.target.registers(value.ty())).sum();
        let all = self.target.analyses.register_count(for_vectors);
        let usable = if instructions().any(Value::calls_function) {
            all / 2
        } else {
            all.saturating_sub(SCRATCH_REGISTERS)
        };
        i64::from(usable) - i64::from(live)
    }
}

fn is_vector(ty: Type) -> bool {
    ty.lane() != ty
}
