//! Folding and identities of integer operators.
//!
//! A constant is a sign-extended `i64`. Above 64 bits, a result that is not one is left to the oracle.

use super::{Algebra, Built};
use crate::gvn::ir::{Binary, Cast, Label, Op, Type};
use crate::gvn::rule::Rule;
use crate::gvn::terms::Term;

/// `number` as a constant of `width` bits.
pub(crate) fn wrap(number: i128, width: u32) -> Option<i64> {
    match 64u32.checked_sub(width) {
        Some(spare) => Some((number as i64) << spare >> spare),
        None if width < 128 => i64::try_from(number << (128 - width) >> (128 - width)).ok(),
        None => i64::try_from(number).ok(),
    }
}

/// The constant `number` of `width` bits, read as unsigned.
fn unsigned(number: i64, width: u32) -> Option<i128> {
    match width {
        _ if number >= 0 => Some(number.into()),
        ..=64 => Some(i128::from(number) + (1 << width)),
        _ => None,
    }
}

/// The result on two constants; none where that is poison or undefined.
pub(super) fn evaluate(operator: Binary, width: u32, left: i64, right: i64) -> Option<i64> {
    let (a, b) = (i128::from(left), i128::from(right));
    let shift = || u32::try_from(unsigned(right, width)?).ok().filter(|&by| by < width.min(64));
    let divisor = || (right != -1).then_some(b);
    let result = match operator {
        Binary::Add => a + b,
        Binary::Sub => a - b,
        Binary::Mul => a * b,
        Binary::And => a & b,
        Binary::Or => a | b,
        Binary::Xor => a ^ b,
        Binary::Shl => a << shift()?,
        Binary::LShr => unsigned(left, width)? >> shift()?,
        Binary::AShr => a >> shift()?,
        Binary::UDiv => unsigned(left, width)?.checked_div(unsigned(right, width)?)?,
        Binary::URem => unsigned(left, width)?.checked_rem(unsigned(right, width)?)?,
        Binary::SDiv => a.checked_div(divisor()?)?,
        Binary::SRem => a.checked_rem(divisor()?)?,
    };
    wrap(result, width)
}

impl Algebra<'_> {
    #[inline]
    pub fn width(&self, ty: Type) -> u32 {
        self.program.type_info(ty).width
    }

    pub(super) fn binary(&mut self, operator: Binary, ty: Type, left: Term, right: Term) -> Option<Built> {
        use Binary::*;
        let width = self.width(ty);
        match (operator, self.integer(left), self.integer(right)) {
            (_, Some(left), Some(right)) => {
                Some(Built::exact(self.integer_term(ty, evaluate(operator, width, left, right)?), Rule::Fold))
            }
            (Add | Sub | Mul | And | Or | Xor, ..) => self.regroup(operator, ty, left, right),
            (Shl | LShr | AShr, _, Some(0)) | (UDiv | SDiv, _, Some(1)) => {
                Some(Built::exact(left, Rule::Identity))
            }
            (_, Some(0), _) | (AShr, Some(-1), _) => Some(Built::inexact(left, Rule::Identity)),
            (URem | SRem, _, Some(1)) => Some(Built::inexact(self.integer_term(ty, 0), Rule::Identity)),
            (Shl, _, Some(shift)) => {
                let factor = self.integer_term(ty, evaluate(Shl, width, 1, shift)?);
                Some(self.as_identity(Mul, ty, left, factor))
            }
            (LShr | AShr, _, Some(second)) => {
                let (inner, first) = self.as_binary(left, operator)?;
                let total =
                    self.integer(first).filter(|&first| first > 0 && second > 0)?.checked_add(second)?;
                let total = (total < width.into()).then(|| self.integer_term(ty, total))?;
                Some(self.as_identity(operator, ty, inner, total))
            }
            (UDiv | URem, _, Some(divisor)) if divisor > 0 && divisor.count_ones() == 1 => {
                let (operator, number) =
                    if operator == UDiv { (LShr, divisor.ilog2().into()) } else { (And, divisor - 1) };
                let right = self.integer_term(ty, number);
                Some(self.as_identity(operator, ty, left, right))
            }
            _ => None,
        }
    }

    fn as_identity(&mut self, operator: Binary, ty: Type, left: Term, right: Term) -> Built {
        let built = self.build(Label::new(Op::Binary(operator), ty), &[left, right]);
        Built { rule: if built.rule == Rule::Congruence { Rule::Identity } else { built.rule }, ..built }
    }

    pub(super) fn cast(&mut self, cast: Cast, ty: Type, operand: Term) -> Option<Built> {
        let inner = self.terms.label(operand);
        if let Some(number) = self.integer(operand) {
            let wide = if cast == Cast::ZeroExtend {
                unsigned(number, self.width(inner.ty))?
            } else {
                number.into()
            };
            return Some(Built::exact(self.integer_term(ty, wrap(wide, self.width(ty))?), Rule::Fold));
        }
        let Op::Cast(inner_cast) = inner.op else { return None };
        let source = self.terms.operands(operand)[0];
        let source_width = self.width(self.terms.label(source).ty);
        let single = match (cast, inner_cast) {
            (Cast::Truncate, _) if source_width == self.width(ty) => {
                return Some(Built::exact(source, Rule::Identity));
            }
            (Cast::ZeroExtend, Cast::Truncate) if source_width == self.width(ty) => {
                let mask = self.integer_term(ty, unsigned(-1, self.width(inner.ty))?.try_into().ok()?);
                return Some(self.as_identity(Binary::And, ty, source, mask));
            }
            (Cast::Truncate, _) if source_width > self.width(ty) => Cast::Truncate,
            (Cast::Truncate, _) | (_, Cast::ZeroExtend) | (Cast::SignExtend, Cast::SignExtend) => inner_cast,
            _ => return None,
        };
        Some(Built::exact(self.terms.intern(Label::new(Op::Cast(single), ty), &[source]), Rule::Identity))
    }
}
