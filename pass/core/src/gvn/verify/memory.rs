//! That memory holds a given value just before a read or a store.
//!
//! A walk goes back along every path, with the address and the *expected* value as each block names them. A path
//! ends well at a *source* that shows the expected value at that address, or where it meets itself. It ends badly
//! at the entry, and at a write that may touch the address.

use std::collections::{BTreeMap, BTreeSet};

use super::arithmetic::{mask, signed, width};
use super::guards::{Guard, Guards};
use super::{Checker, Verdict, require};
use crate::gvn::evidence::{Formula, Kind};
use crate::gvn::ir::{
    Binary, Block, Cfg, Content, Edge, Effects, Label, Made, Op, Program, Reading, Type, Value,
};
use crate::gvn::plan::Change;
use crate::ids::{Id, span};
use crate::lists::Lists;

/// The blocks and accesses that one walk may pass.
const MAX_STEPS: usize = 20_000;
/// How many steps of address arithmetic are looked through.
const MAX_ADDRESS_STEPS: usize = 64;
/// How deep in an address a select is looked for.
const MAX_SELECT_DEPTH: u32 = 2;
/// With how many earlier addresses on one back edge a new one is compared.
const MAX_REPEATS: usize = 4;

/// Some bytes, and what they should hold.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Target {
    address: Formula,
    ty: Type,
    expected: Formula,
    /// The instruction and the pointer by which the oracle knows the bytes.
    instruction: Value,
    pointer: Value,
    /// Whether the walk has crossed a back edge.
    is_earlier_iteration: bool,
    /// Whether the address is the checker's own, and so in no normal form.
    is_derived: bool,
}

enum Outcome {
    Source,
    Harmless,
    /// The bytes were copied from this other place.
    Copied(Target),
    Obstacle,
}

/// The instructions of each block that touch memory.
pub(super) fn accesses(program: &Program, cfg: &Cfg) -> Lists<Block, Value> {
    let touches = |&value: &Value| {
        program.effects(value).has(Effects::WRITES)
            || matches!(program.op(value), Op::Load | Op::Read | Op::Allocate)
    };
    let mut lists = Lists::default();
    for block in cfg.blocks() {
        lists.push(program.values(block).filter(touches));
    }
    lists
}

impl Checker<'_> {
    /// The pointer to what `access` reads, writes or makes fresh.
    pub(super) fn pointer(&self, access: Value) -> Option<Value> {
        match self.program.op(access) {
            Op::Load | Op::Fill | Op::Transfer | Op::Restart => Some(self.program.operands(access)[0]),
            Op::Store => Some(self.program.operands(access)[1]),
            Op::Allocate => Some(access),
            _ => None,
        }
    }

    /// The address of `access`. That of a reading call is the call, as a function of its operands.
    fn address(&mut self, access: Value) -> Option<Formula> {
        if self.program.op(access) == Op::Read {
            let operands = self.operand_classes(access);
            return Some(self.formulas.apply(self.program.label(access), &operands));
        }
        let pointer = self.pointer(access)?;
        Some(self.evidence.addresses.get(&access).copied().unwrap_or_else(|| self.class(pointer)))
    }

    fn target(&mut self, access: Value, expected: Value) -> Target {
        Target {
            address: self.address(access).expect("a read or a store has an address"),
            ty: self.program.label(access).ty,
            expected: self.class(expected),
            instruction: access,
            pointer: self.pointer(access).unwrap_or(access),
            is_earlier_iteration: false,
            is_derived: false,
        }
    }

    pub(super) fn confirm_store(&mut self, store: Value) -> Verdict {
        let target = self.target(store, self.program.operands(store)[0]);
        require(self.holds(store, target), "on some path the memory may hold another value")
    }

    pub(super) fn confirm_read(&mut self, read: Value) -> Verdict {
        require(self.program.made(read).is_none(), "a new load equals no other")?;
        let target = self.target(read, read);
        let holds =
            self.holds_by_arms(read, target) || self.holds(read, target) || self.holds_by_bytes(read, target);
        require(holds, "on some path the memory may hold another value")
    }

    /// A load from one of two addresses, as a new select of what they hold.
    fn holds_by_arms(&mut self, read: Value, target: Target) -> bool {
        let Kind::Leaf(select) = self.formulas.kind(target.expected) else { return false };
        self.program.made(select) == Some(Made::Select(read)) && {
            let values = self.operand_classes(select);
            (1..3).all(|arm| {
                let address = self.taking(target.address, values[0], arm, MAX_SELECT_DEPTH);
                self.holds(read, Target { address, expected: values[arm], is_derived: true, ..target })
            })
        }
    }

    /// `address` where each select by `condition` takes its operand at `arm`.
    fn taking(&mut self, address: Formula, condition: Formula, arm: usize, depth: u32) -> Formula {
        let mut operands = self.formulas.operands(address).to_vec();
        match self.formulas.kind(address) {
            Kind::Apply(label) if label.op == Op::Select && operands[0] == condition => operands[arm],
            Kind::Apply(label) if label.op == Op::Index && depth > 0 => {
                operands.iter_mut().for_each(|part| *part = self.taking(*part, condition, arm, depth - 1));
                self.formulas.apply(label, &operands)
            }
            _ => address,
        }
    }

    fn holds_by_bytes(&mut self, read: Value, target: Target) -> bool {
        let (info, ty) = (self.program.type_info(target.ty), self.program.byte_type);
        let is_plain = !info.is_vector && (2..=8).contains(&info.bytes) && info.width == 8 * info.bytes;
        let Some(number) = self.formulas.integer(self.program, target.expected).filter(|_| is_plain) else {
            return false;
        };
        (0..info.bytes).all(|offset| {
            let place = if self.program.is_big_endian { info.bytes - 1 - offset } else { offset };
            let byte = self.oracle.integer(self.program, ty, ((number >> (8 * place)) as i8).into());
            let (address, expected) = (self.displaced(target.address, offset), self.class(byte));
            self.holds(read, Target { address, ty, expected, is_derived: true, ..target })
        })
    }

    /// To rule out paths costs a claim for each, so that is tried late. A copy that alias analysis clears, though it
    /// covers the bytes, is undefined, and the solver may have passed it or followed it.
    fn holds(&mut self, reader: Value, target: Target) -> bool {
        [(false, false), (true, false), (true, true)].into_iter().any(|(may_rule_out, passes_copies)| {
            self.walk(reader, target, may_rule_out, passes_copies).is_some()
        })
    }

    fn walk(&mut self, reader: Value, target: Target, may_rule_out: bool, passes_copies: bool) -> Option<()> {
        let (goal, mut steps) = (self.program.block(reader), MAX_STEPS);
        let mut pending =
            vec![(goal, self.accesses[goal].partition_point(|&access| access < reader), target)];
        let (mut seen, mut back_edges, mut sources) = (BTreeSet::new(), BTreeMap::new(), Vec::new());
        'paths: while let Some((block, end, mut target)) = pending.pop() {
            let may_be_ruled_out =
                may_rule_out && !target.is_earlier_iteration && !self.cfg.dominates(block, goal);
            let entry = self.guards.entries[block].filter(|_| may_be_ruled_out && !self.cfg.is_join(block));
            if entry.is_some_and(|entry| self.never(entry, self.sure_after(reader)))
                || self.is_constant_memory(reader, target)
            {
                continue;
            }
            steps = steps.checked_sub(1)?;
            for at in (0..end).rev() {
                steps = steps.checked_sub(1)?;
                let access = self.accesses[block][at];
                match self.pass(access, reader, target) {
                    Outcome::Source => {
                        sources
                            .extend(matches!(self.program.op(access), Op::Load | Op::Read).then_some(access));
                        continue 'paths;
                    }
                    Outcome::Harmless => {}
                    Outcome::Copied(_) if passes_copies && !self.clobbers(access, target) => {}
                    Outcome::Copied(origin) if self.is_constant_memory(reader, origin) => continue 'paths,
                    Outcome::Copied(origin) => target = origin,
                    Outcome::Obstacle => return None,
                }
            }
            (block != Block::new(0)).then_some(())?;
            for edge in self.cfg.edges(block) {
                if !self.guards.is_live[edge.from] {
                    continue;
                }
                let earlier = self.cross(reader, target, edge)?;
                if let Some(copy) = self.read_on_edge(reader, [target, earlier], edge) {
                    sources.push(copy);
                } else if !(edge.is_back() && self.repeats(earlier, back_edges.entry(edge.from).or_default()))
                    && seen.insert((edge.from, earlier))
                {
                    pending.push((edge.from, self.accesses[edge.from].len(), earlier));
                }
            }
        }
        self.sources.entry(reader).or_default().extend(sources);
        Some(())
    }

    /// Whether `target` is one of the last few in `known` with its address spelt otherwise. If not, it joins them.
    fn repeats(&mut self, target: Target, known: &mut Vec<Target>) -> bool {
        let repeats = known.iter().rev().take(MAX_REPEATS).any(|&other| {
            Target { address: target.address, ..other } == target
                && self.equal(other.address, target.address, Guards::none())
        });
        known.push(target);
        repeats
    }

    /// What holds as far on from `reader` as control is sure to come in its block.
    fn sure_after(&self, reader: Value) -> Guard {
        let block = self.program.block(reader);
        let end = self.program.values(block).next_back().map_or(0, |last| last.index() + 1);
        if self.before(reader) == self.guards.at_end[block] {
            return self.guards.at_end[block];
        }
        let barrier =
            span(reader.index()..end).find(|&value| self.program.effects(value).has(Effects::BARRIER));
        barrier.map_or(self.guards.at_end[block], |barrier| self.before(barrier))
    }

    /// `target` as it is named before `edge`. The φs that were made for `reader` tell what is expected there.
    fn cross(&mut self, reader: Value, target: Target, edge: Edge) -> Option<Target> {
        let input = |value: Value| {
            let is_here = self.program.op(value) == Op::Phi && self.program.block(value) == edge.join;
            is_here.then(|| self.program.operands(value)[edge.position])
        };
        let made = self.evidence.made_for.get(&reader).into_iter().flatten().rev();
        let held =
            made.filter(|&&phi| self.evidence.classes[phi] == target.expected).find_map(|&phi| input(phi));
        let (pointer, address) = (input(target.pointer).unwrap_or(target.pointer), target.address);
        let address = self.translate(address, edge)?;
        Some(Target {
            address,
            pointer,
            expected: held.map(|held| self.class(held)).or_else(|| self.translate(target.expected, edge))?,
            is_earlier_iteration: target.is_earlier_iteration || edge.is_back(),
            is_derived: target.is_derived || address != target.address,
            ..target
        })
    }

    /// The copy of `reader` on `edge` that yields what is expected. Its operands are confirmed with its place.
    fn read_on_edge(&mut self, reader: Value, [after, before]: [Target; 2], edge: Edge) -> Option<Value> {
        let Kind::Leaf(copy) = self.formulas.kind(before.expected) else { return None };
        let is_read = self.program.made(copy) == Some(Made::Copy(reader))
            && self.program.block(copy) == edge.from
            && !before.is_earlier_iteration
            && self.address(reader) == Some(after.address);
        is_read.then_some(copy)
    }

    fn is_constant_memory(&mut self, reader: Value, target: Target) -> bool {
        self.constant(target.expected).is_some() && {
            let derived = target.is_derived.then(|| self.only_sample(target.address)).flatten();
            let ty = self.formulas.ty(target.address);
            let address = derived.and_then(|sample| self.constants.find(self.program, ty, sample));
            let address =
                address.or(self.constant(target.address)).filter(|_| self.program.op(reader) != Op::Read);
            address.is_some_and(|address| self.shows(address, None, 0, target))
        }
    }

    /// What `access` means to a walk that comes to it.
    fn pass(&mut self, access: Value, reader: Value, target: Target) -> Outcome {
        let (label, writes) = (self.program.label(access), self.program.effects(access).has(Effects::WRITES));
        let held = self.class(match label.op {
            Op::Store => self.program.operands(access)[0],
            Op::Fill => self.program.operands(access)[1],
            _ => access,
        });
        let is_call = self.program.op(reader) == Op::Read;
        let is_of_use = writes
            || held == target.expected
            || self.piece(target).is_some_and(|piece| piece.0 == access)
            || self.constant(target.expected).is_some()
                && (label.op == Op::Allocate || self.constant(held).is_some());
        let address =
            (is_of_use && is_call == (label.op == Op::Read)).then(|| self.address(access)).flatten();
        if matches!(label.op, Op::Allocate | Op::Restart) {
            let is_own = address.is_some_and(|address| {
                self.bases(target.address).any(|base| base.0 == address)
                    || self.distance(address, target).is_some()
            });
            if is_own && self.shows(access, None, 0, target) {
                return Outcome::Source;
            }
        } else if let Some(distance) = address.and_then(|address| self.distance(address, target)) {
            let size = |ty| if is_call { 1 } else { i128::from(self.program.type_info(ty).bytes) };
            let is_bulk = matches!(label.op, Op::Fill | Op::Transfer);
            let (own, wanted) = (if is_bulk { label.detail.into() } else { size(label.ty) }, size(target.ty));
            if distance >= own || distance + wanted <= 0 {
                return Outcome::Harmless;
            }
            let offset = u32::try_from(distance).ok().filter(|_| distance + wanted <= own);
            let is_exact = held == target.expected
                && match label.op {
                    Op::Fill => offset.is_some() && target.ty == self.program.byte_type,
                    _ => offset == Some(0) && !is_bulk && label.ty == target.ty,
                };
            match self.program.op(reader) {
                Op::Store if is_exact && self.oracle.tags_agree(access, reader) => return Outcome::Source,
                Op::Load | Op::Read if is_exact => return Outcome::Source,
                Op::Load => match offset {
                    Some(offset) if self.shows(access, Some(held), offset, target) => return Outcome::Source,
                    Some(offset) if label.op == Op::Transfer => return self.follow(access, offset, target),
                    _ => {}
                },
                _ => {}
            }
        }
        if writes && self.clobbers(access, target) { Outcome::Obstacle } else { Outcome::Harmless }
    }

    fn follow(&mut self, transfer: Value, offset: u32, target: Target) -> Outcome {
        let pointer = self.program.operands(transfer)[1];
        let origin = self.class(pointer);
        let address = self.displaced(origin, offset);
        Outcome::Copied(Target { address, instruction: transfer, pointer, is_derived: true, ..target })
    }

    fn clobbers(&mut self, writer: Value, target: Target) -> bool {
        let Target { instruction, pointer, .. } = target;
        let is_invariant = self.oracle.is_invariant(instruction);
        let mut ask = |across_iterations| {
            self.oracle.clobbers(writer, Reading { instruction, pointer, across_iterations })
        };
        // A store that goes is confirmed to change nothing.
        let is_erased =
            self.fates.get(&writer).is_some_and(|fate| matches!(fate.change, Change::Erase { .. }));
        !(is_invariant || is_erased) && (target.is_earlier_iteration || ask(false)) && ask(true)
    }

    /// Whether the oracle finds the expected value `offset` bytes into `source`, which loaded or stored `held`.
    fn shows(&mut self, source: Value, held: Option<Formula>, offset: u32, target: Target) -> bool {
        if let Some((after, at, whole)) = self.piece(target) {
            return (after, at, Some(self.class(whole))) == (source, offset, held)
                && self.oracle.content(self.program, source, None, offset, target.ty)
                    == Some(Content::Piece);
        }
        let (held, Some(expected)) =
            (held.and_then(|held| self.constant(held)), self.constant(target.expected))
        else {
            return false;
        };
        self.oracle.content(self.program, source, held, offset, target.ty)
            == Some(Content::Constant(expected))
    }

    /// The access, the offset and the value that the expected value is cut from, if it is a new piece.
    fn piece(&self, target: Target) -> Option<(Value, u32, Value)> {
        let Kind::Leaf(piece) = self.formulas.kind(target.expected) else { return None };
        let Made::Piece { after, offset } = self.program.made(piece)? else { return None };
        Some((after, offset, self.program.operands(piece)[0]))
    }

    /// How many bytes `target` lies after `address`, if that is fixed.
    fn distance(&mut self, address: Formula, target: Target) -> Option<i128> {
        let index_type = self.program.index_type;
        let bits = width(self.program, index_type);
        let [from, to] = [address, target.address].map(|address| self.split(address));
        if from.0 == to.0 {
            return Some(signed(to.1.wrapping_sub(from.1) as u128 & mask(bits), bits));
        }
        (target.is_derived && self.formulas.ty(address) == self.formulas.ty(target.address)).then_some(())?;
        let difference =
            self.formulas.apply(Label::new(Op::Binary(Binary::Sub), index_type), &[target.address, address]);
        Some(signed(self.only_sample(difference)?, bits))
    }

    /// A pointer that `address` lies a constant number of bytes after, and that number.
    fn split(&mut self, address: Formula) -> (Formula, i64) {
        let fixed = self.bases(address).map_while(|(base, offset)| Some((base, offset?))).last();
        let (base, offset) = fixed.unwrap_or((address, 0));
        let Some(constant) = self.constant(base) else { return (base, offset) };
        let constant = self.program.constants()[self.program.label(constant).detail as usize];
        (self.class(constant.base), offset.wrapping_add(constant.number))
    }

    /// `address` and the pointers that it is computed from, each with its distance if that is a constant.
    fn bases(&self, address: Formula) -> impl Iterator<Item = (Formula, Option<i64>)> {
        let step = |&(address, offset): &(Formula, Option<i64>)| {
            let Kind::Apply(Label { op: Op::Index, detail, .. }) = self.formulas.kind(address) else {
                return None;
            };
            let &[base, index] = self.formulas.operands(address) else { return None };
            let sum = |(offset, index): (i64, i64)| offset.wrapping_add(index.wrapping_mul(detail.into()));
            Some((base, offset.zip(self.formulas.integer(self.program, index)).map(sum)))
        };
        std::iter::successors(Some((address, Some(0))), step).take(MAX_ADDRESS_STEPS)
    }

    fn displaced(&mut self, address: Formula, offset: u32) -> Formula {
        let offset = self.formulas.add(Kind::Number(offset.into()), self.program.index_type, &[]);
        self.formulas
            .apply(Label { op: Op::Index, ty: self.formulas.ty(address), detail: 1 }, &[address, offset])
    }

    pub(super) fn constant(&self, formula: Formula) -> Option<Value> {
        if let Kind::Constant(value) = self.formulas.kind(formula) { Some(value) } else { None }
    }
}
