//! That each value is what its class says, given that its operands are.

use std::collections::BTreeMap;

use super::guards::Guard;
use super::{Checker, Verdict, require};
use crate::gvn::evidence::{Formula, Kind};
use crate::gvn::ir::{Edge, Label, Op, Predicate, Program, Value};
use crate::gvn::rule::Rule;

/// How deep below a formula the φs of its home may lie.
const MAX_DEPTH: u32 = 300;

impl Checker<'_> {
    /// Lets two pointers or floating-point numbers be the same once they compare equal, where the oracle agrees.
    pub(super) fn admit_substitutions(&mut self) {
        for &(lost, kept) in &self.evidence.substitutions {
            if self.oracle.may_substitute(lost, kept) {
                let pair = [self.class(lost), self.class(kept)];
                let unequal = Op::Compare(Predicate(Predicate::LESS | Predicate::GREATER));
                let cases = [
                    self.formulas.apply(Label::new(unequal, Program::VOID), &pair),
                    self.formulas.same(pair[0], pair[1]),
                ];
                let axiom = self.formulas.any(&cases);
                for side in pair {
                    self.guards.axioms.entry(side).or_default().push(axiom);
                }
            }
        }
    }

    /// Lets an approximation that stands for another operation be its own operation. It is later shown to be no
    /// looser than the other.
    pub(super) fn admit_instances(&mut self) {
        for &instance in self.evidence.instances.values().flatten() {
            let label = self.program.label(instance);
            if label.op.is_pure() {
                let (own, operands) = (self.class(instance), self.operand_classes(instance));
                let operation = self.formulas.apply(label, &operands);
                let axiom = self.formulas.same(own, operation);
                for subject in operands.into_iter().chain([own]) {
                    let axioms = self.guards.axioms.entry(subject).or_default();
                    axioms.extend((!axioms.contains(&axiom)).then_some(axiom));
                }
            }
        }
    }

    /// What holds just before `value`.
    pub(super) fn before(&self, value: Value) -> Guard {
        self.guards.before(self.program, value, self.holder(value))
    }

    pub(super) fn confirm_class(&mut self, value: Value) -> Verdict {
        if !self.guards.is_live[self.program.block(value)] {
            return Ok(());
        }
        self.confirm_hints(value)?;
        let (class, label) = (self.class(value), self.program.label(value));
        if let Kind::Leaf(own) | Kind::Constant(own) = self.formulas.kind(class)
            && own == value
        {
            return Ok(());
        }
        require(self.formulas.ty(class) == label.ty, "its class has another type")?;
        let stays = !self.fates.contains_key(&value);
        require(
            !(stays && self.program.is_approximate(value)),
            "an approximation that stays equals no other",
        )?;
        match label.op {
            _ if self.evidence.questions.contains_key(&value) => self.confirm_simplified(value),
            Op::Phi => self.confirm_phi(value),
            Op::Freeze => self.confirm_freeze(value),
            Op::Load | Op::Read => self.confirm_read(value),
            op if op.is_pure() => {
                let operands = self.operand_classes(value);
                let own = self.formulas.apply(label, &operands);
                let folded = self.folded(label, &operands);
                let is_defined = |value| matches!(self.program.op(value), Op::Integer | Op::Constant);
                let is_settled =
                    folded.and_then(|folded| self.formulas.integer(self.program, folded)).is_some()
                        && self.constant(class).is_some()
                        && operands.iter().all(|&operand| self.constant(operand).is_some_and(is_defined));
                let at = self.before(value);
                let result = folded.filter(|&folded| folded == class || is_settled).unwrap_or(own);
                // A wrong constant does no harm where the guards on an operand contradict each other.
                let holds = self.equal(result, class, at)
                    || is_settled && label.op.has_rules() && self.equal(own, class, at);
                require(holds, "some operands give it another result")
            }
            _ => Err("an instruction of its kind equals no other"),
        }
    }

    fn confirm_hints(&mut self, value: Value) -> Verdict {
        if let Some(&address) = self.evidence.addresses.get(&value)
            && let Some(pointer) = self.pointer(value)
        {
            let pointer = self.class(pointer);
            require(self.equal(pointer, address, self.before(value)), "its address is taken for another")?;
        }
        for (&(_, position), &hint) in self.evidence.inputs.range((value, 0)..(value, usize::MAX)) {
            let from = self.cfg.predecessors(self.program.block(value))[position];
            let input = self.class(self.program.operands(value)[position]);
            let holds = !self.guards.is_live[from] || self.equal(input, hint, self.guards.at_end[from]);
            require(holds, "one of its inputs is taken for another")?;
        }
        Ok(())
    }

    fn confirm_simplified(&mut self, value: Value) -> Verdict {
        let asked = &self.evidence.questions[&value];
        for (own, &operand) in self.operand_classes(value).into_iter().zip(asked) {
            let operand = self.class(operand);
            require(self.equal(own, operand, self.before(value)), "it was simplified on other operands")?;
        }
        let result = self.oracle.simplify(self.program, value, asked);
        require(
            result.is_some_and(|result| self.class(result) == self.class(value)),
            "it does not simplify so",
        )
    }

    fn confirm_phi(&mut self, phi: Value) -> Verdict {
        let (class, join) = (self.class(phi), self.program.block(phi));
        let survivor = self.fates.get(&phi).filter(|fate| fate.rule == Rule::Undefined);
        let survivor = survivor.and_then(|fate| fate.change.survivor());
        for (edge, input) in self.cfg.edges(join).zip(self.operand_classes(phi)) {
            if !self.guards.is_live[edge.from] || input == class && !edge.is_back() {
                continue;
            }
            if let (Some(survivor), Kind::Constant(constant)) = (survivor, self.formulas.kind(input))
                && matches!(self.program.op(constant), Op::Undef | Op::Poison)
            {
                let is_poison = self.program.op(constant) == Op::Poison;
                let is_host = self.program.made(survivor).is_none();
                require(
                    is_poison || is_host && self.oracle.is_never_poison(survivor),
                    "undef may become poison",
                )?;
                continue;
            }
            let expected =
                self.translate(class, edge).ok_or("its class has no meaning on one of its edges")?;
            let reason = if edge.is_back() {
                "a back edge brings another value"
            } else {
                "an edge brings another value"
            };
            require(self.equal(input, expected, self.guards.at_end[edge.from]), reason)?;
        }
        Ok(())
    }

    /// A freeze may become an earlier one of the same value, or an operand that is never poison.
    fn confirm_freeze(&mut self, freeze: Value) -> Verdict {
        let survivor = self.fates.get(&freeze).and_then(|fate| fate.change.survivor());
        let survivor = survivor.ok_or("a freeze that stays equals no other")?;
        let (frozen, kept) = (self.operand_classes(freeze)[0], self.class(survivor));
        let is_twin = self.program.op(survivor) == Op::Freeze && self.operand_classes(survivor)[0] == frozen;
        let is_host = self.program.made(survivor).is_none();
        let holds = is_twin || kept == frozen && is_host && self.oracle.is_never_poison(survivor);
        require(holds && kept == self.class(freeze), "it freezes another value, or one that may be poison")
    }

    /// What the oracle makes of `label` on `operands`, if they are constants.
    fn folded(&mut self, label: Label, operands: &[Formula]) -> Option<Formula> {
        let constants: Vec<Value> =
            operands.iter().map(|&operand| self.constant(operand)).collect::<Option<_>>()?;
        let result = label.op.is_pure().then(|| self.oracle.fold(self.program, label, &constants))??;
        Some(self.class(result))
    }

    /// What `formula`, at the top of a block, was at the start of `edge`; none if the block computes a part of it.
    pub(super) fn translate(&mut self, formula: Formula, edge: Edge) -> Option<Formula> {
        self.translate_part(formula, edge, &mut BTreeMap::new(), MAX_DEPTH)
    }

    fn translate_part(
        &mut self,
        formula: Formula,
        edge: Edge,
        known: &mut BTreeMap<Formula, Formula>,
        depth: u32,
    ) -> Option<Formula> {
        if self.formulas.home(formula) < edge.join {
            return Some(formula);
        }
        match self.formulas.kind(formula) {
            _ if known.contains_key(&formula) => Some(known[&formula]),
            Kind::Phi(join) if join == edge.join => {
                let input = self.formulas.operands(formula).get(edge.position).copied();
                input.filter(|&input| self.formulas.ty(input) != Program::VOID)
            }
            Kind::Leaf(phi) if self.program.op(phi) == Op::Phi && self.program.block(phi) == edge.join => {
                let hint = self.evidence.inputs.get(&(phi, edge.position)).copied();
                Some(hint.unwrap_or_else(|| self.class(self.program.operands(phi)[edge.position])))
            }
            Kind::Apply(label) => {
                let mut operands = self.formulas.operands(formula).to_vec();
                for operand in &mut operands {
                    *operand = self.translate_part(*operand, edge, known, depth.checked_sub(1)?)?;
                }
                let result =
                    self.folded(label, &operands).unwrap_or_else(|| self.formulas.apply(label, &operands));
                Some(*known.entry(formula).or_insert(result))
            }
            _ => None,
        }
    }
}
