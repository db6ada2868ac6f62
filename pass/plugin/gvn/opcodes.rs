//! LLVM's opcodes and predicates, and the solver's.

use congruent_core::gvn::ir::{Binary, Cast, Predicate};

use crate::llvm::Opcode;

macro_rules! operators {
    ($($operator:ident $opcode:ident,)*) => {
        /// The operator of `opcode`, if it is one on integers.
        #[inline]
        pub fn binary(opcode: Opcode) -> Option<Binary> {
            match opcode {
                $(Opcode::$opcode => Some(Binary::$operator),)*
                _ => None,
            }
        }

        /// The reverse of [`binary`].
        pub fn opcode_of(operator: Binary) -> Opcode {
            match operator {
                $(Binary::$operator => Opcode::$opcode,)*
            }
        }
    };
}

operators! {
    Add LLVMAdd, Sub LLVMSub, Mul LLVMMul,
    And LLVMAnd, Or LLVMOr, Xor LLVMXor,
    Shl LLVMShl, LShr LLVMLShr, AShr LLVMAShr,
    UDiv LLVMUDiv, SDiv LLVMSDiv, URem LLVMURem, SRem LLVMSRem,
}

pub fn cast_opcode(cast: Cast) -> Opcode {
    match cast {
        Cast::ZeroExtend => Opcode::LLVMZExt,
        Cast::SignExtend => Opcode::LLVMSExt,
        Cast::Truncate => Opcode::LLVMTrunc,
    }
}

/// The predicate that LLVM numbers `number`. Those of `fcmp` are sets of outcomes already.
#[inline]
pub fn predicate(number: u8) -> Predicate {
    use Predicate as P;
    const ORDERS: [u8; 4] = [P::GREATER, P::GREATER | P::EQUAL, P::LESS, P::LESS | P::EQUAL];
    Predicate(match number {
        0..=15 => number | P::FLOAT,
        32 => P::EQUAL,
        33 => P::GREATER | P::LESS,
        34..=37 => ORDERS[usize::from(number - 34)],
        _ => ORDERS[usize::from(number - 38)] | P::SIGNED,
    })
}

/// The reverse of [`predicate`].
pub fn number_of(wanted: Predicate) -> Option<u8> {
    (0..=15).chain(32..=41).find(|&number| predicate(number) == wanted)
}
