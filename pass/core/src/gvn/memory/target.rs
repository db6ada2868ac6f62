//! What a walk looks for.
//!
//! **Invariant.** A target's address, and the access and pointer by which alias analysis knows it, name the same bytes
//! on the same path. They are private, and each way to a new target moves all of them or none.

use super::accesses::{Accesses, Extent};
use crate::gvn::bounds::Bound;
use crate::gvn::ir::{Block, Content, Edge, Effects, Op, Reading, Type, Value};
use crate::gvn::numbering::Numbering;
use crate::gvn::terms::Term;

/// Why a walk failed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stop {
    Missing,
    /// A store covers only some of the bytes.
    Partly,
    /// The obstacle is in a block that the sweep has yet to number.
    Ahead,
}

/// Some bytes, as one block names them.
#[derive(Clone, Copy)]
pub(super) struct Target {
    address: Term,
    /// The instruction that reads or writes the bytes. What it promises is about these bytes alone.
    access: Value,
    /// Never a mere leader of the address, whose flags might mislead alias analysis.
    pointer: Value,
    pub extent: Extent,
    pub object: Term,
    pub ty: Type,
    /// No source lies in an earlier block.
    pub floor: Block,
    /// The value, if the memory is constant.
    pub constant: Option<Value>,
    pub is_shared: bool,
}

impl Target {
    /// The value of type `ty` at `address`, which lies within what `access` reads or writes whenever that value
    /// matters; none if nothing could hold it.
    pub fn of(
        numbering: &mut Numbering,
        accesses: &Accesses,
        access: Value,
        address: Term,
        ty: Type,
    ) -> Option<Self> {
        let program = numbering.program();
        let pointer =
            if program.op(access) == Op::Read { access } else { *program.operands(access).last()? };
        Self::new(numbering, accesses, address, ty, access, pointer)
    }

    /// The bytes that `transfer` copied to this target, which lies `offset` bytes into its destination.
    pub fn copied_by(
        &self,
        numbering: &mut Numbering,
        accesses: &Accesses,
        transfer: Value,
        offset: u32,
    ) -> Option<Self> {
        let pointer = numbering.program().operands(transfer)[1];
        let source = numbering.term(pointer);
        let address = numbering.algebra.displaced(source, offset.into());
        Self::new(numbering, accesses, address, self.ty, transfer, pointer)
    }

    /// The same bytes, as the predecessor of `edge` names them.
    #[inline]
    pub fn before(self, numbering: &mut Numbering, accesses: &Accesses, edge: Edge) -> Result<Self, Stop> {
        let (program, terms) = (numbering.program(), numbering.terms());
        let is_phi_here = program.op(self.pointer) == Op::Phi && program.block(self.pointer) == edge.join;
        let pointer = if is_phi_here { program.operands(self.pointer)[edge.position] } else { self.pointer };
        if terms.home(self.address) < edge.join && !is_phi_here {
            return Ok(self);
        }
        if terms.home(self.address) >= edge.join
            && edge.from >= numbering.frontier
            && terms.can_leave_home(self.address)
        {
            return Err(Stop::Ahead);
        }
        let address = numbering.translate(self.address, edge).ok_or(Stop::Missing)?.term;
        Self::new(numbering, accesses, address, self.ty, self.access, pointer).ok_or(Stop::Missing)
    }

    fn new(
        numbering: &mut Numbering,
        accesses: &Accesses,
        address: Term,
        ty: Type,
        access: Value,
        pointer: Value,
    ) -> Option<Self> {
        let algebra = &mut numbering.algebra;
        (!matches!(algebra.terms.op(address), Op::Undef | Op::Poison)).then_some(())?;
        let (place, object, op) =
            (algebra.place(address), algebra.object(address), algebra.program.op(access));
        let constant =
            algebra.constant(address).filter(|_| op != Op::Store).and_then(|constant| {
                match algebra.oracle.content(algebra.program, constant, None, 0, ty)? {
                    Content::Constant(value) => Some(value),
                    Content::Piece => None,
                }
            });
        let (terms, program) = (numbering.terms(), numbering.program());
        let origin = terms.leaf_value(object);
        let is_fresh = origin.is_some_and(|origin| program.op(origin) == Op::Allocate);
        let floors = [
            accesses.first_at(address).map(|first| program.block(first)),
            accesses.first_around(place),
            (is_fresh || constant.is_some() || terms.can_leave_home(address)).then(|| terms.home(address)),
        ];
        Some(Self {
            floor: floors.into_iter().flatten().min()?,
            extent: Extent { place, bytes: if op == Op::Read { 1 } else { program.type_info(ty).bytes } },
            is_shared: op != Op::Read && is_shared(numbering, pointer),
            address,
            object,
            ty,
            access,
            pointer,
            constant,
        })
    }

    pub fn access(&self) -> Value {
        self.access
    }

    /// The question for alias analysis about these bytes.
    pub fn reading(&self, across_iterations: bool) -> Reading {
        Reading { instruction: self.access, pointer: self.pointer, across_iterations }
    }

    /// Whether the bytes never change. Those of a fresh object did when they were first written, and a φ or select
    /// may lead to one.
    pub fn is_invariant(&self, numbering: &mut Numbering) -> bool {
        let (terms, program) = (numbering.terms(), numbering.program());
        let origin = terms.leaf_value(self.object).map_or(terms.op(self.object), |origin| program.op(origin));
        !matches!(origin, Op::Allocate | Op::Phi | Op::Select)
            && numbering.algebra.oracle.is_invariant(self.access)
    }

    #[inline]
    pub fn is_same(&self, other: &Self) -> bool {
        (self.address, self.pointer, self.access) == (other.address, other.pointer, other.access)
    }
}

/// Whether alias analysis, which looks through no φ or select for this, can know nothing of the object of `pointer`.
fn is_shared(numbering: &Numbering, mut pointer: Value) -> bool {
    let program = numbering.program();
    for _ in 0..numbering.bounds().limit(Bound::StepsToObject) {
        match program.op(pointer) {
            Op::Index | Op::Address => pointer = program.operands(pointer)[0],
            Op::Phi => return program.operands(pointer).len() > 1,
            Op::Select => return true,
            _ => break,
        }
    }
    program.effects(pointer).has(Effects::SHARED)
}
