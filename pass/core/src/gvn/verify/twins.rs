//! That two loop nests run in step, and that the second may go.
//!
//! The evidence pairs their loops and groups their φs. The *image* of a formula has one symbol for each group, a
//! function of its address for each read that no write disturbs, and a symbol of its own for whatever else a nest
//! computes. By induction over the iterations, if the φs of a group have equal images of their starts and steps,
//! and neither loop of a pair goes round where the other leaves, then equal images are equal values at the end.

use std::collections::{BTreeMap, BTreeSet};

use super::edits::Progress;
use super::guards::{Guard, Guards};
use super::{Checker, Verdict, require};
use crate::gvn::evidence::{Formula, Kind, Twins};
use crate::gvn::ir::{Block, Effects, Op, Reading, Value};
use crate::gvn::plan::Change;
use crate::ids::Id;

/// The most blocks in a loop or between two, and the deepest image.
const MAX_BLOCKS: usize = 1000;
const MAX_DEPTH: u32 = 400;

/// The first nest is side 0, and the second side 1.
type Side = usize;
type Region = BTreeSet<Block>;

/// Two nests that are confirmed to run in step.
pub(super) struct Pair<'e> {
    twins: &'e Twins,
    /// The blocks of each pair of loops, the outermost first.
    loops: Vec<[Region; 2]>,
    /// The nearest block that dominates both nests.
    top: Block,
    /// What may write from there until both have ended; none if that is too much to know.
    writers: Option<Vec<Value>>,
    images: [BTreeMap<Formula, Formula>; 2],
}

impl<'e> Checker<'e> {
    /// Confirms the rewrite at `index`. `last` keeps the nests of the one before.
    pub(super) fn confirm_twin(
        &mut self,
        index: usize,
        change: Change,
        last: &mut Option<Pair<'e>>,
        progress: &mut Progress,
    ) -> Verdict {
        let all = &self.evidence.twins;
        let twins =
            all.get(all.partition_point(|twins| twins.rewrites <= index)).ok_or("it names no loops")?;
        let pair = match last {
            Some(pair) if pair.twins.rewrites == twins.rewrites => pair,
            _ => last.insert(self.confirm_pair(twins)?),
        };
        let (victim, survivor) = match change {
            Change::Replace { victim, survivor } => (victim, survivor),
            Change::Operand { user, position, survivor } => {
                (progress.resolved(self.operand(user, position as usize)), survivor)
            }
            Change::Skip { header, decision, slot } if header == twins.headers[0][1] => {
                progress.skipped.extend(pair.loops[0][1].iter().map(|&block| (block, decision)));
                self.confirm_end(pair)?;
                return self.confirm_exit(&pair.loops[0][1], decision, slot, progress);
            }
            _ => return Err("twins allow no such change"),
        };
        let (home, second) = (self.program.block(survivor), twins.headers[0][1]);
        let is_after = !pair.loops[0][1].contains(&self.holder(change.subject()));
        require(
            is_after && home < second && self.cfg.dominates(home, second),
            "only final values are equal",
        )?;
        let [kept, lost] = [(0, survivor), (1, victim)].map(|(side, value)| {
            let (class, above) = (self.class(value), Block::new(twins.headers[0][side].index() - 1));
            (self.image(pair, side, class, MAX_DEPTH), self.path_image(pair, side, self.before(value), above))
        });
        require(self.agree(kept, lost), "the loops can end with different values")
    }

    /// The operand of `user`, after the rewrites so far that set it.
    pub(super) fn operand(&self, user: Value, position: usize) -> Value {
        self.substitutes.get(&(user, position)).copied().unwrap_or(self.program.operands(user)[position])
    }

    fn confirm_pair(&mut self, twins: &'e Twins) -> Result<Pair<'e>, &'static str> {
        let body = |header: Block| {
            let latches = self.cfg.predecessors(header).iter().filter(|&&from| from >= header);
            self.region(header, latches.copied()).filter(|_| self.cfg.is_header(header))
        };
        let loops = twins.headers.iter().map(|&[first, second]| Some([body(first)?, body(second)?]));
        let loops: Vec<[Region; 2]> = loops.collect::<Option<_>>().ok_or("it names no natural loops")?;
        let ([first, second], [outer, other]) = (twins.headers[0], &loops[0]);
        let is_alike = twins.headers.iter().all(|&[a, b]| {
            outer.contains(&a) && loops.iter().all(|around| around[0].contains(&a) == around[1].contains(&b))
        });
        require(is_alike && first < second && outer.is_disjoint(other), "the loops are not nested alike")?;
        let top =
            self.cfg.dominators(second).find(|&block| self.cfg.dominates(block, first)).unwrap_or(first);
        let writers = self.region(top, outer.iter().chain(other).copied()).map(|blocks| {
            let accesses = blocks.into_iter().flat_map(|block| &self.accesses[block]).copied();
            accesses.filter(|&access| self.program.effects(access).has(Effects::WRITES)).collect()
        });
        let mut pair = Pair { twins, loops, top, writers, images: Default::default() };
        let (mut leaders, mut levels) = (BTreeMap::new(), BTreeSet::from([0]));
        for (&phi, &group) in &twins.groups {
            let headers = twins.headers.as_flattened();
            let place = headers.iter().position(|&header| header == self.program.block(phi));
            let place = place
                .filter(|_| self.program.op(phi) == Op::Phi && !self.program.is_approximate(phi))
                .ok_or("it groups no phis of the loops")?;
            let (leader, leader_place) = *leaders.entry(group).or_insert((phi, place));
            if leader != phi {
                require(leader_place / 2 == place / 2, "it groups phis of different depths")?;
                levels.insert(place / 2);
                self.confirm_course(&mut pair, [(leader_place % 2, leader), (place % 2, phi)])?;
            }
        }
        levels.into_iter().try_for_each(|level| self.confirm_rounds(&mut pair, level))?;
        Ok(pair)
    }

    /// That two φs start alike and step alike.
    fn confirm_course(&mut self, pair: &mut Pair, phis: [(Side, Value); 2]) -> Verdict {
        let [ours, theirs] = phis.map(|(side, phi)| {
            let (header, mut inputs) = (self.program.block(phi), Vec::new());
            for edge in self.cfg.edges(header) {
                if self.guards.is_live[edge.from] {
                    let (own, at) =
                        (self.program.operands(phi)[edge.position], self.guards.at_end[edge.from]);
                    let better = self.substitutes.get(&(phi, edge.position)).copied();
                    let path =
                        self.path_image(pair, side, if edge.is_back() { at } else { Guards::none() }, header);
                    let forms = [better.unwrap_or(own), own].map(|input| {
                        let class = self.class(input);
                        (self.image(pair, side, class, MAX_DEPTH), path)
                    });
                    inputs.push((edge.is_back(), forms));
                }
            }
            inputs
        });
        for (is_step, forms) in ours {
            for (_, others) in theirs.iter().filter(|input| input.0 == is_step) {
                let agree = forms.iter().any(|&form| others.iter().any(|&other| self.agree(form, other)));
                require(
                    agree,
                    if is_step { "the loops step differently" } else { "the loops start differently" },
                )?;
            }
        }
        Ok(())
    }

    /// That neither loop of a pair goes round where the other leaves.
    fn confirm_rounds(&mut self, pair: &mut Pair, level: usize) -> Verdict {
        let [ours, theirs] = [0, 1].map(|side| {
            let header = pair.twins.headers[level][side];
            let (rounds, exits): (Vec<_>, _) = self
                .departures(&pair.loops[level][side], header)
                .into_iter()
                .partition(|way| way.0 == header);
            [rounds, exits].map(|ways| self.ways_image(pair, side, &ways, header))
        });
        let agree = self.exclude([ours[0], theirs[1]]) && self.exclude([ours[1], theirs[0]]);
        require(agree, "one loop can go round where the other leaves")
    }

    /// That the second nest ends: each of its loops is entered only if its twin was, and goes round as often.
    fn confirm_end(&mut self, pair: &mut Pair) -> Verdict {
        let headers = &pair.twins.headers;
        let is_listed =
            |block: &Block| !self.cfg.is_header(*block) || headers.iter().any(|pair| pair[1] == *block);
        require(pair.loops[0][1].iter().all(is_listed), "an inner loop has no twin")?;
        let [first, second] = headers[0];
        for (_, guard) in self.ways_past(pair.top, first)? {
            let past = self.formulas.all(&self.guards.path(guard, pair.top));
            require(self.never(past, self.guards.at_top[second]), "the first loop may not have run")?;
        }
        for (level, &[first, second]) in headers.iter().enumerate().skip(1) {
            self.confirm_rounds(pair, level)?;
            let around = (0..level).rfind(|&around| pair.loops[around][0].contains(&first)).unwrap_or(0);
            let past =
                self.ways_image(pair, 0, &self.ways_past(headers[around][0], first)?, headers[around][0]);
            let entered = self.path_image(pair, 1, self.guards.at_top[second], headers[around][1]);
            require(self.exclude([past, entered]), "an inner loop may run where its twin does not")?;
        }
        Ok(())
    }

    /// That `body` does nothing, and that all its exits come to the same as the one at `slot` of `decision`.
    fn confirm_exit(&self, body: &Region, decision: Value, slot: usize, progress: &Progress) -> Verdict {
        let (program, cfg, header) = (&*self.program, self.cfg, *body.first().expect("a loop has a header"));
        let is_idle = |value| {
            let is_instruction = program.block(value) >= header;
            !(program.effects(value).has(Effects::WRITES | Effects::BARRIER | Effects::SEALS_BLOCK)
                || is_instruction && matches!(program.op(value), Op::Opaque | Op::Allocate))
        };
        require(body.iter().flat_map(|&block| program.values(block)).all(is_idle), "the loop has an effect")?;
        let made: Region = progress.made.iter().map(|&value| program.block(value)).collect();
        let stays =
            |value: &Value| !program.op(*value).is_constant() && !progress.survivors.contains_key(value);
        let meeting = |mut block: Block| {
            while let &[next] = cfg.successors(block)
                && !(cfg.is_join(block)
                    || made.contains(&block)
                    || program.values(block).any(|value| stays(&value)))
            {
                block = next;
            }
            let has_phis = made.contains(&block) || program.phis(block).any(|phi| stays(&phi));
            (!has_phis).then_some(block)
        };
        let (from, exits) = (program.block(decision), self.departures(body, header));
        let to = cfg.successors(from)[slot];
        let is_alike = |exit: Block| {
            exit == header || exit == to || meeting(exit).is_some_and(|at| Some(at) == meeting(to))
        };
        let is_exit = body.contains(&from) && !body.contains(&to);
        require(is_exit && exits.iter().all(|exit| is_alike(exit.0)), "the loop can leave another way")
    }

    /// Fails with the decision of a skipped loop, if one of its values keeps a use.
    pub(super) fn confirm_unused(&self, progress: &Progress) -> Result<(), Value> {
        let runs = |block: Block| self.guards.is_live[block] && !progress.skipped.contains_key(&block);
        let blocks = self.cfg.blocks().filter(|_| !progress.skipped.is_empty());
        for user in blocks.flat_map(|block| self.program.values(block)).chain(progress.made.iter().copied()) {
            let block = self.holder(user);
            for (position, &operand) in self.program.operands(user).iter().enumerate() {
                let operand = progress.resolved(*self.substitutes.get(&(user, position)).unwrap_or(&operand));
                let is_taken = self.program.op(user) != Op::Phi
                    || self.guards.is_live[self.cfg.predecessors(block)[position]];
                match progress.skipped.get(&self.program.block(operand)) {
                    Some(&decision) if runs(block) && is_taken && !progress.survivors.contains_key(&user) => {
                        return Err(decision);
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// `top`, and the live blocks that reach one of `ends` without passing it. It must dominate them all.
    fn region(&self, top: Block, ends: impl Iterator<Item = Block>) -> Option<Region> {
        let (mut blocks, mut pending) = (Region::from([top]), ends.collect::<Vec<_>>());
        while let Some(block) = pending.pop() {
            if self.guards.is_live[block] && blocks.insert(block) {
                (blocks.len() <= MAX_BLOCKS && self.cfg.dominates(top, block)).then_some(())?;
                pending.extend(self.cfg.predecessors(block));
            }
        }
        Some(blocks)
    }

    /// The edges out of `region` or back to its `top`: each target, with what holds on the way there.
    fn departures(&self, region: &Region, top: Block) -> Vec<(Block, Guard)> {
        let edges =
            region.iter().flat_map(|&from| self.cfg.successors(from).iter().map(move |&to| (from, to)));
        let leaving =
            edges.filter(|&(_, to)| self.guards.is_live[to] && (to == top || !region.contains(&to)));
        let guard =
            |from, to| if self.cfg.is_join(to) { self.guards.at_end[from] } else { self.guards.at_top[to] };
        leaving.map(|(from, to)| (to, guard(from, to))).collect()
    }

    /// The edges by which control, having come to `top`, passes `header` by.
    fn ways_past(&self, top: Block, header: Block) -> Result<Vec<(Block, Guard)>, &'static str> {
        if top == header {
            return Ok(Vec::new());
        }
        let entries = self.cfg.predecessors(header).iter().copied().filter(|&from| from < header);
        let region = self.region(top, entries).ok_or("the loops are too far apart")?;
        Ok(self.departures(&region, top).into_iter().filter(|way| way.0 != header).collect())
    }

    /// Whether two images are equal where their conditions both hold.
    fn agree(&mut self, ours: (Formula, Formula), theirs: (Formula, Formula)) -> bool {
        ours.0 == theirs.0 || {
            let differ = self.formulas.differ(ours.0, theirs.0);
            self.exclude([differ, ours.1, theirs.1])
        }
    }

    fn exclude<const N: usize>(&mut self, conditions: [Formula; N]) -> bool {
        let all = self.formulas.all(&conditions);
        self.never(all, Guards::none())
    }

    fn ways_image(&mut self, pair: &mut Pair, side: Side, ways: &[(Block, Guard)], above: Block) -> Formula {
        let paths: Vec<Formula> = ways.iter().map(|way| self.path_image(pair, side, way.1, above)).collect();
        self.formulas.any(&paths)
    }

    fn path_image(&mut self, pair: &mut Pair, side: Side, guard: Guard, above: Block) -> Formula {
        let path = self.formulas.all(&self.guards.path(guard, above));
        self.image(pair, side, path, MAX_DEPTH)
    }

    fn image(&mut self, pair: &mut Pair, side: Side, formula: Formula, depth: u32) -> Formula {
        if self.formulas.home(formula) < pair.twins.headers[0][side] {
            return formula;
        }
        if let Some(&image) = pair.images[side].get(&formula) {
            return image;
        }
        let ty = self.formulas.ty(formula);
        let (kind, parts) = match self.formulas.kind(formula) {
            Kind::Leaf(value) if !pair.loops[0][side].contains(&self.program.block(value)) => {
                (Kind::Not, None)
            }
            Kind::Leaf(phi) if pair.twins.groups.contains_key(&phi) => {
                return self.formulas.add(Kind::Symbol(2 + pair.twins.groups[&phi]), ty, &[]);
            }
            Kind::Leaf(read) => {
                let is_undisturbed = self.is_undisturbed(pair, read);
                (Kind::Apply(self.program.label(read)), is_undisturbed.then(|| self.operand_classes(read)))
            }
            Kind::Phi(_) => (Kind::Choice, self.parts(formula, &mut |_| true)),
            kind => (kind, self.parts(formula, &mut |_| true)),
        };
        let image = match parts.filter(|_| depth > 0) {
            Some(mut parts) => {
                parts.iter_mut().for_each(|part| *part = self.image(pair, side, *part, depth - 1));
                self.formulas.add(kind, ty, &parts)
            }
            None => self.formulas.add(Kind::Symbol(side as u32), ty, &[formula]),
        };
        *pair.images[side].entry(formula).or_insert(image)
    }

    fn is_undisturbed(&mut self, pair: &Pair, read: Value) -> bool {
        let pointer = self.pointer(read).unwrap_or(read);
        let reading = Reading { instruction: read, pointer, across_iterations: true };
        matches!(self.program.op(read), Op::Load | Op::Read)
            && !self.program.is_approximate(read)
            && self.program.made(read).is_none()
            && pair
                .writers
                .as_ref()
                .is_some_and(|all| all.iter().all(|&writer| !self.oracle.clobbers(writer, reading)))
    }
}
