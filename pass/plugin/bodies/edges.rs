//! The edges out of a block, in an order that depends on what takes them and not on how they are listed.

use congruent_core::sequence::{Edge, Kind, Operation};

use super::annotations::MUST_PROGRESS;
use super::{Reader, Tag, Weight};
use crate::llvm::{Block, Described, Metadata, Opcode};

/// The position of a block among those of its function that have an address.
pub fn address_ordinal(block: Block) -> u64 {
    let earlier = block.function().blocks().take_while(|&other| other != block);
    earlier.filter(|other| other.has_address()).count() as u64
}

impl Reader<'_> {
    /// Adds a statement for the properties of the loop that `latch` closes, if any may bear on a result.
    ///
    /// Gates do not tell apart two loops that run equally often, so the body is then rigid.
    pub(super) fn loop_properties(&mut self, latch: &Described) {
        let mut properties = latch.value.loop_properties();
        properties.retain(|property| property.name() != MUST_PROGRESS);
        let counts = |property: &Metadata| {
            self.hints_bear_on_rounding || self.labels.counts(Weight::of_loop_property(&property.name()))
        };
        if properties.iter().any(counts) {
            let mut key = vec![Tag::LoopProperties as u64, latch.description.opcode as u64];
            // Beside such a property even a hint counts: `isvectorized` cancels a request to vectorise.
            key.extend(properties.into_iter().map(|property| u64::from(self.labels.metadata(property))));
            let operation = Operation::new(self.labels.of(&key), Kind::Test);
            self.reading.body.rigid = true;
            self.push(latch.value, operation);
        }
    }

    /// Reads a branch, a switch or an `indirectbr`. The label of a test has all its outcomes.
    pub(super) fn jump(&mut self, jump: &Described) {
        let Some(tested) = jump.value.tested() else { return };
        let block = jump.value.block().expect("an instruction in a block");
        let mut operand = self.operand(tested);
        let inverted = jump.description.opcode == Opcode::LLVMBr && std::mem::take(&mut operand.negated);
        self.operands.push(operand);
        let outcomes = self.outcomes(block);
        self.key.extend(outcomes.iter().map(|&(outcome, _)| u64::from(outcome)));
        // A test of poison is undefined, so a caller can tell whether it comes before or after an effect.
        let kind = match () {
            () if outcomes.is_empty() => Kind::Effect,
            () if self.labels.tests_may_move => Kind::Test,
            () => Kind::Partial,
        };
        let mut operation = self.operation(kind);
        operation.inverted = inverted;
        self.push(jump.value, operation);
    }

    pub(super) fn end_block(&mut self, block: Block) {
        let (outcomes, must_progress) = (self.outcomes(block), block.closes_finite_loop());
        let edge = |(outcome, target)| Edge { outcome, target: self.numbers[&target], must_progress };
        self.reading.body.end_block(outcomes.into_iter().map(edge));
    }

    fn outcomes(&mut self, block: Block) -> Vec<(u32, Block)> {
        let terminator = block.terminator();
        let opcode = terminator.opcode();
        let is_negated = opcode == Some(Opcode::LLVMBr)
            && terminator.tested().is_some_and(|test| self.operand(test).negated);
        let outcome = |(slot, target): (usize, Block)| {
            let word = match opcode {
                Some(Opcode::LLVMSwitch) if slot > 0 => terminator.case(slot).identity(),
                Some(Opcode::LLVMIndirectBr) => {
                    address_ordinal(target) << 1 | u64::from(target.has_address())
                }
                _ => slot as u64 ^ u64::from(is_negated),
            };
            (self.labels.of(&[Tag::Outcome as u64, word]), target)
        };
        let mut outcomes: Vec<_> = block.successors().enumerate().map(outcome).collect();
        outcomes.sort_by_key(|&(outcome, _)| outcome);
        outcomes
    }
}
