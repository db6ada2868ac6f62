//! What operations do to samples.
//!
//! A *sample* is an integer or one lane of a vector, zero-extended. A value of any other type has 128 bits, of
//! which comparisons see 64: the rest stand for provenance, or the sign of a zero.

use crate::gvn::ir::{Binary, Cast, Label, Op, Predicate, Program, Type};

pub(super) type Sample = u128;

/// The bits of a sample of type `ty`.
pub(super) fn width(program: &Program, ty: Type) -> u32 {
    Some(program.type_info(ty).width).filter(|bits| (1..=Sample::BITS).contains(bits)).unwrap_or(Sample::BITS)
}

pub(super) fn mask(width: u32) -> Sample {
    Sample::MAX >> (Sample::BITS - width)
}

pub(super) fn signed(sample: Sample, width: u32) -> i128 {
    (sample as i128) << (Sample::BITS - width) >> (Sample::BITS - width)
}

/// A sample that looks unrelated to `state` and `word`.
pub(super) fn mix(state: Sample, word: Sample) -> Sample {
    const ODD: Sample = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835;
    let round = |bits: Sample| (bits ^ bits >> 67).wrapping_mul(ODD);
    round(round(state.wrapping_add(ODD)) ^ word).rotate_left(64)
}

/// `pointer` moved by `offset` bytes.
pub(super) fn displace(program: &Program, pointer: Sample, offset: Sample) -> Sample {
    let address = mask(width(program, program.index_type));
    pointer & !address | pointer.wrapping_add(offset) & address
}

/// The result of `label`, not yet cut to its width, on operands the first of which has type `first`. There is
/// none if the operation is not known.
pub(super) fn operate(program: &Program, label: Label, first: Type, operands: &[Sample]) -> Option<Sample> {
    let bits = width(program, first);
    Some(match (label.op, operands) {
        (Op::Binary(operator), &[a, b]) => binary(operator, a, b, bits),
        (Op::Overflow(operator), &[a, b, ref rest @ ..]) => {
            let (a, b) = if operator == Binary::Sub { (a, b) } else { (a.min(b), a.max(b)) };
            let unknown = [a, b].iter().chain(rest).copied().fold(label.code().into(), mix);
            binary(operator, a, b, bits) & mask(bits) | unknown & !mask(bits)
        }
        (Op::Compare(predicate), &[a, b]) => {
            let seen = if program.type_info(first).width == 0 { 64 } else { bits };
            compare(predicate, a & mask(seen), b & mask(seen), seen).into()
        }
        (Op::Select, &[condition, yes, no]) => [yes, no][usize::from(condition == 0)],
        (Op::Cast(Cast::SignExtend), &[a]) => signed(a, bits) as Sample,
        (Op::Cast(_) | Op::FirstField, &[a]) => a,
        (Op::Index, &[pointer, index]) => displace(program, pointer, index.wrapping_mul(label.detail.into())),
        (Op::Address, _) => {
            let address = program.addresses[label.detail as usize];
            let variable = address.index.map_or(0, |(at, scale)| operands[at].wrapping_mul(scale.into()));
            displace(program, operands[0], variable.wrapping_add(address.offset as Sample))
        }
        _ => return None,
    })
}

/// Whether `op` is poison or undefined on `operands`, which have `bits` bits.
pub(super) fn is_undefined(op: Op, operands: &[Sample], bits: u32) -> bool {
    use Binary::*;
    match (op, operands) {
        (Op::Binary(Shl | LShr | AShr), &[_, b]) => b >= bits.into(),
        (Op::Binary(SDiv | SRem), &[a, b]) => b == 0 || (a, b) == (1 << (bits - 1), mask(bits)),
        (Op::Binary(UDiv | URem), &[_, b]) => b == 0,
        _ => false,
    }
}

fn binary(operator: Binary, a: Sample, b: Sample, bits: u32) -> Sample {
    let (shift, x, y) = (b.min(Sample::from(Sample::BITS - 1)) as u32, signed(a, bits), signed(b, bits));
    match operator {
        Binary::Add => a.wrapping_add(b),
        Binary::Sub => a.wrapping_sub(b),
        Binary::Mul => a.wrapping_mul(b),
        Binary::And => a & b,
        Binary::Or => a | b,
        Binary::Xor => a ^ b,
        Binary::Shl => a << shift,
        Binary::LShr => a >> shift,
        Binary::AShr => (x >> shift) as Sample,
        Binary::UDiv => a.checked_div(b).unwrap_or(0),
        Binary::URem => a.checked_rem(b).unwrap_or(a),
        Binary::SDiv => x.checked_div(y).unwrap_or(0) as Sample,
        Binary::SRem => x.checked_rem(y).unwrap_or(0) as Sample,
    }
}

/// A floating-point number is NaN if its bits are all set.
fn compare(predicate: Predicate, a: Sample, b: Sample, bits: u32) -> bool {
    let is_less = if predicate.has(Predicate::SIGNED) { signed(a, bits) < signed(b, bits) } else { a < b };
    predicate.has(match () {
        _ if predicate.has(Predicate::FLOAT) && a.max(b) == mask(bits) => Predicate::UNORDERED,
        _ if a == b => Predicate::EQUAL,
        _ if is_less => Predicate::LESS,
        _ => Predicate::GREATER,
    })
}
