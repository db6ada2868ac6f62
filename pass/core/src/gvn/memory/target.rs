//! What a walk looks for.

use super::accesses::{Accesses, Extent};
use crate::gvn::algebra::MAX_STEPS_TO_OBJECT;
use crate::gvn::ir::{Block, Content, Edge, Effects, Op, Program, Type, Value};
use crate::gvn::numbering::Numbering;
use crate::gvn::terms::Term;

/// Some bytes, as one block names them.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub address: Term,
    pub extent: Extent,
    pub object: Term,
    pub ty: Type,
    /// The instruction and the pointer by which alias analysis knows the bytes. The pointer is never a mere
    /// leader of the address, whose flags might mislead.
    pub instruction: Value,
    pub pointer: Value,
    /// No source lies in an earlier block.
    pub floor: Block,
    /// The value, if the memory is constant.
    pub constant: Option<Value>,
    pub is_shared: bool,
}

impl Target {
    /// The value of type `ty` at `address`; none if nothing could hold it.
    pub fn new(
        numbering: &mut Numbering,
        accesses: &Accesses,
        address: Term,
        ty: Type,
        instruction: Value,
        pointer: Value,
    ) -> Option<Self> {
        let algebra = &mut numbering.algebra;
        (!matches!(algebra.terms.op(address), Op::Undef | Op::Poison)).then_some(())?;
        let (place, object, op) =
            (algebra.place(address), algebra.object(address), algebra.program.op(instruction));
        let constant =
            algebra.constant(address).filter(|_| op != Op::Store).and_then(|constant| {
                match algebra.oracle.content(algebra.program, constant, None, 0, ty)? {
                    Content::Constant(value) => Some(value),
                    Content::Piece => None,
                }
            });
        let (terms, program) = (&algebra.terms, &*algebra.program);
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
            is_shared: op != Op::Read && is_shared(program, pointer),
            address,
            object,
            ty,
            instruction,
            pointer,
            constant,
        })
    }

    /// The same bytes, as the predecessor of `edge` names them.
    pub fn translated(self, numbering: &mut Numbering, accesses: &Accesses, edge: Edge) -> Option<Self> {
        let address = numbering.translate(self.address, edge)?.term;
        let program = numbering.program();
        let is_phi_here = program.op(self.pointer) == Op::Phi && program.block(self.pointer) == edge.join;
        let pointer = if is_phi_here { program.operands(self.pointer)[edge.position] } else { self.pointer };
        Self::new(numbering, accesses, address, self.ty, self.instruction, pointer)
    }

    #[inline]
    pub fn is_same(&self, other: &Self) -> bool {
        (self.address, self.pointer, self.instruction) == (other.address, other.pointer, other.instruction)
    }
}

/// Whether alias analysis, which looks through no φ or select for this, can know nothing of the object of `pointer`.
fn is_shared(program: &Program, mut pointer: Value) -> bool {
    for _ in 0..MAX_STEPS_TO_OBJECT {
        match program.op(pointer) {
            Op::Index | Op::Address => pointer = program.operands(pointer)[0],
            Op::Phi => return program.operands(pointer).len() > 1,
            Op::Select => return true,
            _ => break,
        }
    }
    program.effects(pointer).has(Effects::SHARED)
}
