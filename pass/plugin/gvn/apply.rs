//! Carries out a plan. Nothing here can fail, and nothing here decides.

use std::collections::BTreeSet;

use congruent_core::gvn::ir::{self, Op};
use congruent_core::gvn::{Change, Rewrite, Weakening};
use rustc_hash::FxHashMap;

use super::make::{Splits, make};
use super::read::Reading;
use super::{verify, weaken};
use crate::llvm::{Analyses, Block, Value};
use crate::pass::Changed;

/// A function whose plan has its new values and weakenings, and is ready for its rewrites.
pub struct Edit<'a> {
    pub reading: &'a Reading,
    pub splits: Splits,
    analyses: &'a Analyses,
    /// Whether each weakening is checked once it is made.
    is_verified: bool,
}

impl<'a> Edit<'a> {
    pub fn begin(
        reading: &'a mut Reading,
        analyses: &'a Analyses,
        rewrites: &[Rewrite],
        weakenings: &[Weakening],
        is_verified: bool,
    ) -> Self {
        let splits = make(reading, analyses, rewrites.iter().filter_map(|rewrite| rewrite.change.survivor()));
        let edit = Self { reading, splits, analyses, is_verified };
        weakenings.iter().for_each(|&weakening| edit.weaken(weakening));
        edit
    }

    pub fn value(&self, id: ir::Value) -> Value {
        self.reading.dictionary.value(id)
    }

    /// Round a loop, an early rewrite may count on a later one to take flags out of the way. So all that a `withheld`
    /// rewrite would have made unused loses its flags.
    pub fn allow_for(&self, withheld: &[Rewrite]) {
        let program = &self.reading.program;
        let lost = |rewrite: &Rewrite| match rewrite.change {
            Change::Replace { victim, .. } => Some(victim),
            Change::Operand { user, position, .. } => Some(program.operands(user)[position as usize]),
            _ => None,
        };
        let (mut pending, mut seen): (Vec<_>, BTreeSet<_>) =
            (withheld.iter().filter_map(lost).collect(), BTreeSet::new());
        while let Some(id) = pending.pop() {
            let op = program.op(id);
            if (op.is_pure() || matches!(op, Op::Phi | Op::Freeze | Op::Read | Op::Load)) && seen.insert(id) {
                self.weaken(Weakening::Strip(id));
                pending.extend(program.operands(id).iter().filter(|_| op != Op::Load));
            }
        }
    }

    fn weaken(&self, weakening: Weakening) {
        let instruction = |id| self.reading.dictionary.get(id).filter(|value| value.is_instruction());
        let (id, like) = match weakening {
            Weakening::Intersect { value, like } => (value, instruction(like)),
            Weakening::Strip(value) => (value, None),
        };
        let Some(value) = instruction(id) else { return };
        let before = self.is_verified.then(|| verify::Promises::of(value));
        match like {
            Some(like) => weaken::intersect(value, like),
            None => weaken::strip(value),
        }
        // The two may have had their arguments in opposite orders.
        if matches!(self.reading.program.op(id), Op::Commutative | Op::Overflow(_)) {
            weaken::strip_arguments(value);
        }
        before.inspect(|before| before.confirm_weakened(value, like));
    }

    /// Redirects uses, and removes nothing.
    pub fn redirect(&self, rewrites: &[Rewrite]) {
        let same_user = |a: &Rewrite, b: &Rewrite| matches!((a.change, b.change), (Change::Operand { user, .. }, Change::Operand { user: next, .. }) if user == next);
        for group in rewrites.chunk_by(same_user) {
            match group[0].change {
                Change::Replace { victim, survivor } => self.replace(victim, survivor),
                Change::Operand { user, .. } => self.set_operands(user, group),
                Change::Erase { .. } | Change::Decide { .. } | Change::Skip { .. } => {}
            }
        }
    }

    fn replace(&self, victim: ir::Value, survivor: ir::Value) {
        let (lost, kept) = (self.value(victim), self.value(survivor));
        lost.replace_all_uses_with(kept);
        if self.reading.program.made(survivor) == Some(ir::Made::Phi) && kept.name().is_empty() {
            kept.inherit_name(lost);
        }
    }

    fn set_operands(&self, user: ir::Value, group: &[Rewrite]) {
        let instruction = self.value(user);
        let operands = group.iter().filter_map(|rewrite| match rewrite.change {
            Change::Operand { position, survivor, .. } => Some((position as usize, self.value(survivor))),
            _ => None,
        });
        if self.reading.program.op(user) != Op::Phi {
            return operands.for_each(|(position, operand)| instruction.set_operand(position, operand));
        }
        let sources = self.reading.cfg.predecessors(self.reading.program.block(user));
        let inputs: FxHashMap<Block, Value> = operands
            .map(|(position, input)| (self.splits.block(self.reading, sources[position]), input))
            .collect();
        for (entry, (_, from)) in instruction.incoming().enumerate() {
            if let Some(&input) = inputs.get(&from) {
                instruction.set_operand(entry, input);
            }
        }
    }

    /// Erases the victims of `rewrites` and folds their branches. No handle is of use after.
    pub fn finish(self, rewrites: &[Rewrite]) -> Changed {
        let (mut decided, mut skipped) = (Vec::new(), Vec::new());
        for rewrite in rewrites {
            match rewrite.change {
                Change::Replace { victim, .. } | Change::Erase { store: victim } => {
                    self.analyses.erase(self.value(victim))
                }
                Change::Decide { decision, slot } => decided.push((self.value(decision).block(), slot)),
                Change::Skip { header, decision, slot } => {
                    let from = self.value(decision).block().expect("a terminator is in a block");
                    let to = from.successors().nth(slot).expect("the decision has the slot");
                    skipped.push((self.splits.block(self.reading, header), from, to));
                }
                Change::Operand { .. } => {}
            }
        }
        if decided.is_empty() && skipped.is_empty() {
            return if self.splits.is_empty() { Changed::Instructions } else { Changed::SplitEdges };
        }
        for (block, slot) in decided {
            block.expect("a terminator is in a block").jump_always(slot);
        }
        for (header, from, to) in skipped {
            header.empty_and_jump_like(from, to);
        }
        self.analyses.remove_unreachable_blocks();
        Changed::Everything
    }
}
