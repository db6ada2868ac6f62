//! The search for a counterexample to a claim.
//!
//! A *world* gives a sample to each free node of a cone, and results to the operations that are not known. The
//! search starts from a random one. While a guard is false or the claim holds, it picks one of those and changes
//! one sample below it, to a value that would set it right. If it finds a counterexample it tries a larger cone,
//! and a claim falls only when the largest has one.
//!
//! A world shows nothing if the claim or a guard rests there on an operation on constants whose result has no
//! sample: it is undefined, or has `undef` as an operand, or folds integers of unknown bits. Nor does it if that rests
//! on any operation on `poison`.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::Checker;
use super::arithmetic::{Sample, displace, is_undefined, mask, mix, operate, signed, width};
use super::cone::{Cone, Node};
use super::guards::{Guard, Guards};
use crate::gvn::evidence::{Formula, Kind};
use crate::gvn::ir::{Label, Op, Oracle, Program, Type, Value};
use crate::ids::Id;

const CONE_SIZES: [usize; 6] = [8, 32, 128, 512, 2048, 8192];
/// The size of a cone that has no guards.
const PLAIN_CONE_SIZE: usize = 256;
/// The changes in one try: a base, more for each guard, and a limit.
const STEPS: usize = 16;
const STEPS_PER_GUARD: usize = 8;
const MAX_STEPS: usize = 600;
/// How many random worlds a search starts from.
const TRIES: usize = 4;

type Samples = SmallVec<[Sample; 4]>;

/// The program's constants as samples, so that operations on them can be folded as the oracle folds them.
#[derive(Default)]
pub(super) struct Constants {
    by_sample: BTreeMap<(Type, Sample), Value>,
    count: usize,
    folds: BTreeMap<Sample, Option<Value>>,
    /// The first field of each pair that an operation with overflow was folded to.
    wrapped: BTreeMap<Sample, Sample>,
}

impl Constants {
    fn sample(program: &Program, value: Value) -> Sample {
        let label = program.label(value);
        let constant = program.constants()[label.detail as usize];
        let number = constant.number as Sample;
        let base = mix(0, constant.base.index() as Sample);
        let sample = if label.op == Op::Integer { number } else { displace(program, base, number) };
        sample & mask(width(program, label.ty))
    }

    /// The constant of type `ty` that has `sample`.
    pub fn find(&mut self, program: &Program, ty: Type, sample: Sample) -> Option<Value> {
        for constant in &program.constants()[self.count..] {
            let (value, label) = (constant.value, program.label(constant.value));
            let key = (label.ty, Self::sample(program, value));
            if label.op == Op::Integer || label.op == Op::Constant && !self.by_sample.contains_key(&key) {
                self.by_sample.insert(key, value);
            }
        }
        self.count = program.constants().len();
        self.by_sample.get(&(ty, sample)).copied()
    }
}

impl Checker<'_> {
    /// Whether `left` and `right` are equal at `at`.
    pub(super) fn equal(&mut self, left: Formula, right: Formula, at: Guard) -> bool {
        left == right || {
            let differ = self.formulas.differ(left, right);
            self.formulas.ty(left) == self.formulas.ty(right) && self.never(differ, at)
        }
    }

    /// Whether `condition` is false at `at`.
    pub(super) fn never(&mut self, condition: Formula, at: Guard) -> bool {
        for size in CONE_SIZES {
            let cone = self.cone(condition, at, size);
            let mut world = self.world(&cone);
            let (is_refuted, is_reached) = (world.find_other_than(0), world.is_reached);
            if !is_refuted {
                self.tally.sampled += 1;
                self.tally.unreached += u64::from(!is_reached);
                return true;
            }
            if !cone.is_cut {
                break;
            }
        }
        false
    }

    /// The sample that `formula` has whatever the guards, if it has but one.
    pub(super) fn only_sample(&mut self, formula: Formula) -> Option<Sample> {
        let cone = self.cone(formula, Guards::none(), PLAIN_CONE_SIZE);
        let mut world = self.world(&cone);
        world.restart();
        world.evaluate();
        let first = world.samples[cone.root];
        (world.grades[cone.root] != Grade::Meaningless && !world.find_other_than(first)).then_some(first)
    }

    fn world<'w>(&'w mut self, cone: &'w Cone) -> World<'w> {
        World {
            cone,
            program: self.program,
            oracle: self.oracle,
            constants: &mut self.constants,
            samples: vec![0; cone.nodes.len()],
            grades: vec![Grade::Exact; cone.nodes.len()],
            turns: vec![0; cone.nodes.len()],
            results: BTreeMap::new(),
            seed: cone.nodes.len() as Sample,
            is_reached: false,
        }
    }
}

/// How far a sample can be relied on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Grade {
    Exact,
    /// It is `undef` itself.
    Undef,
    /// It is `poison` itself.
    Poison,
    Meaningless,
}

struct World<'w> {
    cone: &'w Cone,
    program: &'w mut Program,
    oracle: &'w mut dyn Oracle,
    constants: &'w mut Constants,
    samples: Vec<Sample>,
    grades: Vec<Grade>,
    /// For a way, the position from which on it looks for a true path.
    turns: Vec<usize>,
    /// The chosen results of unknown operations, by [`Self::signature`].
    results: BTreeMap<Sample, Sample>,
    seed: Sample,
    /// Whether all guards have been true at once.
    is_reached: bool,
}

impl World<'_> {
    /// Whether it finds a world in which all guards are true and the root is not `usual`.
    fn find_other_than(&mut self, usual: Sample) -> bool {
        let cone = self.cone;
        let steps = MAX_STEPS.min(STEPS + STEPS_PER_GUARD * cone.guards.len() + cone.nodes.len() / 2);
        for step in 0..TRIES * steps {
            if step % steps == 0 {
                self.restart();
            }
            self.evaluate();
            let fails = |node: usize, failure| {
                self.samples[node] == failure || self.grades[node] == Grade::Meaningless
            };
            let mut wrong: SmallVec<[usize; 16]> =
                cone.guards.iter().copied().filter(|&guard| fails(guard, 0)).collect();
            self.is_reached |= wrong.is_empty() && self.grades[cone.root] != Grade::Meaningless;
            wrong.extend(fails(cone.root, usual).then_some(cone.root));
            let Some(node) = self.pick(&wrong) else { return true };
            self.steer(node, if node == cone.root { usual ^ 1 } else { 1 });
        }
        false
    }

    fn restart(&mut self) {
        self.results.clear();
        for (at, node) in self.cone.nodes.iter().enumerate() {
            self.turns[at] = self.random() as u16 as usize;
            self.samples[at] = match node.kind {
                Some(Kind::Constant(value)) => Constants::sample(self.program, value),
                Some(Kind::Number(number)) => number as Sample,
                _ => self.any_sample(node.width),
            } & mask(node.width);
        }
    }

    fn random(&mut self) -> Sample {
        self.seed = mix(self.seed, 0);
        self.seed
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> Option<T> {
        choices.get((self.random() as u32 as usize).checked_rem(choices.len())?).copied()
    }

    /// Any bits, a small number, or one near to where the sign changes.
    fn any_sample(&mut self, width: u32) -> Sample {
        let (bits, near) = (self.random(), (self.random() % 5).wrapping_sub(2));
        let choices = [bits, bits, bits, bits % 64, near, near.wrapping_add(1 << (width - 1))];
        self.pick(&choices).unwrap_or(bits)
    }

    fn inputs(&self, node: usize) -> Samples {
        self.cone.operands(node).iter().map(|&operand| self.samples[operand]).collect()
    }

    fn evaluate(&mut self) {
        for (at, node) in self.cone.nodes.iter().enumerate() {
            if let Some(kind) = node.kind {
                let inputs = self.inputs(at);
                (self.samples[at], self.grades[at]) =
                    (self.result(at, &inputs), self.grade(at, kind, &inputs));
            }
        }
    }

    fn grade(&mut self, at: usize, kind: Kind, inputs: &[Sample]) -> Grade {
        let operands = self.cone.operands(at);
        let worst = operands.iter().map(|&operand| self.grades[operand]).max().unwrap_or(Grade::Exact);
        let spoiled = |grade| if grade == Grade::Meaningless { grade } else { Grade::Exact };
        let picked = |chooser: usize, position: usize| {
            spoiled(self.grades[chooser]).max(self.grades[operands[position]])
        };
        match kind {
            Kind::Constant(value) if self.program.op(value) == Op::Undef => Grade::Undef,
            Kind::Constant(value) if self.program.op(value) == Op::Poison => Grade::Poison,
            Kind::Phi(_) | Kind::Choice => picked(operands[operands.len() - 1], self.chosen(at)),
            Kind::Apply(Label { op: Op::Select, .. }) => picked(operands[0], 1 + usize::from(inputs[0] == 0)),
            Kind::Apply(_) if operands.iter().any(|&operand| self.grades[operand] == Grade::Poison) => {
                Grade::Meaningless
            }
            Kind::Apply(label) if self.folds_beyond_samples(at, label, inputs) => Grade::Meaningless,
            _ => spoiled(worst),
        }
    }

    fn folds_beyond_samples(&mut self, at: usize, label: Label, inputs: &[Sample]) -> bool {
        let (operands, mut constants) = (self.cone.operands(at), SmallVec::<[Value; 4]>::new());
        for (&operand, &input) in operands.iter().zip(inputs) {
            match self.constants.find(self.program, self.cone.nodes[operand].ty, input) {
                _ if self.grades[operand] == Grade::Undef => {}
                Some(constant) => constants.push(constant),
                None => return false,
            }
        }
        let is_arithmetic = matches!(label.op, Op::Binary(_) | Op::Cast(_) | Op::Index)
            || matches!(label.op, Op::Compare(_))
                && self.program.type_info(self.cone.nodes[operands[0]].ty).width != 0;
        let mut numbers = constants.iter().skip(usize::from(label.op == Op::Index));
        let folded =
            matches!(label.op, Op::Pure | Op::Commutative).then(|| self.fold(at, label, inputs)).flatten();
        // The sample of a narrow vector whose lanes differ may be that of another constant.
        let is_ambiguous = |node: &Node| {
            matches!(node.kind, Some(Kind::Constant(value)) if self.program.op(value) == Op::Constant)
                && node.width < 32
        };
        constants.len() < operands.len()
            || operands.iter().any(|&operand| is_ambiguous(&self.cone.nodes[operand]))
            || folded.is_some_and(|result| matches!(self.program.op(result), Op::Undef | Op::Poison))
            || is_arithmetic
                && self.program.type_info(label.ty).width > 64
                && self.fold(at, label, inputs).is_some_and(|result| self.program.op(result) == Op::Constant)
            || matches!(label.op, Op::Overflow(_))
                && constants[..2].iter().any(|&number| self.program.op(number) == Op::Constant)
            || is_undefined(label.op, inputs, self.cone.nodes[at].width)
            || is_arithmetic
                && numbers.any(|&number| self.program.op(number) == Op::Constant)
                && self.fold(at, label, inputs).is_some()
    }

    fn is_fixed(&self, node: usize) -> bool {
        matches!(self.cone.nodes[node].kind, Some(Kind::Constant(_) | Kind::Number(_)))
    }

    fn result(&mut self, at: usize, inputs: &[Sample]) -> Sample {
        let node = &self.cone.nodes[at];
        let result = match node.kind {
            Some(Kind::Not) => (inputs[0] == 0).into(),
            Some(Kind::Same) => (inputs[0] == inputs[1]).into(),
            Some(Kind::All) => (!inputs.contains(&0)).into(),
            Some(Kind::Way(_)) => {
                let mut positions = (0..inputs.len()).map(|step| (self.turns[at] + step) % inputs.len());
                positions.find(|&position| inputs[position] != 0).map_or(0, |position| position as Sample + 1)
            }
            Some(Kind::Phi(_) | Kind::Choice) => inputs[self.chosen(at)],
            Some(Kind::Apply(label)) => self.known_result(at, label, inputs).unwrap_or_else(|| {
                let signature = self.signature(at, label, inputs);
                self.results.get(&signature).copied().unwrap_or(signature)
            }),
            _ => self.samples[at],
        };
        result & mask(node.width)
    }

    /// The position of the input that a φ takes. It passes over those of edges that are never taken.
    fn chosen(&self, phi: usize) -> usize {
        let (way, inputs) = self.cone.operands(phi).split_last().expect("a φ has a way");
        let first = self.samples[*way].saturating_sub(1) as u32 as usize;
        let mut positions = (0..inputs.len()).map(|step| (first + step) % inputs.len());
        positions.find(|&position| self.cone.nodes[inputs[position]].ty != Program::VOID).unwrap_or(0)
    }

    fn known_result(&mut self, at: usize, label: Label, inputs: &[Sample]) -> Option<Sample> {
        let first = self.cone.nodes[*self.cone.operands(at).first()?].ty;
        let may_fold = matches!(
            label.op,
            Op::Pure | Op::Commutative | Op::Overflow(_) | Op::FirstField | Op::Compare(_)
        );
        if let Some(&wrapped) = self.constants.wrapped.get(&inputs[0]).filter(|_| label.op == Op::FirstField)
        {
            return Some(wrapped);
        }
        let computed = operate(self.program, label, first, inputs);
        // Samples of narrow integers meet those of unrelated constants too easily.
        let compares_integers =
            matches!(label.op, Op::Compare(_)) && self.program.type_info(first).width != 0;
        let folded = (may_fold && !compares_integers).then(|| self.fold(at, label, inputs)).flatten();
        let folded = folded.map(|constant| Constants::sample(self.program, constant));
        if let Op::Overflow(_) = label.op {
            self.constants.wrapped.extend(folded.zip(computed));
        }
        folded.or(computed)
    }

    fn fold(&mut self, at: usize, label: Label, inputs: &[Sample]) -> Option<Value> {
        let types = self.cone.operands(at).iter().map(|&operand| self.cone.nodes[operand].ty);
        let constants = types.zip(inputs).map(|(ty, &input)| self.constants.find(self.program, ty, input));
        let constants: SmallVec<[Value; 4]> = constants.collect::<Option<_>>()?;
        let is_integer = |&value: &Value| self.program.op(value) == Op::Integer;
        match label.op {
            Op::Overflow(_) if !constants[..2].iter().all(is_integer) => return None,
            // A comparison without a type is the checker's own.
            Op::Compare(_) if label.ty == Program::VOID || constants.iter().all(is_integer) => return None,
            _ => {}
        }
        *self.constants.folds.entry(self.signature(at, label, inputs)).or_insert_with(|| {
            let result = self.oracle.fold(self.program, label, &constants)?;
            self.program.op(result).is_constant().then_some(result)
        })
    }

    /// A sample that stands for the operation at `at` on `inputs`.
    fn signature(&self, at: usize, label: Label, inputs: &[Sample]) -> Sample {
        let mut inputs = Samples::from_slice(inputs);
        if label.op.swapped() == Some(label.op) {
            inputs[..2].sort_unstable();
        }
        let types = self.cone.operands(at).iter().map(|&operand| self.cone.nodes[operand].ty.0.into());
        inputs.into_iter().chain(types).fold(label.code().into(), mix)
    }

    /// Changes one free sample or unknown result below `at`, in the hope that `at` becomes `wanted`.
    fn steer(&mut self, mut at: usize, mut wanted: Sample) {
        while let Some(kind) = self.cone.nodes[at].kind {
            match self.step_down(at, kind, wanted).filter(|next| next.0 < at) {
                Some(next) => (at, wanted) = (next.0, next.1 & mask(self.cone.nodes[next.0].width)),
                None => return,
            }
        }
        self.samples[at] = wanted;
    }

    /// The operand of `at` to change, and what to.
    fn step_down(&mut self, at: usize, kind: Kind, wanted: Sample) -> Option<(usize, Sample)> {
        let (operands, mut inputs) = (self.cone.operands(at), self.inputs(at));
        let is_open = |&position: &usize| match kind {
            Kind::All => (inputs[position] == 0) == (wanted != 0),
            Kind::Phi(_) | Kind::Choice => position == self.chosen(at) || position == operands.len() - 1,
            _ => true,
        };
        let open: SmallVec<[usize; 8]> = (0..operands.len())
            .filter(is_open)
            .filter(|&position| !self.is_fixed(operands[position]))
            .collect();
        let position = self.pick(&open);
        if let Kind::Apply(label) = kind
            && self.known_result(at, label, &inputs).is_none()
            && (position.is_none() || !self.random().is_multiple_of(4))
        {
            self.results.insert(self.signature(at, label, &inputs), wanted);
            return None;
        }
        let (position, operand) = position.map(|position| (position, operands[position]))?;
        let width = self.cone.nodes[operand].width;
        let target = match kind {
            Kind::Not => (wanted == 0).into(),
            Kind::All => (wanted != 0).into(),
            Kind::Way(_) => {
                self.turns[at] = position;
                (wanted != 0).into()
            }
            Kind::Phi(_) | Kind::Choice if position == self.chosen(at) => wanted,
            Kind::Phi(_) | Kind::Choice => 1 + self.random() % operands.len() as Sample,
            _ => {
                let mut guesses = self.guesses(at, wanted, &inputs, position);
                let turn = self.random() as u32 as usize % guesses.len();
                guesses.rotate_left(turn);
                let fitting = guesses.into_iter().find(|&guess| {
                    inputs[position] = guess & mask(width);
                    self.result(at, &inputs) == wanted
                });
                fitting.unwrap_or_else(|| self.any_sample(width))
            }
        };
        Some((operand, target))
    }

    /// Values for the operand at `position` by which some operation would give `wanted`.
    fn guesses(&mut self, at: usize, wanted: Sample, inputs: &[Sample], position: usize) -> [Sample; 18] {
        let (own, other) = (inputs[position], inputs[(position + 1) % inputs.len()]);
        let (width, shift) = (self.cone.nodes[at].width, other as u32);
        let below = self.cone.nodes[self.cone.operands(at)[position]].width;
        [
            wanted,
            signed(wanted, width) as Sample,
            own ^ wanted ^ self.samples[at],
            own.wrapping_add(wanted).wrapping_sub(self.samples[at]),
            other.wrapping_sub(wanted),
            wanted.wrapping_mul(other),
            wanted.checked_div(other).unwrap_or(0),
            wanted.wrapping_shl(shift),
            wanted.wrapping_shr(shift),
            other,
            other ^ 1 << (below - 1),
            other.wrapping_add(1),
            other.wrapping_sub(1),
            own ^ 1 << (self.random() % Sample::from(below)),
            0,
            Sample::MAX,
            self.any_sample(below),
            self.random(),
        ]
    }
}
