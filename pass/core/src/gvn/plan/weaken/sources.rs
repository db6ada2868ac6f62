//! Weakening the reads that answer a later one.

use super::Weakener;
use crate::gvn::ir::{Op, Value};
use crate::gvn::plan::Weakening;

impl Weakener<'_, '_> {
    pub(super) fn loosen_source(&mut self, source: Value, reader: Value, across_iterations: bool) {
        let is_kept = self.numbering.resolved(source) == source;
        if is_kept && self.program().label(source) == self.program().label(reader) {
            self.weakenings.push(Weakening::Intersect { value: source, like: reader });
            return self.strip_arguments(source, Some(reader).filter(|_| !across_iterations));
        }
        let mut stack = vec![source];
        while let Some(value) = stack.pop().map(|value| self.numbering.resolved(value)) {
            if std::mem::replace(self.is_source_stripped.grow_to(value), true) {
                continue;
            }
            match self.program().op(value) {
                Op::Load | Op::Read => self.weakenings.push(Weakening::Strip(value)),
                Op::Phi | Op::Select => stack.extend(self.arms(value)),
                _ if !self.numbering.is_host(value) => {
                    stack.extend_from_slice(self.program().operands(value))
                }
                _ => {}
            }
            self.strip_arguments(value, None);
        }
    }

    /// Unlike a load, a reading call may be given poison. Only an argument that `reader` has too, in the same
    /// iteration, keeps its flags.
    fn strip_arguments(&mut self, call: Value, reader: Option<Value>) {
        if self.program().op(call) == Op::Read {
            for (position, kept) in self.numbering.edited_operands(call).into_iter().enumerate() {
                let lost =
                    reader.map(|reader| self.numbering.resolved(self.program().operands(reader)[position]));
                if lost != Some(kept) {
                    self.strip_wholly(kept);
                }
            }
        }
    }
}
