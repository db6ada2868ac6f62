//! The proof that two nests run alike.
//!
//! **Terms.** Loops correspond by their places in nests of one shape; otherwise only the outer ones do.
//! The φs of corresponding headers start in one
//! class. The *image* of a term has a symbol for each φ's class, a gate for each inner join, and one term for all
//! reads of one address that nothing writes. Whatever else is made in a nest has an image of its own.
//!
//! **Method.** A class splits until its φs have equal images of their start, their step and their loop's exit
//! test. Then equal images are equal values, iteration by iteration, and so in the last.

use std::collections::BTreeMap;

use super::nest::{Loop, Nest, arrives, blocks_between};
use crate::gvn::algebra::Operands;
use crate::gvn::bounds::Bound;
use crate::gvn::evidence::{Note, Twins};
use crate::gvn::gates::Choice;
use crate::gvn::ir::{Block, Effects, Label, Op, Reading, Value};
use crate::gvn::numbering::Numbering;
use crate::gvn::terms::{Term, Terms};
use crate::ids::Id;

/// What a gate adds to the depth of an image.
const GATE_DEPTH: usize = 16;

/// The first nest is side 0, and the second side 1.
pub(super) type Side = usize;

pub(super) struct Lockstep<'l> {
    pub nests: [&'l Nest; 2],
    classes: BTreeMap<Value, u32>,
    images: [BTreeMap<Term, Term>; 2],
    /// What may write while the nests run or between them, once asked for; none if that is too much to know.
    writers: Option<Option<Vec<Value>>>,
    is_undisturbed: BTreeMap<Value, bool>,
    depth: usize,
}

/// A φ with its side and the place of its loop.
type Member = (Value, Side, usize);

impl<'l> Lockstep<'l> {
    /// The classes of two nests, if their outer loops go round equally often.
    pub fn prove(numbering: &mut Numbering, nests: [&'l Nest; 2], reads_memory: bool) -> Option<Self> {
        let [first, second] = nests;
        (!first.outer().contains(second.outer().header())).then_some(())?;
        let count = if first.is_shaped_like(second) { first.loops.len() } else { 1 };
        let mut members: Vec<Member> = Vec::new();
        for (side, at) in [0, 1].into_iter().flat_map(|side| (0..count).map(move |at| (side, at))) {
            let phis = numbering.program().phis(nests[side].loops[at].header());
            members.extend(
                phis.filter(|&phi| numbering.is_leaf(phi) && !numbering.program().is_approximate(phi))
                    .map(|phi| (phi, side, at)),
            );
        }
        let classes = members.iter().map(|&(phi, _, at)| (phi, at as u32)).collect();
        let (images, is_undisturbed) = Default::default();
        let writers = (!reads_memory).then_some(None);
        let mut lockstep = Self { nests, classes, images, writers, is_undisturbed, depth: 0 };
        let mut class_count = 0;
        loop {
            lockstep.images = Default::default();
            let tests: Vec<_> = (0..count).map(|at| lockstep.common_exit_test(numbering, at)).collect();
            (tests[0].is_some() && numbering.budget.spend(members.len())).then_some(())?;
            let mut rows = Vec::with_capacity(members.len());
            for &(phi, side, at) in &members {
                let course = tests[at].and_then(|_| lockstep.course(numbering, (phi, side, at)));
                rows.push(((lockstep.classes[&phi], course.ok_or(phi)), phi));
            }
            rows.sort_unstable();
            let classes = || rows.chunk_by(|a, b| a.0 == b.0);
            if classes().count() == std::mem::replace(&mut class_count, classes().count()) {
                return Some(lockstep);
            }
            let numbered =
                (0..).zip(classes()).flat_map(|(number, class)| class.iter().map(move |row| (row.1, number)));
            lockstep.classes = numbered.collect();
        }
    }

    /// Tells the checker of these nests, whose rewrites end the first `rewrites` of the plan.
    pub fn note(&self, numbering: &mut Numbering, rewrites: usize) {
        let loops = self.nests[0].loops.iter().zip(&self.nests[1].loops);
        let paired = if self.nests[0].is_shaped_like(self.nests[1]) { usize::MAX } else { 1 };
        let headers = loops.take(paired).map(|(first, second)| [first.header(), second.header()]);
        numbering.note(|| {
            Note::Twins(Twins { headers: headers.collect(), groups: self.classes.clone(), rewrites })
        });
    }

    /// Whether each inner loop is entered when its twin is, and goes round as often.
    pub fn inner_loops_agree(&mut self, numbering: &mut Numbering) -> bool {
        self.nests[0].is_shaped_like(self.nests[1])
            && (1..self.nests[0].loops.len()).all(|at| {
                let [first, second] = [0, 1].map(|side| {
                    let nest = self.nests[side];
                    self.comes_to(numbering, side, &nest.loops[nest.parent(at)?], nest.loops[at].header())
                });
                first.is_some() && first == second && self.common_exit_test(numbering, at).is_some()
            })
    }

    fn common_exit_test(&mut self, numbering: &mut Numbering, at: usize) -> Option<Term> {
        let [first, second] = [0, 1].map(|side| {
            let own = &self.nests[side].loops[at];
            self.comes_to(numbering, side, own, own.header())
        });
        first.filter(|_| first == second)
    }

    /// The image of whether an iteration of `around` comes to `goal`.
    fn comes_to(
        &mut self,
        numbering: &mut Numbering,
        side: Side,
        around: &Loop,
        goal: Block,
    ) -> Option<Term> {
        let misses = |block| block == around.header() || !around.contains(block);
        arrives(numbering, (around.header(), goal), &misses, &mut |numbering, term| {
            self.image(numbering, side, term)
        })
    }

    /// The images of the start and the step of a φ.
    fn course(&mut self, numbering: &mut Numbering, (phi, side, at): Member) -> Option<[Term; 2]> {
        let own = &self.nests[side].loops[at];
        let sources = numbering.cfg.predecessors(own.header());
        let inputs: Operands<Term> =
            numbering.input_terms(phi).into_iter().map(|input| self.image(numbering, side, input)).collect();
        let entries = &inputs[..sources.partition_point(|&from| from < own.header())];
        let mut starts = entries.iter().filter(|&&input| input != Terms::DEAD);
        let start = *starts.next().filter(|&first| starts.all(|other| other == first))?;
        let outcome = |from, to| match to == own.header() {
            true => sources.binary_search(&from).ok().map(|position| inputs[position]),
            false => (!own.contains(to)).then_some(Terms::DEAD),
        };
        let condition = &mut |numbering: &mut Numbering, term| self.image(numbering, side, term);
        Some([start, Choice { outcome: &outcome, condition }.from(numbering, own.header())?])
    }

    pub fn image_of(&mut self, numbering: &mut Numbering, side: Side, value: Value) -> Term {
        let term = numbering.term(value);
        self.image(numbering, side, term)
    }

    fn image(&mut self, numbering: &mut Numbering, side: Side, term: Term) -> Term {
        if numbering.terms().home(term) < self.nests[side].outer().header() {
            return term;
        }
        if let Some(&image) = self.images[side].get(&term) {
            return image;
        }
        let step = if numbering.terms().op(term) == Op::Phi { GATE_DEPTH } else { 1 };
        self.depth += step;
        let may_go_on = numbering.bounds().allow(Bound::TwinDepth, self.depth)
            && numbering.budget.spend(1 + numbering.terms().operands(term).len());
        let image = may_go_on.then(|| self.shared_image(numbering, side, term)).flatten();
        self.depth -= step;
        // The second nest may use the term itself, and then means its last value.
        let image = image.unwrap_or_else(|| symbol(numbering, term, side as u32, term));
        self.images[side].insert(term, image);
        image
    }

    /// The image of `term`, unless it can have no twin.
    fn shared_image(&mut self, numbering: &mut Numbering, side: Side, term: Term) -> Option<Term> {
        let mut label = numbering.terms().label(term);
        let mut operands = Operands::from_slice(numbering.terms().operands(term));
        if let Some(value) = numbering.terms().leaf_value(term) {
            self.nests[side].outer().contains(numbering.program().block(value)).then_some(())?;
            if let Some(&class) = self.classes.get(&value) {
                return Some(symbol(numbering, term, class, Terms::DEAD));
            }
            self.is_undisturbed(numbering, value).then_some(())?;
            label = numbering.program().label(value);
            let values = numbering.edited_operands(value);
            operands = values.into_iter().map(|operand| numbering.term(operand)).collect();
        }
        operands.iter_mut().for_each(|operand| *operand = self.image(numbering, side, *operand));
        if label.op == Op::Phi {
            let condition = &mut |numbering: &mut Numbering, term| self.image(numbering, side, term);
            return numbering.gate(Block::new(label.detail as usize), &operands, condition);
        }
        let built = numbering.algebra.build(label, &operands);
        Some(if built.exact { built.term } else { numbering.algebra.plain(label, &operands) })
    }

    /// Whether `value` reads memory that stays the same from the start of one nest to the end of the other.
    fn is_undisturbed(&mut self, numbering: &mut Numbering, value: Value) -> bool {
        let pointer = match numbering.program().op(value) {
            _ if !numbering.is_host(value) || numbering.resolved(value) != value => return false,
            _ if numbering.program().is_approximate(value) => return false,
            Op::Load => numbering.program().operands(value)[0],
            Op::Read => value,
            _ => return false,
        };
        let reading = Reading { instruction: value, pointer, across_iterations: true };
        let Some(writers) = self.writers.get_or_insert_with(|| writers(numbering, self.nests)) else {
            return false;
        };
        *self.is_undisturbed.entry(value).or_insert_with(|| {
            numbering.budget.spend(writers.len())
                && !writers.iter().any(|&writer| numbering.algebra.oracle.clobbers(writer, reading))
        })
    }
}

/// A term of the type of `like` that only the same `number` and `owner` give.
fn symbol(numbering: &mut Numbering, like: Term, number: u32, owner: Term) -> Term {
    let label = Label { op: Op::Symbol, ty: numbering.terms().label(like).ty, detail: number };
    numbering.algebra.terms.intern(label, &[owner])
}

fn writers(numbering: &mut Numbering, nests: [&Nest; 2]) -> Option<Vec<Value>> {
    let (cfg, [first, second]) = (numbering.cfg, nests.map(|nest| nest.outer().header()));
    let top = numbering
        .bounds()
        .take(Bound::BlocksBetweenTwins, cfg.dominators(second))
        .find(|&block| block <= first)?;
    cfg.dominates(top, first).then_some(())?;
    let ends = nests.iter().flat_map(|nest| nest.outer().blocks()).copied();
    let blocks = blocks_between(numbering, top, ends, Bound::BlocksBetweenTwins)?;
    let size = blocks.iter().map(|&block| numbering.program().values(block).count()).sum();
    numbering.budget.spend(size).then_some(())?;
    let program = numbering.program();
    let values = blocks.iter().flat_map(|&block| program.values(block));
    let writers: Vec<Value> = values.filter(|&value| program.effects(value).has(Effects::WRITES)).collect();
    numbering.bounds().allow(Bound::WritersBetweenTwins, writers.len()).then_some(writers)
}
