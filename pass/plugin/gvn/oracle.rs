//! LLVM's answers to the solver's questions.

use congruent_core::gvn::ir::{self, Content, Label, Op, Oracle, Program, Reading};

use super::aliasing::{Aliasing, Read};
use super::opcodes::{cast_opcode, number_of, opcode_of};
use super::read::{Dictionary, Models};
use super::{provenance, weaken};
use crate::llvm::{Analyses, Opcode, Value};

/// How many values are searched for the result of a simplification.
const MAX_VALUES_SEARCHED: usize = 64;
/// The widest value that is cut or spread as one integer. LLVM has no integers far beyond it.
const MAX_PIECE_BITS: u64 = 1 << 16;

pub struct LlvmOracle<'a> {
    dictionary: &'a mut Dictionary,
    models: &'a Models,
    analyses: &'a Analyses,
    /// Built for the first question that needs it. Most small functions ask none.
    aliasing: Option<Aliasing<'a>>,
}

impl<'a> LlvmOracle<'a> {
    pub fn new(dictionary: &'a mut Dictionary, models: &'a Models, analyses: &'a Analyses) -> Self {
        Self { dictionary, models, analyses, aliasing: None }
    }

    fn values(&self, ids: &[ir::Value]) -> Vec<Value> {
        ids.iter().map(|&id| self.dictionary.value(id)).collect()
    }

    /// Whether a load of type `part` can be answered from the load or store `source`, with nothing lost.
    fn can_cut(&self, program: &Program, source: ir::Value, part: ir::Type) -> bool {
        let (instruction, is_load) = (self.dictionary.value(source), program.op(source) == Op::Load);
        let value = if is_load { instruction } else { instruction.operand(0) };
        let (whole, piece) =
            (self.dictionary.describe(program.label(source).ty), self.dictionary.describe(part));
        let is_narrower = piece.bits < whole.bits;
        // Poison spreads over all that is read as one number, though memory may hold it in some bytes only.
        let spreads_poison = if is_load {
            is_narrower || piece.is_vector
        } else {
            whole.is_vector && (is_narrower || piece.is_vector)
        };
        // A pointer that was read as a number has lost its provenance.
        let loses_provenance = piece.is_pointer && (is_load || is_narrower) || whole.is_pointer && is_load;
        whole.bits.is_multiple_of(8)
            && whole.bits <= MAX_PIECE_BITS
            && !loses_provenance
            && self.analyses.can_coerce(value, self.dictionary.ty(part))
            && (!spreads_poison || value.is_well_defined())
    }
}

/// Whether `instruction` is no call, or names the last of `operands`. LLVM reads `nobuiltin` off the function that a
/// call names, and not off the one that it is asked to fold.
fn calls_own_callee(instruction: Value, operands: &[Value]) -> bool {
    instruction.callee().is_none_or(|callee| operands.last() == Some(&callee))
}

impl Oracle for LlvmOracle<'_> {
    #[inline]
    fn integer(&mut self, program: &mut Program, ty: ir::Type, number: i64) -> ir::Value {
        self.dictionary.integer(program, ty, number)
    }

    fn fold(&mut self, program: &mut Program, label: Label, operands: &[ir::Value]) -> Option<ir::Value> {
        let operands = self.values(operands);
        let result = match label.op {
            Op::Index if label.detail == 1 => self.analyses.fold_offset(operands[0], operands[1]),
            Op::Binary(operator) => operands[0].fold_binary(opcode_of(operator), operands[1]),
            Op::Compare(predicate) => {
                self.analyses.fold_comparison(number_of(predicate)?, operands[0], operands[1])
            }
            Op::Cast(cast) => operands[0].fold_cast(cast_opcode(cast), self.dictionary.ty(label.ty)),
            Op::Pure | Op::Commutative | Op::Overflow(_) | Op::FirstField => {
                let model = self.models.model(label);
                // A number may be the address of a global, or zero, and yet make a pointer into another object.
                let keeps_provenance = model.opcode() != Some(Opcode::LLVMIntToPtr);
                (keeps_provenance && calls_own_callee(model, &operands))
                    .then(|| self.analyses.fold_like(model, &operands))?
            }
            _ => None,
        };
        Some(self.dictionary.id(program, result?))
    }

    fn simplify(
        &mut self,
        program: &mut Program,
        instruction: ir::Value,
        operands: &[ir::Value],
    ) -> Option<ir::Value> {
        let (instruction, values) = (self.dictionary.value(instruction), self.values(operands));
        let result = calls_own_callee(instruction, &values)
            .then(|| self.analyses.simplify(instruction, &values))??;
        if result.is_constant() {
            return Some(self.dictionary.id(program, result));
        }
        // What is no constant is an operand, or an operand of one, not far down.
        let mut near = operands.to_vec();
        for next in 0..MAX_VALUES_SEARCHED {
            let id = *near.get(next)?;
            if self.dictionary.get(id) == Some(result) {
                return Some(id);
            }
            near.extend(program.operands(id).iter().take(MAX_VALUES_SEARCHED));
        }
        None
    }

    fn is_no_stricter(&mut self, survivor: ir::Value, victim: ir::Value) -> bool {
        weaken::is_no_stricter(self.dictionary.value(survivor), self.dictionary.value(victim))
    }

    fn is_annotated(&mut self, value: ir::Value) -> bool {
        weaken::is_annotated(self.dictionary.value(value))
    }

    fn is_never_poison(&mut self, value: ir::Value) -> bool {
        self.dictionary.value(value).is_well_defined()
    }

    fn may_substitute(&mut self, from: ir::Value, to: ir::Value) -> bool {
        let (from, to) = (self.dictionary.value(from), self.dictionary.value(to));
        if to.ty().is_pointer() { provenance::may_replace(from, to) } else { to.is_normal_float() }
    }

    fn is_invariant(&mut self, value: ir::Value) -> bool {
        self.dictionary.value(value).is_invariant_load()
    }

    fn clobbers(&mut self, writer: ir::Value, reading: Reading) -> bool {
        let [writer, access, pointer] =
            [writer, reading.instruction, reading.pointer].map(|id| self.dictionary.value(id));
        let aliasing = self.aliasing.get_or_insert_with(|| Aliasing::new(self.analyses));
        aliasing.clobbers(writer, Read { access, pointer }, reading.across_iterations)
    }

    fn content(
        &mut self,
        program: &mut Program,
        source: ir::Value,
        held: Option<ir::Value>,
        offset: u32,
        ty: ir::Type,
    ) -> Option<Content> {
        let (value, wanted, piece) =
            (self.dictionary.value(source), self.dictionary.ty(ty), self.dictionary.describe(ty));
        let constant = match program.op(source) {
            Op::Allocate => self.analyses.initial_value(value, wanted),
            Op::Restart => Some(wanted.undef()),
            Op::Constant => self.analyses.load_from_constant(value, wanted),
            _ if piece.is_aggregate || piece.has_aliased_encodings || !piece.bits.is_multiple_of(8) => None,
            _ if piece.bits > MAX_PIECE_BITS => None,
            Op::Fill if !value.operand(1).is_constant() => {
                return (!piece.is_pointer).then_some(Content::Piece);
            }
            Op::Fill if piece.is_pointer && value.operand(1).integer_bits() != Some(0) => None,
            Op::Fill | Op::Transfer => self.analyses.constant_written(value, offset, wanted),
            Op::Load | Op::Store => match held {
                Some(held) if self.dictionary.describe(program.label(held).ty).bits.is_multiple_of(8) => {
                    self.analyses.constant_piece(self.dictionary.value(held), offset, wanted)
                }
                _ => return self.can_cut(program, source, ty).then_some(Content::Piece),
            },
            _ => None,
        };
        Some(Content::Constant(self.dictionary.id(program, constant?)))
    }

    fn tags_agree(&mut self, source: ir::Value, store: ir::Value) -> bool {
        let (source, store) = (self.dictionary.value(source), self.dictionary.value(store));
        weaken::covers_store(source, store)
            && !self
                .aliasing
                .get_or_insert_with(|| Aliasing::new(self.analyses))
                .may_change_type(source, store)
    }
}
