//! That each rewrite follows from the classes, and leaves a well-formed function that traps no more often.

use std::collections::{BTreeMap, BTreeSet};

use super::{Checker, Refusal, Verdict, require};
use crate::gvn::ir::{Binary, Block, Effects, Made, Op, Program, Value};
use crate::gvn::plan::{Change, Rewrite};
use crate::gvn::rule::Rule;
use crate::ids::Id;

/// A block, and a rank within it. All its φs have one rank.
type Point = (Block, u64);

/// What the rewrites so far have done.
#[derive(Default)]
pub(super) struct Progress {
    /// What stands for each value that has gone; nothing for a store.
    pub survivors: BTreeMap<Value, Value>,
    pub made: BTreeSet<Value>,
    /// The blocks of the loops that go, each with the decision that is skipped.
    pub skipped: BTreeMap<Block, Value>,
    /// The first barrier of each block that has been asked about.
    barriers: BTreeMap<Block, Option<Value>>,
}

impl Progress {
    pub fn resolved(&self, value: Value) -> Value {
        std::iter::successors(Some(value), |value| self.survivors.get(value).copied()).last().unwrap_or(value)
    }
}

impl Checker<'_> {
    pub(super) fn confirm_edits(&mut self, rewrites: &[Rewrite]) -> Result<(), Refusal> {
        let (mut progress, mut twins) = (Progress::default(), None);
        for (index, &rewrite) in rewrites.iter().enumerate() {
            let refusal =
                |reason| Refusal { value: rewrite.change.subject(), rewrite: Some(rewrite), reason };
            self.confirm_form(rewrite.change, &mut progress).map_err(refusal)?;
            match rewrite.rule {
                Rule::TwinLoop => self.confirm_twin(index, rewrite.change, &mut twins, &mut progress),
                _ => self.confirm_change(rewrite.change),
            }
            .map_err(refusal)?;
            match rewrite.change {
                Change::Replace { victim, survivor } => drop(progress.survivors.insert(victim, survivor)),
                Change::Erase { store } => drop(progress.survivors.insert(store, Program::NOTHING)),
                Change::Operand { user, position, survivor } => {
                    self.substitutes.insert((user, position as usize), survivor);
                }
                Change::Decide { .. } | Change::Skip { .. } => {}
            }
        }
        self.confirm_unused(&progress)
            .map_err(|decision| self.refusal(decision, "a value of the loop is still used"))
    }

    /// That the change preserves values.
    fn confirm_change(&mut self, change: Change) -> Verdict {
        let (subject, block) = (change.subject(), self.holder(change.subject()));
        let (mut at, mut is_live) = (self.before(subject), self.guards.is_live[block]);
        let (lost, kept) = match change {
            Change::Replace { victim, survivor } => (victim, survivor),
            Change::Operand { user, position, survivor } => {
                if self.program.op(user) == Op::Phi {
                    let from = self.cfg.predecessors(block)[position as usize];
                    (at, is_live) = (self.guards.at_end[from], self.guards.is_live[from]);
                }
                (self.program.operands(user)[position as usize], survivor)
            }
            Change::Skip { .. } => return Err("only a twin may be skipped"),
            _ if !is_live => return Ok(()),
            Change::Erase { store } => return self.confirm_store(store),
            Change::Decide { decision, slot } => {
                let operands = self.operand_classes(decision);
                for condition in self.formulas.slots(self.program.op(decision), &operands).swap_remove(slot) {
                    let fails = self.formulas.not(condition);
                    require(self.never(fails, at), "it can take another successor")?;
                }
                return Ok(());
            }
        };
        let (lost, kept) = (self.class(lost), self.class(kept));
        require(!is_live || self.equal(lost, kept, at), "the survivor can have another value")
    }

    /// That the change can be made, and its survivor is there.
    fn confirm_form(&mut self, change: Change, progress: &mut Progress) -> Verdict {
        let (subject, op) = (change.subject(), self.program.op(change.subject()));
        let has_gone = progress.survivors.contains_key(&subject) && !matches!(change, Change::Operand { .. });
        let is_there = self.program.made(subject).is_none() && !has_gone;
        require(is_there, "the instruction is not there")?;
        let (lost, point) = match change {
            Change::Replace { victim, survivor } => {
                let may_go = op.is_pure() || matches!(op, Op::Phi | Op::Freeze | Op::Load | Op::Read);
                require(may_go && victim != survivor, "the instruction must stay")?;
                (victim, self.definition(victim))
            }
            Change::Operand { user, position, .. } => {
                let operand =
                    self.program.operands(user).get(position as usize).filter(|_| op != Op::Restart);
                (*operand.ok_or("it has no such operand")?, self.point_of_use(user, position as usize))
            }
            Change::Erase { .. } => return require(op == Op::Store, "it is no plain store"),
            Change::Decide { decision, slot } | Change::Skip { decision, slot, .. } => {
                let block = self.program.block(decision);
                let has_slot =
                    self.program.decision(block) == Some(decision) && slot < self.cfg.successors(block).len();
                return require(has_slot, "it has no such successor");
            }
        };
        let survivor = change.survivor().expect("a value is replaced by a survivor");
        require(
            self.program.label(lost).ty == self.program.label(survivor).ty,
            "the survivor has another type",
        )?;
        require(!progress.survivors.contains_key(&survivor), "the survivor has gone")?;
        require(self.reaches(survivor, point), "the survivor does not dominate")?;
        let mut pending = vec![survivor];
        while let Some(value) = pending.pop() {
            if self.program.made(value).is_some() && progress.made.insert(value) {
                self.confirm_made(value, progress)?;
                pending.extend_from_slice(self.program.operands(value));
            }
        }
        Ok(())
    }

    fn confirm_made(&mut self, value: Value, progress: &mut Progress) -> Verdict {
        let (operands, block) = (self.program.operands(value), self.program.block(value));
        let is_phi = self.program.op(value) == Op::Phi;
        require(!is_phi || operands.len() == self.cfg.predecessors(block).len(), "a new phi lacks an input")?;
        let dominate =
            (0..).zip(operands).all(|(at, &operand)| self.reaches(operand, self.point_of_use(value, at)));
        require(dominate, "an operand of a new value does not dominate")?;
        let Some(Made::Copy(original)) = self.program.made(value) else { return Ok(()) };
        let (join, label) = (self.program.block(original), self.program.label(original));
        let position = self.cfg.predecessors(join).binary_search(&block).ok();
        let edge = position.and_then(|position| self.cfg.edges(join).nth(position));
        let edge = edge.filter(|edge| self.cfg.is_join(join) && !edge.is_back());
        let edge = edge.ok_or("an instruction is inserted on a path that did not run it")?;
        let last = self.program.values(self.cfg.terminated_by(block)).next_back();
        let is_sealed = last.is_some_and(|last| self.program.effects(last).has(Effects::SEALS_BLOCK));
        require(!is_sealed, "an instruction is inserted where none may be")?;
        let is_cheap = matches!(label.op, Op::Index | Op::Address | Op::Cast(_) | Op::Binary(Binary::Add));
        require(is_cheap || self.fates.contains_key(&original), "an inserted instruction lengthens a path")?;
        let barrier = *progress.barriers.entry(join).or_insert_with(|| {
            self.program.values(join).find(|&value| self.program.effects(value).has(Effects::BARRIER))
        });
        let is_sure = barrier.is_none_or(|barrier| original < barrier);
        let may_move = label.op == Op::Load || label.op.is_pure();
        require(
            may_move && (is_sure || !may_trap(label.op)),
            "an inserted instruction may trap where none did",
        )?;
        for (held, operand) in self.operand_classes(value).into_iter().zip(self.operand_classes(original)) {
            let expected = self.translate(operand, edge);
            let is_equal = !self.guards.is_live[block]
                || expected.is_some_and(|expected| self.equal(held, expected, self.guards.at_end[block]));
            require(is_equal, "an inserted instruction has other operands")?;
        }
        Ok(())
    }

    fn reaches(&self, value: Value, (block, rank): Point) -> bool {
        let definition = self.definition(value);
        self.program.op(value).is_constant()
            || self.cfg.dominates(definition.0, block) && definition <= (block, rank)
    }

    fn definition(&self, value: Value) -> Point {
        let (block, rank) = (self.program.block(value), |value: Value| 4 * value.index() as u64);
        let rank = match self.program.made(value) {
            _ if self.program.op(value) == Op::Phi => self.program.values(block).next().map_or(0, rank),
            Some(Made::Select(next)) => rank(next) + 1,
            Some(Made::Piece { after, .. }) => rank(after) + 3,
            Some(_) => u64::MAX / 2 + rank(value),
            None => rank(value) + 2,
        };
        (block, rank)
    }

    fn point_of_use(&self, user: Value, position: usize) -> Point {
        match self.program.op(user) {
            Op::Phi => (self.cfg.predecessors(self.program.block(user))[position], u64::MAX),
            _ => (self.holder(user), self.definition(user).1 - 1),
        }
    }
}

fn may_trap(op: Op) -> bool {
    use Binary::{SDiv, SRem, UDiv, URem};
    matches!(
        op,
        Op::Binary(UDiv | SDiv | URem | SRem) | Op::Pure | Op::Commutative | Op::Overflow(_) | Op::Load
    )
}
