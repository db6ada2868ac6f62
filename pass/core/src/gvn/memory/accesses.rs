//! The instructions that read or write memory, block by block, and where each address was first touched.

use std::ops::Range;

use crate::gvn::algebra::Place;
use crate::gvn::ir::{Block, Effects, Op, Value};
use crate::gvn::numbering::Numbering;
use crate::gvn::terms::Term;
use crate::ids::{Id, IdVec};

/// One instruction that touches memory.
#[derive(Clone, Copy)]
pub(super) struct Access {
    pub value: Value,
    pub op: Op,
    pub effects: Effects,
    /// The bytes that it touches; none before the sweep reaches it, or if they are not known.
    pub extent: Option<Extent>,
}

/// A run of bytes. A reading call has the one byte at its own term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Extent {
    pub place: Place,
    pub bytes: u32,
}

/// How two extents with one base lie.
pub(super) enum Overlap {
    None,
    Part,
    /// The first covers the second, which begins this far into it.
    Whole(u32),
}

impl Extent {
    #[inline]
    pub fn overlap(self, inner: Self) -> Overlap {
        let distance = i64::from(inner.place.offset) - i64::from(self.place.offset);
        let end = distance + i64::from(inner.bytes);
        match () {
            _ if end <= 0 || distance >= self.bytes.into() => Overlap::None,
            _ if distance >= 0 && end <= self.bytes.into() => Overlap::Whole(distance as u32),
            _ => Overlap::Part,
        }
    }

    /// A bit for each byte, by its offset modulo 64.
    fn mask(self) -> u64 {
        let run = if self.bytes < 64 { (1 << self.bytes) - 1 } else { u64::MAX };
        u64::rotate_left(run, self.place.offset as u32)
    }
}

/// What has touched one term.
#[derive(Clone, Copy, Default)]
struct Touched {
    /// The first and the latest access at this address.
    at: Option<[Value; 2]>,
    /// The first block with an access off this base.
    off: Option<Block>,
    /// The bytes off this base that an access covers but does not begin at: see [`Extent::mask`].
    inside: u64,
}

pub(super) struct Accesses {
    pub list: Vec<Access>,
    starts: Vec<u32>,
    touched: IdVec<Term, Touched>,
}

impl Accesses {
    pub fn new(numbering: &Numbering) -> Self {
        let program = numbering.program();
        let (mut list, mut starts) = (Vec::with_capacity(program.value_count() / 3), vec![0]);
        for block in numbering.cfg.blocks() {
            for value in program.values(block) {
                let (op, effects) = (program.op(value), program.effects(value));
                if effects.has(Effects::WRITES) || matches!(op, Op::Load | Op::Read | Op::Allocate) {
                    list.push(Access { value, op, effects, extent: None });
                }
            }
            starts.push(list.len() as u32);
        }
        Self { list, starts, touched: IdVec::filled(program.value_count(), Touched::default()) }
    }

    #[inline]
    pub fn of(&self, block: Block) -> Range<usize> {
        self.starts[block.index()] as usize..self.starts[block.index() + 1] as usize
    }

    /// Notes that `value`, in `block`, touches `extent`, which begins at `address`.
    pub fn touch(&mut self, value: Value, block: Block, address: Term, extent: Extent, is_constant: bool) {
        self.touched.grow_to(address).at.get_or_insert([value; 2])[1] = value;
        let base = self.touched.grow_to(extent.place.base);
        base.off.get_or_insert(block);
        // One place has many constant addresses, so they are found by their bytes.
        let is_found_by_address = !is_constant && extent.bytes <= 64;
        base.inside |=
            extent.mask() & !(if is_found_by_address { Extent { bytes: 1, ..extent }.mask() } else { 0 });
    }

    /// The first access at exactly `address`.
    pub fn first_at(&self, address: Term) -> Option<Value> {
        Some(self.touched.get(address)?.at?[0])
    }

    /// The latest access at exactly `address`.
    pub fn last_at(&self, address: Term) -> Option<Value> {
        Some(self.touched.get(address)?.at?[1])
    }

    /// A block no later than any with an access that covers the byte at `place`, from an earlier address.
    pub fn first_around(&self, place: Place) -> Option<Block> {
        let base = self.touched.get(place.base)?;
        base.off.filter(|_| base.inside & Extent { place, bytes: 1 }.mask() != 0)
    }
}
