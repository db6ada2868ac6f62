//! The rewrites for a pair of twins: what follows the second uses the first, and the second may go.
//!
//! A survivor is a value of the first loop, or a φ soon after it, and dominates the second loop. A victim is a
//! use, outside the second loop, of a value in it, or a φ soon after it. The φs serve loops with several exits,
//! and loops behind a guard.
//!
//! **Invariant.** Each pair is proven and weakened on the function as the sweep left it, and changes nothing in the
//! sweep. Of earlier pairs it knows only which uses and φs they have taken.

use std::collections::{BTreeMap, BTreeSet};

use super::flags::weaken;
use super::lockstep::Lockstep;
use super::nest::{Loop, Nest, arrives};
use crate::gvn::bounds::Bound;
use crate::gvn::ir::{Block, Effects, Op, Value};
use crate::gvn::numbering::Numbering;
use crate::gvn::plan::{Addendum, Change, Rewrite};
use crate::gvn::rule::Rule;
use crate::gvn::terms::Term;
use crate::ids::{Id, span};

/// What a rewrite counts as among the [`Numbering::leads`]: all that follows the loops may now be equal.
const LEADS_PER_TWIN: usize = 8;

/// A use of `value` outside its `block`. One by a value that this sweep has made has no position.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Use {
    block: Block,
    value: Value,
    user: Value,
    position: Option<u32>,
}

#[derive(Default)]
pub(super) struct Exits {
    /// In order; listed when first needed.
    uses: Option<Vec<Use>>,
    replaced_phis: BTreeSet<Value>,
    redirected: BTreeSet<Use>,
    /// The blocks that get a made value.
    extended: BTreeSet<Block>,
    skipped: BTreeSet<Block>,
}

impl Exits {
    /// Whether `block` is in a loop that goes.
    pub fn is_skipped(&self, block: Block) -> bool {
        self.skipped.contains(&block)
    }

    /// The rewrites for `twins`, if there are any.
    pub fn reuse(&mut self, numbering: &mut Numbering, twins: &mut Lockstep) -> Option<Addendum> {
        let second = twins.nests[1].outer();
        if self.uses_after(numbering, second).is_empty() && !is_idle(numbering, second) {
            return None;
        }
        let (survivors, mut changes, mut demands) =
            (self.survivors(numbering, twins), Vec::new(), Vec::new());
        let mut survivor_of = |numbering: &mut Numbering, twins: &mut Lockstep, victim| {
            let survivor = *survivors.get(&twins.image_of(numbering, 1, victim))?;
            let program = numbering.program();
            numbering.cfg.dominates(program.block(survivor), program.block(victim)).then(|| {
                weaken(numbering, twins, survivor, victim, &mut demands);
                survivor
            })
        };
        for victim in phis_after(numbering, second) {
            if !self.replaced_phis.contains(&victim)
                && let Some(survivor) = survivor_of(numbering, twins, victim)
            {
                self.replaced_phis.insert(victim);
                changes.push(Change::Replace { victim, survivor });
            }
        }
        let mut is_unused = true;
        for uses in self.uses_after(numbering, second).chunk_by(|a, b| a.value == b.value) {
            let survivor = survivor_of(numbering, twins, uses[0].value);
            for &each in uses {
                match survivor.zip(each.position) {
                    Some((survivor, position)) => {
                        self.redirected.insert(each);
                        changes.push(Change::Operand { user: each.user, position, survivor });
                    }
                    None => is_unused = false,
                }
            }
        }
        if let Some(skip) = is_unused.then(|| self.skip(numbering, twins)).flatten() {
            changes.push(skip);
            self.skipped.extend(second.blocks());
        }
        numbering.leads += LEADS_PER_TWIN * changes.len();
        let rewrites: Vec<_> =
            changes.into_iter().map(|change| Rewrite { change, rule: Rule::TwinLoop }).collect();
        (!rewrites.is_empty()).then_some(Addendum { rewrites, demands })
    }

    /// Whether neither the sweep nor an earlier pair replaces `value`.
    fn stays(&self, numbering: &Numbering, value: Value) -> bool {
        numbering.resolved(value) == value && !self.replaced_phis.contains(&value)
    }

    /// The values that may stand for those of the second loop, by their images.
    fn survivors(&self, numbering: &mut Numbering, twins: &mut Lockstep) -> BTreeMap<Term, Value> {
        let [first, second] = twins.nests.map(Nest::outer);
        let mut survivors = BTreeMap::new();
        for value in first.values(numbering).into_iter().chain(phis_after(numbering, first)) {
            let (block, op) = (numbering.program().block(value), numbering.program().op(value));
            let is_usable = block < second.header() && numbering.cfg.dominates(block, second.header());
            let may_have_twin = op.is_pure() || matches!(op, Op::Phi | Op::Load | Op::Read);
            if is_usable && may_have_twin && self.stays(numbering, value) && !self.is_skipped(block) {
                survivors.entry(twins.image_of(numbering, 0, value)).or_insert(value);
            }
        }
        survivors
    }

    /// The uses that stay, outside `own`, of the values in it.
    fn uses_after(&mut self, numbering: &Numbering, own: &Loop) -> Vec<Use> {
        self.uses.get_or_insert_with(|| {
            let kept = numbering.made_values().filter(|&made| numbering.resolved(made) == made);
            self.extended = kept.map(|made| numbering.program().block(made)).collect();
            list_uses(numbering)
        });
        let uses = self.uses.as_deref().unwrap_or_default();
        let program = numbering.program();
        let of_block = |&block: &Block| {
            uses[uses.partition_point(|each| each.block < block)..]
                .iter()
                .take_while(move |each| each.block == block)
        };
        let stays_outside = |each: &&Use| {
            !own.contains(program.block(each.user))
                && !self.redirected.contains(each)
                && [each.user, each.value].iter().all(|&value| self.stays(numbering, value))
        };
        own.blocks().iter().flat_map(of_block).filter(stays_outside).copied().collect()
    }

    /// The change that removes the second loop, if that is idle, ends because the first did, and has one outcome.
    fn skip(&self, numbering: &mut Numbering, twins: &mut Lockstep) -> Option<Change> {
        let [first, second] = twins.nests.map(Nest::outer);
        let exits = second.exits(numbering);
        let (from, to) = *exits.first()?;
        let has_one_outcome = exits.iter().all(|exit| {
            let [meeting, first] = [exit.1, to].map(|block| self.next_work(numbering, block));
            let has_no_phis = numbering.program().phis(meeting).all(|phi| !self.stays(numbering, phi));
            exit.1 == to || meeting == first && has_no_phis && !self.extended.contains(&meeting)
        });
        let ends = has_one_outcome
            && is_idle(numbering, second)
            && has_run(numbering, first.header(), second.header())
            && twins.inner_loops_agree(numbering);
        let slot = numbering.cfg.successors(from).iter().position(|&next| next == to)?;
        ends.then_some(Change::Skip {
            header: second.header(),
            decision: numbering.program().decision(from)?,
            slot,
        })
    }

    /// The first block from `block` on that is a join or does something.
    fn next_work(&self, numbering: &Numbering, mut block: Block) -> Block {
        let (cfg, program) = (numbering.cfg, numbering.program());
        let is_gone = |value| program.op(value).is_constant() || !self.stays(numbering, value);
        while let &[next] = cfg.successors(block)
            && !cfg.is_join(block)
            && program.values(block).all(is_gone)
            && !self.extended.contains(&block)
        {
            block = next;
        }
        block
    }
}

fn list_uses(numbering: &Numbering) -> Vec<Use> {
    let (program, mut uses) = (numbering.program(), Vec::new());
    let live = numbering.cfg.blocks().filter(|&block| numbering.is_live(block));
    for user in live.flat_map(|block| program.values(block)).chain(numbering.made_values()) {
        for (position, value) in (0..).zip(numbering.edited_operands(user)) {
            let block = program.block(value);
            if ![Block::new(0), program.block(user)].contains(&block) {
                uses.push(Use { block, value, user, position: numbering.is_host(user).then_some(position) });
            }
        }
    }
    uses.sort_unstable();
    uses
}

/// The φs that stay in the plain joins among and just after the blocks of `own`.
fn phis_after(numbering: &Numbering, own: &Loop) -> Vec<Value> {
    let cfg = numbering.cfg;
    let blocks = span(own.header().index()..cfg.block_count()).filter(|&block| !own.contains(block));
    let joins = blocks
        .take(numbering.bounds().limit(Bound::BlocksAfterTwin))
        .filter(|&block| numbering.is_live(block) && !cfg.is_header(block));
    joins
        .flat_map(|join| numbering.program().phis(join))
        .filter(|&phi| numbering.resolved(phi) == phi)
        .collect()
}

/// Whether `own` does nothing but compute.
fn is_idle(numbering: &Numbering, own: &Loop) -> bool {
    let program = numbering.program();
    let is_idle = |value| {
        let has_effect =
            program.effects(value).has(Effects::WRITES | Effects::BARRIER | Effects::SEALS_BLOCK);
        let is_instruction = program.block(value) >= own.header();
        !(has_effect || is_instruction && matches!(program.op(value), Op::Opaque | Op::Allocate))
    };
    own.blocks().iter().all(|&block| program.values(block).all(is_idle))
}

/// Whether control has come to `first` whenever it comes to `second`: by dominance, or by equal guards.
fn has_run(numbering: &mut Numbering, first: Block, second: Block) -> bool {
    let cfg = numbering.cfg;
    let after = numbering
        .bounds()
        .take(Bound::BlocksAfterTwin, cfg.dominators(second).take_while(|&block| block > first))
        .last();
    let guard = after.and_then(|after| cfg.dominator(after)).filter(|&guard| cfg.dominates(guard, first));
    cfg.dominates(first, second)
        || guard.zip(after).is_some_and(|(guard, after)| {
            let [entered, enters] = [(guard, first), (after, second)].map(|(start, goal)| {
                arrives(numbering, (start, goal), &|block| block > goal || block <= start, &mut |_, term| {
                    term
                })
            });
            after != second && entered.is_some() && entered == enters
        })
}
