//! What integer arithmetic costs on the target, in time or in size. An addition of words costs about 1.
//!
//! LLVM's cost tables count a product that is wider than a register as they count a sum, and take no notice of a
//! missing multiplier. Both are made up for here.

use congruent_core::sr::Op;

use super::origin::{Origin, offsets};
use crate::llvm::{Analyses, Function, Layout, Loops, Opcode, Type};

/// A call that multiplies words by shifting and adding: some five instructions for each bit of a short factor.
const LIBRARY_TIME: u32 = 40;
/// The call itself, and the moves of its arguments and result.
const LIBRARY_SIZE: u32 = 4;

/// The costs in one function.
pub struct Target<'a> {
    pub analyses: &'a Analyses,
    /// Whether costs are sizes.
    pub in_size: bool,
    layout: Layout,
    has_multiplier: bool,
}

impl<'a> Target<'a> {
    pub fn new(function: Function, analyses: &'a Analyses, for_size: bool) -> Self {
        let in_size = for_size || function.optimises_size();
        Self {
            analyses,
            in_size,
            layout: function.module().layout(),
            has_multiplier: has_multiplier(function),
        }
    }

    /// The registers that a value of `ty` takes. A vector counts as one.
    pub fn registers(&self, ty: Type) -> u32 {
        ty.integer_width().zip(self.layout.word_width()).map_or(1, |(width, word)| width.div_ceil(word))
    }

    /// A sum, difference, shift or select.
    pub fn addition(&self, ty: Type) -> u32 {
        self.analyses
            .arithmetic_cost(Opcode::LLVMAdd, self.layout.index_type(ty), self.in_size)
            .max(self.registers(ty))
    }

    /// A product, of which one factor may be a `constant`.
    pub fn multiplication(&self, ty: Type, constant: Option<u128>) -> u32 {
        let words = self.registers(ty);
        let general = match (self.has_multiplier, self.in_size) {
            (false, true) => LIBRARY_SIZE * words,
            (false, false) => LIBRARY_TIME * self.addition(ty),
            (true, _) => {
                let word = self
                    .layout
                    .word_width()
                    .filter(|_| words > 1)
                    .map_or(ty, |width| ty.sibling_integer(width));
                // Each partial product below the top, and each but one added in.
                let parts = words.saturating_mul(words + 1) / 2;
                parts.saturating_mul(self.analyses.arithmetic_cost(Opcode::LLVMMul, word, self.in_size) + 1)
                    - 1
            }
        };
        // Targets that can multiply mostly shift an operand for nothing too.
        let by_shifts = |digits: u32| if self.has_multiplier { digits - 1 } else { 2 * digits - 1 }.max(1);
        let by_shifts =
            constant.map(|bits| by_shifts(signed_digits(bits, ty.lane_width())) * self.addition(ty));
        by_shifts.map_or(general, |cost| cost.min(general))
    }

    /// What `origin`, which is computed by `op`, costs where it stands.
    pub fn operation(&self, origin: Origin, op: Op) -> u32 {
        let ty = origin.ty(self.layout);
        match (origin, op) {
            (Origin::Term(address, place), _) => {
                let scale =
                    offsets(address, self.layout).and_then(|offsets| offsets.terms[place].1.splat_bits());
                self.multiplication(ty, scale)
            }
            (Origin::Value(value), Op::Multiply) if value.opcode() == Some(Opcode::LLVMMul) => {
                self.multiplication(ty, value.operands().find_map(|factor| factor.splat_bits()))
            }
            (Origin::Value(_), Op::Add | Op::Subtract | Op::Select | Op::Multiply) => self.addition(ty),
            _ => 0,
        }
    }

    /// Whether `product` is left to the back end's own strength reduction, which follows affine counters that fit
    /// a register. It reaches an outer loop's only at times, and a library call is too dear to leave to chance.
    pub fn reduces_later(&self, product: Origin, loops: Loops) -> bool {
        let value = product.value();
        let block = value.block().expect("a product is in a block");
        let counter = match product {
            Origin::Term(_, place) => {
                offsets(value, self.layout).map_or(value, |offsets| offsets.terms[place].0)
            }
            _ => value,
        };
        self.registers(product.ty(self.layout)) == 1
            && (self.has_multiplier || !loops.has_inner_loops(block))
            && self.analyses.is_affine(counter, block)
    }
}

fn has_multiplier(function: Function) -> bool {
    if !function.module().is_riscv() {
        return true;
    }
    let (features, processor) =
        (function.text_attribute("target-features"), function.text_attribute("target-cpu"));
    let is_named_processor =
        features.is_empty() && !processor.is_empty() && !processor.starts_with("generic");
    is_named_processor || features.split(',').any(|feature| matches!(feature, "+m" | "+zmmul"))
}

/// The fewest powers of two, at least one, that give `bits` when added or subtracted at this `width`.
fn signed_digits(bits: u128, width: u32) -> u32 {
    let mask = u128::MAX >> u128::BITS.saturating_sub(width);
    // The non-adjacent form has a digit wherever n/2 and 3n/2 differ.
    let half = bits >> 1;
    ((half ^ bits.wrapping_add(half)) & mask).count_ones().max(1)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_run_of_ones_is_two_digits() {
        let digits = [1, 8, 7, 12, 0xff00, 0x55, 0xffff_fff0].map(|bits| super::signed_digits(bits, 32));
        assert_eq!(digits, [1, 1, 2, 2, 2, 4, 1]);
    }
}
