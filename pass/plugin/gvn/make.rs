//! Adds to the function the values that the solver made.

use std::collections::{BTreeMap, BTreeSet};

use congruent_core::gvn::ir::{self, Made, Program};
use rustc_hash::FxHashMap;

use super::read::Reading;
use super::weaken::forget_place;
use crate::llvm::{Analyses, Block, Builder, Value};

/// The blocks that now stand for edge blocks.
#[derive(Default)]
pub struct Splits(BTreeMap<ir::Block, Block>);

impl Splits {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The function's block that control is last in when it leaves `block`.
    pub fn block(&self, reading: &Reading, block: ir::Block) -> Block {
        let source =
            || reading.cfg.source(reading.cfg.terminated_by(block)).expect("an edge block follows a source");
        self.0.get(&block).copied().unwrap_or_else(|| reading.blocks[source()])
    }

    fn split(&mut self, reading: &Reading, analyses: &Analyses, block: ir::Block) {
        let from = reading.cfg.terminated_by(block);
        if from != block && !self.0.contains_key(&block) {
            let slot = reading.cfg.successors(from).iter().position(|&next| next == block);
            self.0.insert(
                block,
                analyses
                    .split_edge(self.block(reading, from), slot.expect("a branch leads to its edge block")),
            );
        }
    }
}

/// Makes the values among `wanted` that do not exist yet, and those that they need.
pub fn make(reading: &mut Reading, analyses: &Analyses, wanted: impl Iterator<Item = ir::Value>) -> Splits {
    let (needed, mut splits) = (needed(&reading.program, wanted), Splits::default());
    for (&id, &made) in &needed {
        if matches!(made, Made::Copy(_)) {
            splits.split(reading, analyses, reading.program.block(id));
        }
    }
    let (phis, others): (Vec<_>, Vec<_>) = needed.into_iter().partition(|&(_, made)| made == Made::Phi);
    for &(id, made) in phis.iter().chain(&others) {
        let value = instruction(reading, &splits, id, made);
        reading.dictionary.set(id, value);
    }
    phis.into_iter().for_each(|(phi, _)| fill_phi(reading, &splits, phi));
    splits
}

/// The made values that `wanted` leads to. But for φs, each comes after its operands.
fn needed(program: &Program, wanted: impl Iterator<Item = ir::Value>) -> BTreeMap<ir::Value, Made> {
    let mut stack: Vec<_> = wanted.filter(|&id| program.made(id).is_some()).collect();
    let mut seen = BTreeSet::new();
    while let Some(id) = stack.pop() {
        if program.made(id).is_some() && seen.insert(id) {
            stack.extend_from_slice(program.operands(id));
        }
    }
    seen.into_iter().filter_map(|id| Some((id, program.made(id)?))).collect()
}

fn instruction(reading: &Reading, splits: &Splits, id: ir::Value, made: Made) -> Value {
    let (program, dictionary) = (&reading.program, &reading.dictionary);
    let (block, ty) = (splits.block(reading, program.block(id)), dictionary.ty(program.label(id).ty));
    let operand = |position: usize| dictionary.value(program.operands(id)[position]);
    match made {
        Made::Phi => Builder::phi(block, ty),
        Made::Select(before) => dictionary.value(before).select_before(operand(0), operand(1), operand(2)),
        Made::Piece { after, offset } => dictionary.value(after).piece(operand(0), offset, ty),
        Made::Copy(original) => {
            let copy = dictionary.value(original).copy_to_end(block);
            forget_place(copy);
            (0..program.operands(id).len())
                .for_each(|position| copy.set_operand(position, operand(position)));
            copy
        }
    }
}

fn fill_phi(reading: &Reading, splits: &Splits, id: ir::Value) {
    let (phi, join) = (reading.dictionary.value(id), reading.program.block(id));
    let sources = reading.cfg.predecessors(join).iter().map(|&from| splits.block(reading, from));
    let inputs: FxHashMap<Block, ir::Value> =
        sources.zip(reading.program.operands(id).iter().copied()).collect();
    for from in splits.block(reading, join).edges_in() {
        let input = inputs.get(&from).filter(|&&input| input != Program::NOTHING);
        phi.add_incoming(
            input.map_or_else(|| phi.ty().poison(), |&input| reading.dictionary.value(input)),
            from,
        );
    }
}
