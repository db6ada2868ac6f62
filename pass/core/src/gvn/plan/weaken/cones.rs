//! Stripping cones, down to what is trusted.

use smallvec::SmallVec;

use super::{Pair, Weakener};
use crate::gvn::algebra::Operands;
use crate::gvn::ir::{Block, Op, Value};
use crate::gvn::plan::{Weakening, substituted_in};
use crate::ids::{Id, span};

/// How many values are trusted, and how many are stripped with regard to trust, for one demand.
const MAX_TRUSTED: usize = 24;
/// How many dominators are read for their branches.
const MAX_BLOCKS_ABOVE: usize = 16;

impl Weakener<'_, '_> {
    /// The values whose poison would reach the victim of `pair`, or a branch on the way to `block`.
    pub(super) fn trusted(&self, pair: Option<Pair>, block: Block) -> SmallVec<[Value; MAX_TRUSTED]> {
        let (program, cfg) = (self.program(), self.numbering.cfg);
        let mut trusted: SmallVec<[Value; MAX_TRUSTED]> = SmallVec::new();
        let mut add_strict_cone = |root: Value, limit: usize| {
            let mut next = trusted.len();
            trusted.push(root);
            while next < trusted.len() && trusted.len() < limit {
                let operands = program.operands(trusted[next]);
                trusted.extend_from_slice(match program.op(trusted[next]) {
                    Op::Binary(_) | Op::Compare(_) | Op::Cast(_) | Op::Index | Op::Address => operands,
                    Op::Select | Op::Branch | Op::Switch => &operands[..1],
                    _ => &[],
                });
                next += 1;
            }
            trusted.len()
        };
        let victim = pair.filter(|pair| pair.edge.is_none()).map(|pair| pair.victim);
        let mut count = victim.map_or(0, |victim| add_strict_cone(victim, MAX_TRUSTED));
        for above in
            cfg.dominators(block).skip(1).take(MAX_BLOCKS_ABOVE).filter_map(|above| program.decision(above))
        {
            count = add_strict_cone(above, count + 6);
        }
        // That the victim is replaced by the survivor is what is to be justified.
        trusted.retain(|value| Some(*value) != victim);
        trusted.iter_mut().for_each(|value| *value = self.numbering.resolved(*value));
        trusted
    }

    /// Strips the cone of `value` down to what is trusted.
    pub(super) fn strip(&mut self, value: Value, pair: Option<Pair>, block: Block) {
        let value = self.numbering.resolved(value);
        if self.cone_operands(value).is_none() {
            return;
        }
        let mut seen = self.trusted(pair, block);
        let (mut stack, limit) = (Operands::from_slice(&[value]), seen.len() + MAX_TRUSTED);
        while let Some(value) = stack.pop() {
            if seen.contains(&value) {
                continue;
            }
            // Behind a header lie earlier iterations, of which nothing is trusted.
            let is_carried = self.program().op(value) == Op::Phi
                && self.numbering.cfg.is_header(self.program().block(value));
            if is_carried || seen.len() >= limit {
                self.strip_wholly(value);
            } else if let Some(operands) = self.cone_operands(value) {
                seen.push(value);
                self.weakenings.push(Weakening::Strip(value));
                stack.extend(operands);
            }
        }
    }

    /// Strips `survivor`, even if it is a leaf, and all its cone.
    pub(super) fn give_up(&mut self, survivor: Value) {
        let survivor = self.numbering.resolved(survivor);
        self.weakenings
            .extend((self.program().op(survivor) == Op::Phi).then_some(Weakening::Strip(survivor)));
        self.strip_wholly(survivor);
    }

    pub(super) fn strip_wholly(&mut self, value: Value) {
        let mut stack = vec![value];
        while let Some(value) = stack.pop() {
            if let Some(operands) = self.cone_operands(value) {
                *self.is_stripped.grow_to(value) = true;
                self.weakenings.push(Weakening::Strip(value));
                stack.extend(operands);
            }
        }
    }

    /// What `value` is computed from in the rewritten function; none at the end of a cone.
    fn cone_operands(&self, value: Value) -> Option<Operands<Value>> {
        let (program, numbering) = (self.program(), &*self.numbering);
        let is_opened =
            program.op(value) == Op::Phi && self.opened.binary_search(&program.block(value)).is_ok();
        if program.op(value).is_constant()
            || self.is_stripped.get(value) == Some(&true)
            || numbering.is_leaf(value) && !is_opened
        {
            return None;
        }
        let operands = if program.op(value) == Op::Phi {
            self.arms(value)
        } else {
            Operands::from_slice(program.operands(value))
        };
        Some(
            operands
                .into_iter()
                .chain(substituted_in(&self.substituted, value))
                .map(|operand| numbering.resolved(operand))
                .collect(),
        )
    }

    /// A branch is never taken on poison, but fast-math flags may change which way it goes.
    pub(super) fn make_exact(&mut self, first: Block, last: Block) {
        let blocks = span(first.index()..last.index() + 1);
        let mut stack: Vec<Value> = blocks.filter_map(|block| self.program().decision(block)).collect();
        while let Some(value) = stack.pop().map(|value| self.numbering.resolved(value)) {
            let (label, block) = (self.program().label(value), self.program().block(value));
            let floor = self.exact_from.grow_to(value);
            if block < first || floor.is_some_and(|floor| floor <= first) {
                continue;
            }
            *floor = Some(first);
            let is_float =
                matches!(label.op, Op::Phi | Op::Select) && self.program().type_info(label.ty).width == 0;
            if is_float || matches!(label.op, Op::Pure | Op::Commutative | Op::Read) {
                self.weakenings.push(Weakening::Strip(value));
            }
            stack.extend_from_slice(self.program().operands(value));
        }
    }
}
