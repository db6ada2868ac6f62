//! The walk back from a read to the places where its value was last seen.
//!
//! **Terms.** A *visit* is one block searched for one [`Target`],
//! from its end. A *source* holds the value: a load, a store, a fresh object. A *suspect* is a writer on the
//! way that the terms cannot clear.
//!
//! **Method.** Breadth first, so that the nearest obstacle ends the walk. A target is translated through the φs
//! of each join that it rests on. Alias analysis is asked about the suspects only once every path has ended at a
//! source or the walk has grown long, and is told if any path crossed a back edge. No walk goes above the first block that could hold a
//! source, so most reads cost no walk at all.

use std::ops::Range;

use super::accesses::{Access, Accesses, Overlap};
use super::target::{Stop, Target};
use crate::gvn::bounds::Bound;
use crate::gvn::ir::{Block, Content, Edge, Effects, Op, Value};
use crate::gvn::numbering::Numbering;
use crate::ids::{Id, IdVec};

/// What one question to alias analysis counts as.
const STEPS_PER_QUESTION: usize = 10;

crate::id! { pub(super) struct VisitId; }

#[derive(Clone)]
pub(super) enum Finding {
    /// The value.
    Held(Value),
    /// The value is what this store wrote.
    Stored(Value),
    /// The value is what this load or call read.
    Read(Value),
    /// The value can be cut out of what `after` read or wrote.
    Piece { after: Value, offset: u32 },
    /// The value comes from these [`Search::inputs`], one for each way in.
    From(Range<usize>),
    /// The value is to be read here.
    Lacking,
    /// No path to the read passes here.
    Infeasible,
}

pub(super) struct Visit {
    pub block: Block,
    pub finding: Finding,
    target: Target,
    /// Where in the list of accesses the scan begins, going back.
    end: usize,
    /// The way into the read's own block by which the walk first came here.
    way: Option<usize>,
    same_block: Option<VisitId>,
}

/// Where a walk starts, and what it may leave out.
#[derive(Clone, Copy)]
pub(super) struct Start {
    /// The place of the read in the list of accesses.
    pub at: usize,
    pub target: Target,
    /// A way into the read's block that needs no source.
    pub lacking: Option<usize>,
    pub may_skip_infeasible: bool,
}

/// One walk. Its buffers serve the next.
#[derive(Default)]
pub(super) struct Search {
    pub visits: IdVec<VisitId, Visit>,
    /// None for a way that is never taken.
    pub inputs: Vec<Option<VisitId>>,
    pub crossed_back_edge: bool,
    pub skipped_infeasible: bool,
    suspects: Vec<(Value, VisitId)>,
    /// How many of the suspects are known to be harmless.
    cleared: usize,
    newest_visit: IdVec<Block, Option<VisitId>>,
    steps: usize,
}

/// A walk under way.
pub(super) struct Walk<'w, 'a> {
    pub numbering: &'w mut Numbering<'a>,
    pub accesses: &'w Accesses,
    pub search: &'w mut Search,
    pub start: Start,
}

impl Walk<'_, '_> {
    /// Finds a source on every path. A failure comes with the way into the read's block that it lies on.
    pub fn explore(&mut self) -> Result<(), (Stop, Option<usize>)> {
        let search = &mut *self.search;
        for visit in search.visits.as_slice() {
            *search.newest_visit.grow_to(visit.block) = None;
        }
        search.visits.truncate(0);
        search.inputs.clear();
        search.suspects.clear();
        search.cleared = 0;
        (search.steps, search.crossed_back_edge, search.skipped_infeasible) = (0, false, false);
        let block = self.numbering.program().block(self.reader());
        self.visit(block, self.start.at, self.start.target, None);
        let mut next = 0;
        while next < self.search.visits.len() {
            let visit = VisitId::new(next);
            let way = self.search.visits[visit].way;
            self.search.visits[visit].finding = match self.scan(visit).map_err(|stop| (stop, way))? {
                Some(finding) => finding,
                None => self.branch_out(visit)?,
            };
            next += 1;
            if self.search.steps > self.numbering.bounds().limit(Bound::StepsBeforeQuestions) {
                self.clear_suspects()?;
            }
        }
        Ok(())
    }

    /// Asks alias analysis about the suspects. It fails as [`Self::explore`] does.
    pub fn clear_suspects(&mut self) -> Result<(), (Stop, Option<usize>)> {
        while let Some(&(writer, visit)) = self.search.suspects.get(self.search.cleared) {
            let Visit { target, way, .. } = self.search.visits[visit];
            let reading = target.reading(self.search.crossed_back_edge);
            if !self.numbering.budget.spend(STEPS_PER_QUESTION)
                || self.numbering.algebra.oracle.clobbers(writer, reading)
            {
                return Err((self.obstacle(writer), way));
            }
            self.search.cleared += 1;
        }
        Ok(())
    }

    /// A writer may be what makes invariant memory readable, so no load is put above it.
    #[inline]
    fn passes_all_writers(&mut self, target: &Target, is_invariant: &mut Option<bool>) -> bool {
        self.start.lacking.is_none()
            && *is_invariant.get_or_insert_with(|| target.is_invariant(self.numbering))
    }

    fn reader(&self) -> Value {
        self.start.target.access()
    }

    fn visit(&mut self, block: Block, end: usize, target: Target, way: Option<usize>) -> VisitId {
        self.search.visits.push(Visit {
            block,
            finding: Finding::Infeasible,
            target,
            end,
            way,
            same_block: None,
        })
    }

    /// Reads the accesses of one visit, last first, until one settles it.
    fn scan(&mut self, visit: VisitId) -> Result<Option<Finding>, Stop> {
        let Visit { block, target, end, ref finding, .. } = self.search.visits[visit];
        if matches!(finding, Finding::Lacking) {
            return Ok(Some(Finding::Lacking));
        }
        let may_skip = self.start.may_skip_infeasible
            && visit.index() < self.numbering.bounds().limit(Bound::VisitsTested);
        if may_skip && !self.search.crossed_back_edge && self.is_infeasible(block) {
            self.search.skipped_infeasible = true;
            return Ok(Some(Finding::Infeasible));
        }
        if let Some(constant) = target.constant {
            return Ok(Some(Finding::Held(constant)));
        }
        if block < target.floor {
            return Err(Stop::Missing);
        }
        let (accesses, first) = (self.accesses, self.accesses.of(block).start);
        let mut is_invariant = None;
        for (at, access) in (first..end).zip(&accesses.list[first..end]).rev() {
            self.step()?;
            match access.extent {
                Some(extent) if extent.place.base == target.extent.place.base => {
                    if let Some(finding) = self.off_same_base(at, extent.overlap(target.extent), visit)? {
                        return Ok(Some(finding));
                    }
                }
                _ if matches!(access.op, Op::Load | Op::Read) => {}
                Some(extent) if extent.bytes == 0 && extent.place.base == target.object => {
                    return self.content(access.value, 0).map(Some).ok_or(Stop::Missing);
                }
                _ if !access.effects.has(Effects::WRITES)
                    || self.passes_all_writers(&target, &mut is_invariant) => {}
                _ => self.suspect(access, visit)?,
            }
        }
        Ok(None)
    }

    /// Whether the branch into `block` contradicts what is known at the read.
    fn is_infeasible(&self, block: Block) -> bool {
        let numbering = &*self.numbering;
        let (cfg, goal) = (numbering.cfg, self.search.visits[VisitId::new(0)].block);
        let &[from] = cfg.predecessors(block) else { return false };
        let decision = numbering.program().decision(from).filter(|_| !cfg.dominates(block, goal));
        decision.is_some_and(|decision| {
            let tested = numbering.numbered(numbering.program().operands(decision)[0]);
            tested.is_some_and(|tested| numbering.avoids(decision, block, tested, goal))
        })
    }

    fn off_same_base(
        &mut self,
        at: usize,
        overlap: Overlap,
        visit: VisitId,
    ) -> Result<Option<Finding>, Stop> {
        let Access { value, op, .. } = self.accesses.list[at];
        let program = self.numbering.program();
        let is_exact =
            matches!(overlap, Overlap::Whole(0)) && program.label(value).ty == self.start.target.ty;
        let is_for_store = program.op(self.reader()) == Op::Store;
        match (op, overlap) {
            (Op::Allocate | Op::Restart, _) => self.content(value, 0).map(Some).ok_or(Stop::Missing),
            (_, Overlap::None) | (Op::Load | Op::Read, Overlap::Part) => Ok(None),
            // A survivor may be more defined than the memory that its victim read.
            (Op::Load, _) if is_for_store && self.numbering.resolved(value) != value => Ok(None),
            (Op::Load | Op::Read, _) if is_exact => Ok(Some(Finding::Read(value))),
            (Op::Store, _) if is_exact => Ok(Some(Finding::Stored(value))),
            (Op::Load, Overlap::Whole(offset)) => Ok(self.content(value, offset)),
            (_, Overlap::Part) => Err(Stop::Partly),
            (_, Overlap::Whole(offset)) => match self.content(value, offset) {
                None if op == Op::Transfer => {
                    self.follow_transfer(at, offset, visit).map(Some).ok_or(Stop::Missing)
                }
                finding => finding.map(Some).ok_or(Stop::Missing),
            },
        }
    }

    /// What the oracle makes of the bytes `offset` into `source`. Only a load can use that.
    fn content(&mut self, source: Value, offset: u32) -> Option<Finding> {
        let (reader, numbering) = (self.reader(), &mut *self.numbering);
        let held = match numbering.program().op(source) {
            _ if numbering.program().op(reader) != Op::Load || source == reader => return None,
            Op::Store => numbering.resolved(numbering.program().operands(source)[0]),
            _ => numbering.resolved(source),
        };
        let constant = Some(held).filter(|&held| numbering.program().op(held).is_constant());
        // The constant that a load was folded to need not have the bytes that it was folded from.
        if constant.is_some() && numbering.program().op(source) == Op::Load {
            return None;
        }
        let algebra = &mut numbering.algebra;
        Some(
            match algebra.oracle.content(algebra.program, source, constant, offset, self.start.target.ty)? {
                Content::Constant(constant) => Finding::Held(constant),
                Content::Piece => Finding::Piece { after: source, offset },
            },
        )
    }

    /// Goes on looking at the place that a transfer copied from.
    fn follow_transfer(&mut self, at: usize, offset: u32, visit: VisitId) -> Option<Finding> {
        let (instruction, Visit { block, target, way, .. }) =
            (self.accesses.list[at].value, &self.search.visits[visit]);
        (self.numbering.program().op(self.reader()) == Op::Load).then_some(())?;
        let target = target.copied_by(self.numbering, self.accesses, instruction, offset)?;
        let next = self.visit(*block, at, target, *way);
        self.search.inputs.push(Some(next));
        Some(Finding::From(self.search.inputs.len() - 1..self.search.inputs.len()))
    }

    #[inline]
    fn suspect(&mut self, writer: &Access, visit: VisitId) -> Result<(), Stop> {
        let is_shared = self.search.visits[visit].target.is_shared;
        if !self.numbering.bounds().chaos.pays(!(is_shared && writer.effects.has(Effects::WRITES_SHARED)))
            || !self.numbering.bounds().allow(Bound::WalkSuspects, self.search.suspects.len() + 1)
        {
            return Err(self.obstacle(writer.value));
        }
        self.search.suspects.push((writer.value, visit));
        Ok(())
    }

    fn obstacle(&self, writer: Value) -> Stop {
        if writer > self.numbering.cursor { Stop::Ahead } else { Stop::Missing }
    }

    #[inline]
    fn step(&mut self) -> Result<(), Stop> {
        self.search.steps += 1;
        if self.numbering.bounds().allow(Bound::WalkSteps, self.search.steps)
            && self.numbering.budget.spend(1)
        {
            Ok(())
        } else {
            Err(Stop::Missing)
        }
    }

    fn branch_out(&mut self, visit: VisitId) -> Result<Finding, (Stop, Option<usize>)> {
        let (Visit { block, target, way, .. }, first) =
            (&self.search.visits[visit], self.search.inputs.len());
        let (block, target, way, is_root) = (*block, *target, *way, visit.index() == 0);
        if block == Block::new(0) {
            return Err((Stop::Missing, way));
        }
        for edge in self.numbering.cfg.edges(block) {
            let way = if is_root { Some(edge.position) } else { way };
            self.step().map_err(|stop| (stop, way))?;
            let input = match () {
                _ if !self.numbering.is_live(edge.from) => None,
                _ if is_root && way == self.start.lacking => {
                    let lacking = self.visit(edge.from, 0, target, way);
                    self.search.visits[lacking].finding = Finding::Lacking;
                    Some(lacking)
                }
                _ => Some(self.cross(target, edge, way).map_err(|stop| (stop, way))?),
            };
            self.search.inputs.push(input);
        }
        Ok(Finding::From(first..self.search.inputs.len()))
    }

    /// The visit that goes on looking for `target` along `edge`.
    fn cross(&mut self, target: Target, edge: Edge, way: Option<usize>) -> Result<VisitId, Stop> {
        if edge.is_back() && !self.search.crossed_back_edge {
            (self.search.crossed_back_edge, self.search.cleared) = (true, 0);
        }
        let target = target.before(self.numbering, self.accesses, edge)?;
        let newest = *self.search.newest_visit.grow_to(edge.from);
        let visits = &self.search.visits;
        let earlier = std::iter::successors(newest, |&visit| visits[visit].same_block);
        if let Some(same) = earlier.clone().find(|&visit| visits[visit].target.is_same(&target)) {
            return Ok(same);
        }
        if !self.numbering.bounds().allow(Bound::TargetsPerBlock, earlier.count() + 1) {
            return Err(Stop::Missing);
        }
        let visit = self.visit(edge.from, self.accesses.of(edge.from).end, target, way);
        self.search.visits[visit].same_block = newest;
        self.search.newest_visit[edge.from] = Some(visit);
        Ok(visit)
    }
}
