//! Stripping cones, down to what is trusted.

use smallvec::SmallVec;

use super::{Pair, Weakener};
use crate::gvn::algebra::Operands;
use crate::gvn::bounds::Bound;
use crate::gvn::ir::{Block, Op, Value};
use crate::gvn::plan::Weakening;

impl Weakener<'_, '_> {
    /// The values whose poison would reach the victim of `pair`, or a branch on the way to `block`.
    pub(super) fn trusted(&self, pair: Option<Pair>, block: Block) -> SmallVec<[Value; 24]> {
        let (program, cfg, bounds) = (self.program(), self.numbering.cfg, self.numbering.bounds());
        let mut trusted: SmallVec<[Value; 24]> = SmallVec::new();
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
        let mut count =
            victim.map_or(0, |victim| add_strict_cone(victim, bounds.limit(Bound::TrustedValues)));
        for above in bounds
            .take(Bound::TrustedBranches, cfg.dominators(block).skip(1))
            .filter_map(|above| program.decision(above))
        {
            count = add_strict_cone(above, count + 6);
        }
        // That the victim is replaced by the survivor is what is to be justified.
        trusted.retain(|value| Some(*value) != victim);
        // Poison in one lane reaches only that lane of the victim, and the survivor may take it to another.
        trusted.retain(|value| !program.type_info(program.label(*value).ty).is_vector);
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
        let (mut stack, limit) = (
            Operands::from_slice(&[value]),
            seen.len() + self.numbering.bounds().limit(Bound::TrustedValues),
        );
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

    /// Strips all the cone of `value`.
    pub(super) fn strip_wholly(&mut self, value: Value) {
        let mut stack = vec![self.numbering.resolved(value)];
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
        Some(if program.op(value) == Op::Phi { self.arms(value) } else { numbering.edited_operands(value) })
    }
}
