//! Loads, reading calls, and stores of the value that is already there.
//!
//! A read is a class of its own until a [`search`] shows where its value was last seen; [`build`] then makes
//! that one value. The states of memory are never named: the walk goes only where a source could be, which is
//! cheaper than building MemorySSA. So a memory φ appears as a φ of values, where a read needs one.
//!
//! A read in a loop is first tried with the blocks ahead unnumbered, which finds the loop-invariant ones. If an
//! obstacle ahead stops it, it is *deferred*: tried again when the whole function is numbered.

mod accesses;
mod build;
mod carry;
mod reuse;
mod search;
mod target;

use std::cmp::Reverse;

use accesses::{Accesses, Extent};
use build::{Build, Found};
use carry::pays_to_carry;
use reuse::MadePhis;
use search::{Finding, Search, Start, Walk};
use target::{Stop, Target};

use super::algebra::{Operands, wrap};
use super::bounds::Bound;
use super::evidence::Note;
use super::ir::{Effects, Label, Made, Op, Type, Value};
use super::numbering::Numbering;
use super::plan::{Change, Demand, Rewrite};
use super::rule::Rule;
use super::terms::Term;

/// A load or reading call, where it stands.
#[derive(Clone, Copy)]
struct Read {
    value: Value,
    /// Its place in the list of accesses.
    at: usize,
    address: Term,
    /// Whether it may move to an edge into its block.
    may_move: bool,
}

/// The memory of one sweep.
pub(crate) struct Memory {
    accesses: Accesses,
    search: Search,
    made: MadePhis,
    /// The first access that the sweep has not passed.
    next: usize,
    deferred: Vec<Read>,
    may_insert: bool,
}

impl Memory {
    pub fn new(numbering: &Numbering, may_insert: bool) -> Self {
        Self {
            accesses: Accesses::new(numbering),
            search: Search::default(),
            made: MadePhis::default(),
            next: 0,
            deferred: Vec::new(),
            may_insert,
        }
    }

    /// The first instruction that touched exactly `address`.
    pub fn first_at(&self, address: Term) -> Option<Value> {
        self.accesses.first_at(address)
    }

    /// Numbers `value`, which is not pure. Returns whether it goes.
    #[inline]
    pub fn number(&mut self, numbering: &mut Numbering, value: Value, after_barrier: bool) -> bool {
        let label = numbering.program().label(value);
        let (pointer, bytes) = match (label.op, numbering.program().operands(value)) {
            (Op::Load, &[pointer]) | (Op::Store, &[_, pointer]) => {
                (pointer, numbering.program().type_info(label.ty).bytes)
            }
            (Op::Fill | Op::Transfer, &[pointer, ..]) => (pointer, label.detail),
            (Op::Restart, &[pointer]) => (pointer, 0),
            (Op::Allocate, _) => (value, 0),
            (Op::Read, _) => (value, 1),
            _ => return false,
        };
        self.next += self.accesses.list[self.next..].iter().take_while(|access| access.value < value).count();
        let (at, block) = (self.next, numbering.program().block(value));
        let address = if label.op == Op::Read { numbering.call_term(value) } else { numbering.term(pointer) };
        let address =
            Some(numbering.root(address, block)).filter(|root| root.1).map_or(address, |root| root.0);
        numbering.note(|| Note::Address(value, address));
        let extent = Extent { place: numbering.algebra.place(address), bytes };
        self.accesses.list[at].extent = Some(extent);
        let is_gone = match label.op {
            Op::Load | Op::Read => {
                numbering.term(value);
                let may_move =
                    self.may_insert && label.op == Op::Load && !after_barrier && numbering.cfg.is_join(block);
                self.number_read(numbering, Read { value, at, address, may_move })
            }
            Op::Store => self.is_needless_store(numbering, Read { value, at, address, may_move: false }),
            _ => false,
        };
        if is_gone {
            self.accesses.list[at].effects = Effects::NONE;
        }
        if bytes > 0 {
            self.accesses.touch(value, block, address, extent, numbering.terms().op(address).is_constant());
        }
        is_gone
    }

    /// Tries the deferred reads again.
    pub fn finish(&mut self, numbering: &mut Numbering) {
        let mut deferred = std::mem::take(&mut self.deferred);
        // Of a window of loads, the one that is farthest ahead is carried.
        deferred.sort_by_key(|read| {
            (
                numbering.program().block(read.value),
                Reverse(self.accesses.list[read.at].extent.map(|extent| extent.place.offset)),
            )
        });
        for read in deferred {
            if self.number_read(numbering, read) {
                numbering.leads += 1;
            }
        }
    }

    fn number_read(&mut self, numbering: &mut Numbering, read: Read) -> bool {
        let (block, ty) = (numbering.program().block(read.value), numbering.program().label(read.value).ty);
        let found = match self.find(numbering, read, read.address, ty) {
            Err(Stop::Partly) => self.assemble_bytes(numbering, read),
            Err(Stop::Missing) => self.select_arms(numbering, read),
            found => found,
        };
        match found {
            Ok(found) => numbering.record_replacement(read.value, found.value, found.rule, found.faithful),
            Err(stop) if stop == Stop::Ahead || read.may_move && numbering.cfg.is_header(block) => {
                self.deferred.push(read)
            }
            Err(_) => {}
        }
        numbering.resolved(read.value) != read.value
    }

    /// The value of type `ty` at `address`, just before `read`.
    fn find(
        &mut self,
        numbering: &mut Numbering,
        read: Read,
        address: Term,
        ty: Type,
    ) -> Result<Found, Stop> {
        let target = Target::of(numbering, &self.accesses, read.value, address, ty).ok_or(Stop::Missing)?;
        if let Some(value) = target.constant {
            return Ok(Found { value, rule: Rule::ConstantMemory, faithful: true });
        }
        let is_whole = address == read.address && ty == numbering.program().label(read.value).ty;
        let lacking = self.walk(numbering, Read { may_move: read.may_move && is_whole, ..read }, target)?;
        if let Some(position) = lacking {
            self.insert(numbering, read.value, position).ok_or(Stop::Missing)?;
        }
        let found =
            Build { numbering, search: &self.search, made: &mut self.made, reader: read.value, ty, is_whole }
                .value()
                .ok_or(Stop::Missing)?;
        Ok(if lacking.is_some() { Found { rule: Rule::Partial, faithful: false, ..found } } else { found })
    }

    /// Walks back from `read` until every path has a source, but for those by the way that it returns.
    fn walk(&mut self, numbering: &mut Numbering, read: Read, target: Target) -> Result<Option<usize>, Stop> {
        let block = numbering.program().block(read.value);
        let ways_in = numbering.cfg.predecessors(block);
        let may_skip_infeasible = numbering.facts.hold_throughout(block);
        let start = Start { at: read.at, target, lacking: None, may_skip_infeasible };
        let mut walk = Walk { numbering, accesses: &self.accesses, search: &mut self.search, start };
        loop {
            let explored = walk.explore();
            if explored.is_ok() && walk.search.skipped_infeasible && walk.search.crossed_back_edge {
                // What is known at the read says nothing of the branches of an earlier iteration.
                walk.start.may_skip_infeasible = false;
                continue;
            }
            match explored.and_then(|()| walk.clear_suspects()) {
                Ok(()) => return Ok(walk.start.lacking),
                Err((Stop::Missing, Some(way)))
                    if read.may_move && walk.start.lacking.is_none() && ways_in[way] < block =>
                {
                    walk.start.lacking = Some(way);
                }
                Err((stop, _)) => return Err(stop),
            }
        }
    }

    /// Repeats `load` on the way into its block at `position`, if some other way has its value.
    fn insert(&mut self, numbering: &mut Numbering, load: Value, position: usize) -> Option<()> {
        let visits = self.search.visits.as_mut_slice();
        visits.iter().find(|visit| {
            matches!(
                visit.finding,
                Finding::Held(_) | Finding::Stored(_) | Finding::Read(_) | Finding::Piece { .. }
            )
        })?;
        let edge = numbering.cfg.edges(numbering.program().block(load)).nth(position)?;
        if numbering.cfg.is_header(edge.join)
            && !numbering.bounds().chaos.pays(pays_to_carry(numbering, load, visits))
        {
            return None;
        }
        let copy = numbering.copy_to_edge(load, edge, numbering.bounds().limit(Bound::CopiedAddressSteps))?;
        visits.iter_mut().find(|visit| matches!(visit.finding, Finding::Lacking))?.finding =
            Finding::Held(copy);
        Some(())
    }

    /// A load from a select of two addresses is a select of what they hold.
    fn select_arms(&mut self, numbering: &mut Numbering, read: Read) -> Result<Found, Stop> {
        let (block, ty) = (numbering.program().block(read.value), numbering.program().label(read.value).ty);
        let arms = numbering.algebra.address_arms(read.address).ok_or(Stop::Missing)?;
        let condition =
            numbering.leader(arms[0], block).filter(|&leader| leader < read.value).ok_or(Stop::Missing)?;
        let yes = self.find(numbering, read, arms[1], ty)?.value;
        let no = self.find(numbering, read, arms[2], ty)?.value;
        numbering.demands.push(Demand::Define { value: condition, block });
        numbering.leads += 1;
        let value = numbering.make(
            Made::Select(read.value),
            Label::new(Op::Select, ty),
            block,
            &[condition, yes, no],
        );
        Ok(Found { value, rule: Rule::Load, faithful: false })
    }

    /// An integer whose bytes are constants from several stores.
    fn assemble_bytes(&mut self, numbering: &mut Numbering, read: Read) -> Result<Found, Stop> {
        let program = numbering.program();
        let (ty, byte_type, is_big_endian) =
            (program.label(read.value).ty, program.byte_type, program.is_big_endian);
        let info = program.type_info(ty);
        if info.is_vector || info.bytes > 8 || info.width != 8 * info.bytes {
            return Err(Stop::Missing);
        }
        let mut number = 0;
        for offset in 0..info.bytes {
            let address = numbering.algebra.displaced(read.address, offset.into());
            let byte = self.find(numbering, read, address, byte_type)?.value;
            let byte = numbering.term(byte);
            let shift = 8 * if is_big_endian { info.bytes - 1 - offset } else { offset };
            number |= i128::from(numbering.algebra.integer(byte).ok_or(Stop::Missing)? as u8) << shift;
        }
        let algebra = &mut numbering.algebra;
        let value =
            algebra.oracle.integer(algebra.program, ty, wrap(number, info.width).ok_or(Stop::Missing)?);
        Ok(Found { value, rule: Rule::Forward, faithful: true })
    }

    /// Erases `store` if every path to it has seen its value there.
    fn is_needless_store(&mut self, numbering: &mut Numbering, store: Read) -> bool {
        let (ty, &[stored, _]) =
            (numbering.program().label(store.value).ty, numbering.program().operands(store.value))
        else {
            return false;
        };
        let stored = numbering.resolved(stored);
        let holds_it = |numbering: &Numbering, access: Value| match numbering.program().op(access) {
            Op::Store => numbering.resolved(numbering.program().operands(access)[0]) == stored,
            _ => numbering.resolved(access) == stored,
        };
        let is_candidate = self.accesses.last_at(store.address).is_some_and(|last| holds_it(numbering, last));
        let target =
            is_candidate.then(|| Target::of(numbering, &self.accesses, store.value, store.address, ty));
        if target.flatten().is_none_or(|target| self.walk(numbering, store, target).is_err()) {
            return false;
        }
        let is_needless = self.search.visits.as_slice().iter().all(|visit| match visit.finding {
            Finding::Read(source) | Finding::Stored(source) => {
                holds_it(numbering, source) && numbering.algebra.oracle.tags_agree(source, store.value)
            }
            Finding::From(_) | Finding::Infeasible => true,
            _ => false,
        });
        if is_needless {
            numbering
                .rewrites
                .push(Rewrite { change: Change::Erase { store: store.value }, rule: Rule::Store });
        }
        is_needless
    }
}

impl Numbering<'_> {
    /// The term of a reading call, were memory never to change.
    pub fn call_term(&mut self, call: Value) -> Term {
        let operands = Operands::from_slice(self.program().operands(call));
        let terms: Operands<Term> = operands.iter().map(|&operand| self.term(operand)).collect();
        self.algebra.terms.intern(self.program().label(call), &terms)
    }
}
