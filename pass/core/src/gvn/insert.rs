//! Copying an instruction to the end of an edge into its block.

use super::algebra::Operands;
use super::bounds::Bound;
use super::ir::{Binary, Edge, Effects, Made, Op, Program, Value};
use super::numbering::Numbering;
use super::plan::Demand;

impl Numbering<'_> {
    /// A copy of `value` on the forward edge `edge`. Its operands must be at hand there, but for address
    /// arithmetic, which is copied too, `depth` steps deep.
    pub fn copy_to_edge(&mut self, value: Value, edge: Edge, depth: usize) -> Option<Value> {
        let source = self.cfg.terminated_by(edge.from);
        let terminator = self.program().values(source).next_back();
        if edge.is_back()
            || !self.bounds().allow(Bound::SwitchSlots, self.cfg.successors(source).len())
            || terminator.is_some_and(|last| self.program().effects(last).has(Effects::SEALS_BLOCK))
        {
            return None;
        }
        let originals = Operands::from_slice(self.program().operands(value));
        let operands: Option<Operands<Value>> =
            originals.iter().map(|&operand| self.hold_on_edge(operand, edge, depth)).collect();
        let (label, operands) = (self.program().label(value), operands?);
        let copy = self.make(Made::Copy(value), label, edge.from, &operands);
        for (&survivor, &victim) in
            operands.iter().zip(&originals).filter(|(held, original)| held != original)
        {
            self.demands.push(Demand::RefineAlong { survivor, victim, edge });
        }
        if label.op.is_pure() {
            let terms: Operands<_> = operands.iter().map(|&operand| self.term(operand)).collect();
            let built = self.algebra.build(label, &terms);
            let term = if built.exact { built.term } else { self.algebra.plain(label, &terms) };
            // A copy that serves a load may yet be abandoned, and no one else may come to rely on it.
            if self.cursor == value {
                self.lead(copy, term);
            } else {
                self.set_term(copy, term);
            }
        }
        Some(copy)
    }

    fn hold_on_edge(&mut self, value: Value, edge: Edge, depth: usize) -> Option<Value> {
        let value = self.resolved(value);
        let (op, home) = (self.program().op(value), self.program().block(value));
        if home < edge.join {
            return Some(value);
        }
        if op == Op::Phi && home == edge.join {
            return Some(self.edited_operands(value)[edge.position])
                .filter(|&input| input != Program::NOTHING);
        }
        let term = self.term(value);
        let built = self.translate(term, edge)?;
        if let Some((leader, _)) = self.available(built, edge.from) {
            return Some(leader);
        }
        let is_cheap = matches!(op, Op::Index | Op::Address | Op::Cast(_) | Op::Binary(Binary::Add));
        // It may have survived for its edited operands, and the facts that gave those need not hold on the edge.
        let may_copy = is_cheap && depth > 0 && self.is_host(value) && !self.has_substitutes(value);
        may_copy.then(|| self.copy_to_edge(value, edge, depth - 1))?
    }
}
