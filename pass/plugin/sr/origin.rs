//! What LLVM's instructions mean as sums, differences, products and choices.
//!
//! **Terms.** An *origin* names a number: a value of the function, or one that is *latent* in it, such as the
//! scaled index inside an address. A narrow counter under a `sext` is a latent wide counter, as far as its
//! operations promise not to wrap. Where a promise is broken the instruction is poison, so any meaning will do.

use congruent_core::sr::{Flow, Op};

use super::skeleton::Skeleton;
use crate::llvm::{Function, Layout, Offsets, Opcode, Type, Value};

/// How many values are looked at to choose between the two readings of a `zext nneg`.
const LOOK_AHEAD: usize = 8;

/// A number that the function computes, or could.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// A value as it is.
    Value(Value),
    /// An integer, extended or truncated to `ty`. A truncation is never signed.
    Resized { value: Value, ty: Type, is_signed: bool },
    /// Whether each lane of an integer is other than zero.
    NonZero(Value),
    /// Whether each lane of a minimum or maximum is other than its first operand.
    NotFirst(Value),
    /// What a subtraction that stops at zero would yield if it did not, extended with zeros or truncated.
    Difference(Value, Type),
    /// 2 to the power of an integer.
    Power(Value),
    /// The variable index at this place among the offsets of an address, times its scale.
    Term(Value, usize),
    /// The pointer of an address, plus this many of its terms.
    Part(Value, usize),
}

impl Origin {
    /// The value that it is latent in, or is.
    pub fn value(self) -> Value {
        let (Self::Value(value)
        | Self::Resized { value, .. }
        | Self::NonZero(value)
        | Self::NotFirst(value)
        | Self::Difference(value, _)
        | Self::Power(value)
        | Self::Term(value, _)
        | Self::Part(value, _)) = self;
        value
    }

    /// Orders the origins of one value, each after those that it may be computed from.
    pub fn rank(self) -> (u8, usize) {
        match self {
            Self::NonZero(_) | Self::NotFirst(_) | Self::Difference(..) => (0, 0),
            Self::Term(_, place) => (1, place),
            Self::Part(_, terms) => (2, terms),
            Self::Value(_) | Self::Resized { .. } | Self::Power(_) => (3, 0),
        }
    }

    pub fn ty(self, layout: Layout) -> Type {
        match self {
            Self::Resized { ty, .. } | Self::Difference(_, ty) => ty,
            Self::NonZero(value) | Self::NotFirst(value) => value.ty().with_lane_width(1),
            Self::Term(address, _) => layout.index_type(address.ty()),
            Self::Value(value) | Self::Power(value) | Self::Part(value, _) => value.ty(),
        }
    }

    /// The integer `value` as a `ty`.
    pub fn resized(value: Value, ty: Type, is_signed: bool) -> Self {
        if value.ty() == ty {
            return Self::Value(value);
        }
        let is_signed = is_signed && ty.lane_width() > value.ty().lane_width();
        value.resize_splat(ty, is_signed).map_or(Self::Resized { value, ty, is_signed }, Self::Value)
    }

    /// What the term at `place` adds to `address`.
    pub fn term(address: Value, offsets: &Offsets, place: usize) -> Self {
        match offsets.terms[place] {
            (index, scale) if scale.splat_bits() == Some(1) => Self::resized(index, scale.ty(), true),
            _ => Self::Term(address, place),
        }
    }
}

/// How an origin is computed.
pub struct Meaning {
    pub op: Op,
    pub operands: Vec<Origin>,
    /// Whether this holds only as long as the instruction is not poison, or only of the instruction as it stands.
    pub is_promised: bool,
}

impl Meaning {
    fn new(op: Op, operands: impl Into<Vec<Origin>>, is_promised: bool) -> Self {
        Self { op, operands: operands.into(), is_promised }
    }

    fn leaf(op: Op) -> Self {
        Self::new(op, [], false)
    }
}

/// Whether values of `ty` count: pointers, and integers and their vectors other than truth values.
pub fn is_number(ty: Type) -> bool {
    ty.is_pointer() || ty.lane().integer_width().is_some_and(|width| width > 1)
}

/// The offsets of `value`, if it is an address that they account for.
pub fn offsets(value: Value, layout: Layout) -> Option<Offsets> {
    let is_address = value.opcode() == Some(Opcode::LLVMGetElementPtr) && value.ty().is_pointer();
    let offsets = is_address.then(|| value.offsets(layout))??;
    let is_counted =
        |index: Value| index.splat_bits().is_some() || offsets.terms.iter().any(|term| term.0 == index);
    value.operands().skip(1).all(is_counted).then_some(offsets)
}

/// The products that `instruction` spells, each with whether it is a mere shift.
pub fn products(instruction: Value, layout: Layout) -> Vec<(Origin, bool)> {
    match instruction.opcode() {
        Some(opcode @ (Opcode::LLVMMul | Opcode::LLVMShl)) if is_number(instruction.ty()) => {
            vec![(Origin::Value(instruction), opcode == Opcode::LLVMShl)]
        }
        Some(Opcode::LLVMGetElementPtr)
            if instruction.operands().skip(1).any(|index| !index.is_constant()) =>
        {
            let terms = offsets(instruction, layout).map_or(Vec::new(), |offsets| offsets.terms);
            let scales = terms.iter().map(|term| term.1.splat_bits()).enumerate();
            let scaled = scales.filter(|&(_, scale)| scale != Some(1));
            scaled
                .map(|(place, scale)| {
                    (Origin::Term(instruction, place), scale.is_some_and(u128::is_power_of_two))
                })
                .collect()
        }
        _ => Vec::new(),
    }
}

/// Finds the meanings in one function.
pub struct Interpreter<'a> {
    pub skeleton: &'a Skeleton,
    flow: &'a Flow,
    pub layout: Layout,
}

impl<'a> Interpreter<'a> {
    pub fn new(function: Function, skeleton: &'a Skeleton, flow: &'a Flow) -> Self {
        Self { skeleton, flow, layout: function.module().layout() }
    }

    pub fn meaning(&self, origin: Origin) -> Meaning {
        let computed = match origin {
            Origin::Value(value) if value.is_constant() => {
                // The core's arithmetic has 128 bits, which is exact at a greater width only for 0 and 1.
                let bits = value.splat_bits().filter(|&bits| bits <= 1 || value.ty().lane_width() <= 128);
                bits.map(|bits| Meaning::leaf(Op::Constant(bits)))
            }
            Origin::Value(value) if !is_number(value.ty()) => None,
            Origin::Value(value) => self.operation(value, value.ty(), false),
            Origin::Resized { value, ty, is_signed } => self.operation(value, ty, is_signed),
            Origin::NonZero(_) | Origin::NotFirst(_) => Some(Meaning::leaf(Op::Condition)),
            Origin::Difference(value, ty) => {
                let operands = [0, 1].map(|position| Origin::resized(value.operand(position), ty, false));
                Some(Meaning::new(Op::Subtract, operands, false))
            }
            Origin::Power(_) => None,
            Origin::Term(address, place) => offsets(address, self.layout).map(|offsets| {
                let (index, scale) = offsets.terms[place];
                let factors = [Origin::resized(index, scale.ty(), true), Origin::Value(scale)];
                Meaning::new(Op::Multiply, factors, false)
            }),
            Origin::Part(address, terms) => self.address(address, Some(terms)),
        };
        computed.unwrap_or(Meaning::leaf(Op::Opaque))
    }

    /// The meaning of `value`, resized to `ty`.
    fn operation(&self, value: Value, ty: Type, is_signed: bool) -> Option<Meaning> {
        use Opcode::*;
        let resized = |value| Origin::resized(value, ty, is_signed);
        let operand = |position| resized(value.operand(position));
        let widens = ty.lane_width() > value.ty().lane_width();
        let arithmetic = |op, right| {
            (!widens || value.promises_no_wrap(is_signed))
                .then(|| Meaning::new(op, [operand(0), right], widens))
        };
        let either = |nonzero, is_promised| {
            let operands = [Origin::NonZero(value), resized(nonzero), Origin::Value(ty.zero())];
            Meaning::new(Op::Select, operands, is_promised)
        };
        if !is_number(value.ty()) {
            return Some(either(value.ty().splat(1), false));
        }
        match value.opcode()? {
            LLVMPHI => {
                let inputs = self.skeleton.inputs(self.flow, value);
                Some(Meaning::new(Op::Phi, Vec::from_iter(inputs.into_iter().map(resized)), false))
            }
            LLVMSelect => Some(Meaning::new(
                Op::Select,
                [Origin::NonZero(value.operand(0)), operand(1), operand(2)],
                false,
            )),
            LLVMAdd => arithmetic(Op::Add, operand(1)),
            LLVMSub => arithmetic(Op::Subtract, operand(1)),
            LLVMMul => arithmetic(Op::Multiply, operand(1)),
            LLVMOr if value.promises_no_wrap(is_signed) => {
                Some(Meaning::new(Op::Add, [operand(0), operand(1)], true))
            }
            LLVMXor if value.operand(1) == value.ty().signed_integer(-1) => {
                Some(Meaning::new(Op::Subtract, [operand(1), operand(0)], false))
            }
            LLVMShl => match value.operand(1).splat_bits() {
                Some(shift) if shift < value.ty().lane_width().into() => {
                    arithmetic(Op::Multiply, Origin::Value(ty.power_of_two(shift as u32)))
                }
                None if ty == value.ty() => {
                    Some(Meaning::new(Op::Multiply, [operand(0), Origin::Power(value.operand(1))], true))
                }
                _ => None,
            },
            LLVMSExt | LLVMZExt | LLVMTrunc => conversion(value, ty, is_signed),
            LLVMGetElementPtr => self.address(value, None),
            LLVMCall if value.is_min_or_max() => {
                Some(Meaning::new(Op::Select, [Origin::NotFirst(value), operand(1), operand(0)], true))
            }
            LLVMCall if value.is_difference_or_zero() && !is_signed => {
                let operands =
                    [Origin::NonZero(value), Origin::Difference(value, ty), Origin::Value(ty.zero())];
                Some(Meaning::new(Op::Select, operands, true))
            }
            // `if (x & 1) k++` reaches us as `k += x & 1`.
            LLVMAnd | LLVMLShr | LLVMAShr | LLVMLoad if ty.has_integer_lanes() => {
                value.only_nonzero_value(self.layout).map(|nonzero| either(nonzero, true))
            }
            _ => None,
        }
    }

    /// The meaning of the part of `address` that has this many `terms`, or else of the whole.
    fn address(&self, address: Value, terms: Option<usize>) -> Option<Meaning> {
        let offsets = offsets(address, self.layout)?;
        let part =
            |terms| if terms == 0 { Origin::Value(address.operand(0)) } else { Origin::Part(address, terms) };
        let operands = match terms {
            Some(terms) => [part(terms - 1), Origin::term(address, &offsets, terms - 1)],
            None => [part(offsets.terms.len()), Origin::Value(offsets.constant)],
        };
        Some(Meaning::new(Op::Add, operands, false))
    }
}

/// The meaning of a `sext`, `zext` or `trunc`, resized again to `ty`.
fn conversion(value: Value, ty: Type, is_signed: bool) -> Option<Meaning> {
    let source = value.operand(0);
    let widens = ty.lane_width() > value.ty().lane_width();
    let (is_signed, is_promised) = match value.opcode()? {
        Opcode::LLVMSExt if widens && !is_signed => return None,
        Opcode::LLVMSExt => (true, false),
        Opcode::LLVMZExt if value.promises_no_wrap(true) && steps_as_signed(source) => (true, true),
        Opcode::LLVMZExt => (false, false),
        _ if widens && !value.promises_no_wrap(is_signed) => return None,
        _ => (is_signed, widens),
    };
    Some(Meaning::new(Op::Copy, [Origin::resized(source, ty, is_signed)], is_promised))
}

/// Whether `value` is better followed as a signed number, to judge by the promises of the steps nearby.
fn steps_as_signed(value: Value) -> bool {
    let (mut nearby, mut steps) = (vec![value], Vec::new());
    for place in 0..LOOK_AHEAD {
        let Some(&next) = nearby.get(place) else { break };
        match next.opcode() {
            Some(Opcode::LLVMPHI | Opcode::LLVMSelect) => nearby.extend(next.operands().take(LOOK_AHEAD)),
            Some(Opcode::LLVMAdd | Opcode::LLVMSub | Opcode::LLVMMul | Opcode::LLVMShl) => steps.push(next),
            _ => {}
        }
    }
    let all_promise = |is_signed| steps.iter().all(|step| step.promises_no_wrap(is_signed));
    !all_promise(false) && steps.iter().any(|step| step.promises_no_wrap(true))
}
