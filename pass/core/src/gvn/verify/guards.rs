//! Which blocks run, and what is true on the way to each point.
//!
//! **Terms.** A *guard* is a condition that holds from some point on, in all that the point dominates. Guards form
//! a tree, so one guard names all that hold at a point. A branch, a switch and an assumption each give one. That
//! of a join is its *way*: the guards of one of its forward edges hold, and the way says of which.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::iter::successors;

use crate::gvn::evidence::{Evidence, Formula, Formulas, Kind};
use crate::gvn::ir::{Binary, Block, Cfg, Made, Op, Program, Value};
use crate::gvn::plan::{Change, Rewrite};
use crate::ids::{Id, IdVec};

/// How many of the nearest guards describe a path. To leave one out only weakens what is known.
const MAX_PATH: usize = 128;
/// Under how many of its parts a guard is filed.
const MAX_MENTIONS: usize = 128;
/// From this depth on, a conjunct of a guard is filed by itself too, under so many of its parts.
const DEEP: u32 = 8;
const MAX_CONJUNCT_MENTIONS: usize = 4;
/// How many conjuncts are read in all, for each value and operand.
const CONJUNCTS_PER_ITEM: usize = 200;

crate::id! { pub(super) struct Guard; }

struct Item {
    condition: Formula,
    block: Block,
    parent: Option<Guard>,
}

/// A guard that mentions a formula, and the place of the nearest one above it that does.
type Mention = (Guard, Option<usize>);

#[derive(Default)]
pub(super) struct Guards {
    pub is_live: IdVec<Block, bool>,
    pub at_top: IdVec<Block, Guard>,
    pub at_end: IdVec<Block, Guard>,
    /// What is true on entering a block from its only predecessor, or the way of a join.
    pub entries: IdVec<Block, Option<Formula>>,
    /// What is true everywhere, under each formula that it speaks of.
    pub axioms: BTreeMap<Formula, Vec<Formula>>,
    /// The guard of each assumption.
    assumptions: BTreeMap<Value, Guard>,
    items: IdVec<Guard, Item>,
    conjuncts_read: usize,
    /// The latest block in which each conjunct was found true or false.
    settled: BTreeMap<(Formula, bool), Block>,
    mentions: BTreeMap<Formula, Vec<Mention>>,
}

impl Formulas {
    pub(super) fn not(&mut self, condition: Formula) -> Formula {
        self.add(Kind::Not, Program::VOID, &[condition])
    }

    pub(super) fn all(&mut self, conditions: &[Formula]) -> Formula {
        if let [only] = *conditions { only } else { self.add(Kind::All, Program::VOID, conditions) }
    }

    pub(super) fn any(&mut self, conditions: &[Formula]) -> Formula {
        if let [only] = *conditions {
            return only;
        }
        let opposites: Vec<Formula> = conditions.iter().map(|&condition| self.not(condition)).collect();
        let none = self.all(&opposites);
        self.not(none)
    }

    pub(super) fn same(&mut self, left: Formula, right: Formula) -> Formula {
        self.add(Kind::Same, Program::VOID, &[left, right])
    }

    pub(super) fn differ(&mut self, left: Formula, right: Formula) -> Formula {
        let same = self.same(left, right);
        self.not(same)
    }

    /// For each slot of a branch or switch on `operands`, the conditions that all hold when it is taken.
    pub(super) fn slots(&mut self, op: Op, operands: &[Formula]) -> Vec<Vec<Formula>> {
        if op == Op::Branch {
            return vec![vec![operands[0]], vec![self.not(operands[0])]];
        }
        let cases: Vec<Formula> = operands[1..].iter().map(|&case| self.same(operands[0], case)).collect();
        let default = cases.iter().map(|&case| self.not(case)).collect();
        std::iter::once(default).chain(cases.into_iter().map(|case| vec![case])).collect()
    }
}

impl Guards {
    /// The root, which says nothing.
    pub fn none() -> Guard {
        Guard::new(0)
    }

    pub fn new(
        program: &Program,
        cfg: &Cfg,
        evidence: &Evidence,
        formulas: &mut Formulas,
        fates: &BTreeMap<Value, Rewrite>,
    ) -> Self {
        let mut guards = Self { is_live: live_blocks(program, cfg, fates), ..Self::default() };
        guards.entries = IdVec::filled(cfg.block_count(), None);
        guards.items.push(Item { condition: formulas.all(&[]), block: Block::new(0), parent: None });
        for block in cfg.blocks() {
            let mut guard = cfg.dominator(block).map_or(Self::none(), |above| guards.at_end[above]);
            if guards.is_live[block] && cfg.is_join(block) && !cfg.is_entered_sideways(block) {
                guards.entries[block] = Some(guards.way(cfg, formulas, block));
            }
            if let Some(condition) = guards.entries[block].filter(|_| guards.is_live[block]) {
                guard = guards.push(program, cfg, formulas, Item { condition, block, parent: Some(guard) });
            }
            guards.at_top.push(guard);
            for value in program.values(block).filter(|&value| program.op(value) == Op::Assume) {
                let condition = evidence.classes[program.operands(value)[0]];
                guard = guards.push(program, cfg, formulas, Item { condition, block, parent: Some(guard) });
                guards.assumptions.insert(value, guard);
            }
            guards.at_end.push(guard);
            if let Some(decision) = program.decision(block) {
                let operands: Vec<_> =
                    program.operands(decision).iter().map(|&id| evidence.classes[id]).collect();
                let slots = formulas.slots(program.op(decision), &operands);
                guards.leave(cfg, formulas, block, &slots);
            }
        }
        guards
    }

    fn leave(&mut self, cfg: &Cfg, formulas: &mut Formulas, block: Block, slots: &[Vec<Formula>]) {
        let mut ways: BTreeMap<Block, Vec<Formula>> = BTreeMap::new();
        for (&next, conditions) in cfg.successors(block).iter().zip(slots) {
            ways.entry(next).or_default().push(formulas.all(conditions));
        }
        for (next, conditions) in ways.into_iter().filter(|way| !cfg.is_join(way.0)) {
            self.entries[next] = Some(formulas.any(&conditions));
        }
    }

    fn way(&self, cfg: &Cfg, formulas: &mut Formulas, join: Block) -> Formula {
        let above = cfg.dominator(join).expect("a join has a dominator");
        let path = |&from: &Block| match from < join && self.is_live[from] {
            true => formulas.all(&self.path(self.at_end[from], above)),
            false => formulas.any(&[]),
        };
        let paths: Vec<Formula> = cfg.predecessors(join).iter().map(path).collect();
        formulas.add(Kind::Way(join), Program::VOID, &paths)
    }

    /// The conditions that hold at `guard` and come from blocks below `above`.
    pub fn path(&self, guard: Guard, above: Block) -> Vec<Formula> {
        let items =
            successors(Some(guard), |&guard| self.items[guard].parent).map(|guard| &self.items[guard]);
        items.take_while(|item| item.block > above).take(MAX_PATH).map(|item| item.condition).collect()
    }

    /// Adds `item`. Its deep conjuncts, which no cone would come down to, are filed beside it.
    fn push(&mut self, program: &Program, cfg: &Cfg, formulas: &mut Formulas, item: Item) -> Guard {
        let mut pending = vec![(item.condition, true, 0)];
        let allowance = CONJUNCTS_PER_ITEM * program.size();
        while let Some((part, truth, depth)) = pending.pop().filter(|_| self.conjuncts_read < allowance) {
            self.conjuncts_read += 1;
            if depth >= DEEP {
                if self.settled.get(&(part, truth)).is_some_and(|&block| cfg.dominates(block, item.block)) {
                    continue;
                }
                self.settled.insert((part, truth), item.block);
                let condition = if truth { part } else { formulas.not(part) };
                self.file(cfg, formulas, Item { condition, ..item }, MAX_CONJUNCT_MENTIONS);
            }
            pending.extend(
                conjuncts(program, formulas, part, truth).into_iter().map(|it| (it.0, it.1, depth + 1)),
            );
        }
        self.file(cfg, formulas, item, MAX_MENTIONS)
    }

    fn file(&mut self, cfg: &Cfg, formulas: &Formulas, item: Item, mentions: usize) -> Guard {
        let (mut parts, mut queue) = (BTreeSet::new(), VecDeque::from([item.condition]));
        let guard = self.items.push(item);
        while let Some(part) = queue.pop_front().filter(|_| parts.len() < mentions) {
            if parts.insert(part) {
                queue.extend(formulas.operands(part).iter().take(MAX_MENTIONS / 8));
                if let Kind::Phi(join) = formulas.kind(part) {
                    queue.extend(self.entries[join]);
                }
                let above = self.nearest(cfg, part, guard);
                self.mentions.entry(part).or_default().push((guard, above));
            }
        }
        guard
    }

    /// The place of the nearest guard that mentions `formula` and holds at `at`.
    fn nearest(&self, cfg: &Cfg, formula: Formula, at: Guard) -> Option<usize> {
        let list = self.mentions.get(&formula)?;
        let last = list.partition_point(|mention| mention.0 <= at).checked_sub(1);
        successors(last, |&place| list[place].1)
            .find(|&place| cfg.dominates(self.items[list[place].0].block, self.items[at].block))
    }

    /// The conditions that mention `formula` and hold at `at`, nearest first.
    pub fn about(&self, cfg: &Cfg, formula: Formula, at: Guard) -> impl Iterator<Item = Formula> {
        let list = self.mentions.get(&formula).map_or(&[][..], Vec::as_slice);
        let places = successors(self.nearest(cfg, formula, at), |&place| list[place].1);
        let axioms = self.axioms.get(&formula).into_iter().flatten().copied();
        axioms.chain(places.map(|place| self.items[list[place].0].condition))
    }

    /// What holds just before `value`, which stands in `block`.
    pub fn before(&self, program: &Program, value: Value, block: Block) -> Guard {
        let next = match program.made(value) {
            None => value,
            Some(Made::Phi) => return self.at_top[block],
            Some(Made::Copy(_)) => return self.at_end[block],
            Some(Made::Select(next) | Made::Piece { after: next, .. }) => next,
        };
        let earlier = self.assumptions.range(..next).next_back().map(|entry| *entry.1);
        earlier.filter(|&guard| self.items[guard].block == block).unwrap_or(self.at_top[block])
    }
}

/// The operands whose truth follows from `condition` being `truth`.
fn conjuncts(
    program: &Program,
    formulas: &Formulas,
    condition: Formula,
    truth: bool,
) -> Vec<(Formula, bool)> {
    let is = |formula, wanted: bool| {
        formulas.integer(program, formula).is_some_and(|number| (number != 0) == wanted)
    };
    let op = match formulas.kind(condition) {
        Kind::Not => return vec![(formulas.operands(condition)[0], !truth)],
        Kind::Apply(label) => label.op,
        _ => return Vec::new(),
    };
    match (op, formulas.operands(condition)) {
        (Op::Binary(Binary::And), &[a, b]) if truth => vec![(a, true), (b, true)],
        (Op::Binary(Binary::Or), &[a, b]) if !truth => vec![(a, false), (b, false)],
        (Op::Binary(Binary::Xor), &[a, b]) if is(b, true) => vec![(a, !truth)],
        (Op::Select, &[test, yes, no]) if is(no, !truth) => vec![(test, true), (yes, truth)],
        (Op::Select, &[test, yes, no]) if is(yes, !truth) => vec![(test, false), (no, truth)],
        _ => Vec::new(),
    }
}

/// The blocks that the entry reaches if the decided branches go as the plan says.
fn live_blocks(program: &Program, cfg: &Cfg, fates: &BTreeMap<Value, Rewrite>) -> IdVec<Block, bool> {
    let (mut is_live, mut pending) = (IdVec::filled(cfg.block_count(), false), vec![Block::new(0)]);
    while let Some(block) = pending.pop() {
        if !std::mem::replace(&mut is_live[block], true) {
            match program.decision(block).and_then(|decision| fates.get(&decision)).map(|fate| fate.change) {
                Some(Change::Decide { slot, .. }) => pending.extend(cfg.successors(block).get(slot)),
                _ => pending.extend(cfg.successors(block)),
            }
        }
    }
    is_live
}
