//! Address arithmetic.
//!
//! The normal form of an address is a *base*, which adds no constant, plus one constant number of bytes. So
//! `&p[i + 1]`, `&(p + 1)[i]` and `&p[i] + 1` are one term, and two addresses with one base are a known
//! distance apart.

use super::integers::wrap;
use super::{Algebra, Built};
use crate::gvn::bounds::Bound;
use crate::gvn::ir::{Binary, Label, Op, Type};
use crate::gvn::rule::Rule;
use crate::gvn::terms::Term;

/// An address as a base and a distance from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub base: Term,
    pub offset: i32,
}

impl Algebra<'_> {
    /// Splits `address`. Offsets stay so small that no access at one wraps round to another.
    #[inline]
    pub fn place(&mut self, address: Term) -> Place {
        let label = self.terms.label(address);
        let (base, offset) = match label.op {
            Op::Constant => {
                let constant = self.program.constants()[label.detail as usize];
                (self.leaf(constant.base), constant.number)
            }
            _ => self.split_offset(address),
        };
        let reach = 1 << (self.width(self.program.index_type).clamp(2, 32) - 2);
        match offset.unsigned_abs() < reach {
            true => Place { base, offset: offset as i32 },
            false => Place { base: address, offset: 0 },
        }
    }

    #[inline]
    fn split_offset(&self, address: Term) -> (Term, i64) {
        let label = self.terms.label(address);
        if label.op == Op::Index && label.detail == 1 {
            let (base, index) = self.pair(address);
            if let Some(offset) = self.integer(index) {
                return (base, offset);
            }
        }
        (address, 0)
    }

    /// The pointer that `address` is computed from, a few steps back at most.
    pub fn object(&self, address: Term) -> Term {
        let steps = std::iter::successors(Some(address), |&at| {
            (self.terms.op(at) == Op::Index).then(|| self.pair(at).0)
        });
        self.bounds.take(Bound::StepsToObject, steps).last().unwrap_or(address)
    }

    /// The condition and the two addresses that `address` is a choice of, by its pointer or by its index.
    #[inline]
    pub fn address_arms(&mut self, address: Term) -> Option<[Term; 3]> {
        let (base, offset) = self.split_offset(address);
        let label = self.terms.label(base);
        let (pointer, select) = if label.op == Op::Index { self.pair(base) } else { (base, base) };
        let &[condition, yes, no] = self.terms.operands(select) else { return None };
        (self.terms.op(select) == Op::Select).then_some(())?;
        let [yes, no] = [yes, no].map(|arm| match label.op {
            Op::Index => self.displace(label.ty, pointer, Some((arm, label.detail)), offset).term,
            _ => self.displaced(arm, offset),
        });
        Some([condition, yes, no])
    }

    /// `address` plus `offset` bytes.
    pub fn displaced(&mut self, address: Term, offset: i64) -> Term {
        self.displace(self.terms.label(address).ty, address, None, offset).term
    }

    /// The normal form of an [`Op::Index`]; none if that is the plain term.
    #[inline]
    pub(super) fn index(&mut self, label: Label, pointer: Term, index: Term) -> Option<Built> {
        let is_normal = match self.terms.op(index) {
            Op::Integer => label.detail == 1 && self.integer(index) != Some(0),
            Op::Binary(Binary::Add | Binary::Mul) => self.integer(self.pair(index).1).is_none(),
            _ => true,
        };
        if is_normal && self.split_offset(pointer).0 == pointer {
            return None;
        }
        Some(self.displace(label.ty, pointer, Some((index, label.detail)), 0))
    }

    pub(super) fn address(&mut self, label: Label, operands: &[Term]) -> Built {
        let address = self.program.addresses[label.detail as usize];
        let index = address.index.map(|(position, scale)| (operands[position], scale));
        self.displace(label.ty, operands[0], index, address.offset)
    }

    /// `pointer`, plus an index times its scale, plus `offset`.
    fn displace(&mut self, ty: Type, pointer: Term, index: Option<(Term, u32)>, offset: i64) -> Built {
        let (mut base, inner_offset) = self.split_offset(pointer);
        let mut offset = offset.wrapping_add(inner_offset);
        if let Some((index, scale)) = index {
            let (variable, units) = self.split_addend(index);
            offset = offset.wrapping_add(units.wrapping_mul(scale.into()));
            if let Some(variable) = variable {
                let (variable, scale) = self.absorb_factor(variable, scale);
                base = self.terms.intern(Label { op: Op::Index, ty, detail: scale }, &[base, variable]);
            }
        }
        let index_type = self.program.index_type;
        let offset = wrap(offset.into(), self.width(index_type)).expect("an index has at most 64 bits");
        if offset == 0 {
            return Built::exact(base, Rule::Regroup);
        }
        let (label, operands) =
            (Label { op: Op::Index, ty, detail: 1 }, [base, self.integer_term(index_type, offset)]);
        self.fold(label, &operands)
            .unwrap_or_else(|| Built::exact(self.terms.intern(label, &operands), Rule::Regroup))
    }

    fn split_addend(&self, index: Term) -> (Option<Term>, i64) {
        if let Some(number) = self.integer(index) {
            return (None, number);
        }
        let split = self
            .as_binary(index, Binary::Add)
            .and_then(|(rest, last)| Some((Some(rest), self.integer(last)?)));
        split.unwrap_or((Some(index), 0))
    }

    fn absorb_factor(&self, index: Term, scale: u32) -> (Term, u32) {
        let absorbed = self.as_binary(index, Binary::Mul).and_then(|(rest, factor)| {
            Some((rest, u32::try_from(self.integer(factor)?).ok()?.checked_mul(scale)?))
        });
        absorbed.unwrap_or((index, scale))
    }
}
