//! Run-time comparisons, for the `check` parameter.
//!
//! Each value is stored in a slot of the frame, and the runtime compares the slots byte by byte. So the value is
//! first cut into *pieces* that fill their bytes: an aggregate into its fields, an integer widened to a power of
//! two. Every NaN becomes the same piece, as equal computations need not give equal payloads.
//!
//! A value that rests on a *choice* must not be compared: a correct program may compute it twice and differ.

use rustc_hash::FxHashSet;

use crate::llvm::{Builder, Function, Module, Opcode, Type, Value};

const RUNTIME: &str = "__congruent_check";
/// An aggregate with more fields than this, at all depths together, is not compared.
const MOST_FIELDS: usize = 256;

/// Whether `value` is a constant with undef or poison in it, or an instruction that its operands do not determine.
pub fn has_choice(value: Value) -> bool {
    let Some(opcode) = value.opcode() else { return value.has_undef() };
    let is_float = |ty: Type| ty.lane().is_float();
    let takes_float = || value.operands().next().is_some_and(|first| is_float(first.ty()));
    value.is_approximate()
        || match opcode {
            // A floating-point function may fuse, round or order zeros as it likes.
            Opcode::LLVMCall => {
                let name = value.callee().map(|callee| callee.name()).unwrap_or_default();
                is_float(value.ty())
                    || value.ty().fields().take(MOST_FIELDS).any(is_float)
                    || ["llvm.objectsize.", "llvm.is.constant."].iter().any(|guess| name.starts_with(guess))
            }
            // It shows the sign and the payload of a NaN.
            Opcode::LLVMBitCast => takes_float(),
            Opcode::LLVMFCmp if value.flag_bits() != 0 => true,
            // Its mask may have poison.
            Opcode::LLVMShuffleVector => true,
            Opcode::LLVMPHI | Opcode::LLVMStore | Opcode::LLVMRet | Opcode::LLVMInvoke => false,
            // A denormal number may be flushed, or not.
            _ => takes_float() && value.block().is_some_and(|block| block.function().has_denormal_mode()),
        }
}

/// Whether `value` is a constant with undef or poison in it, or is made from one by insertions that leave some.
pub fn keeps_undef(value: Value) -> bool {
    fn is_left(part: Value, path: &[u32], written: &FxHashSet<Vec<u32>>) -> bool {
        let mut indices = 0..part.ty().fields().len() as u32;
        part.has_undef()
            && !written.contains(path)
            && (indices.is_empty()
                || indices
                    .any(|index| is_left(part.constant_field(index), &[path, &[index]].concat(), written)))
    }
    // Unreachable code may insert into its own result.
    let (mut base, mut written, mut seen) = (value, FxHashSet::default(), FxHashSet::default());
    while base.opcode() == Some(Opcode::LLVMInsertValue) && seen.insert(base) {
        written.insert(base.insertion_path());
        base = base.operand(0);
    }
    is_left(base, &[], &written)
}

/// Whether a value of type `ty` has anything that [`emit`] compares.
pub fn is_comparable(ty: Type, module: Module) -> bool {
    !fields(ty, module).is_empty()
}

/// Inserts before `before` a run-time comparison of two values of one type that are available there. A mismatch is
/// reported with `rule` and the function and source line of `original`.
///
/// If `before` is a φ or an exception pad, the comparison follows those of its block. The result is false, and
/// nothing is inserted, if the type is not comparable or no call can stand there.
pub fn emit(before: Value, original: Value, replacement: Value, rule: &str) -> bool {
    assert!(original.ty() == replacement.ty());
    let function = before.block().expect("an instruction in a block").function();
    let fields = fields(original.ty(), function.module());
    let Some(before) = before.insertion_point().filter(|_| !fields.is_empty()) else { return false };
    if !before.may_follow_call() {
        return false;
    }
    let builder = Builder::before(before);
    let pair = [original, replacement];
    let pieces: Vec<_> = fields.iter().map(|path| pieces(&builder, pair, path)).collect();

    let types: Vec<_> = pieces.iter().map(|[piece, _]| piece.ty()).collect();
    let record = Type::structure(&types, true);
    let slots = [0, 1].map(|_| function.add_slot(record));
    for (side, slot) in slots.into_iter().enumerate() {
        builder.start_lifetime(slot);
        // With the target's own padding, if it gives a piece any.
        let bytes = record.sibling_integer(8).array(function.module().layout().allocated_bytes(record));
        builder.store_unaligned(bytes.zero(), slot);
        for (position, pair) in pieces.iter().enumerate() {
            builder.store_unaligned(pair[side], builder.field_address(record, slot, position));
        }
    }
    let located = if original.is_instruction() { original } else { before };
    let site = site(function, located, rule, record);
    builder
        .call_runtime(RUNTIME, &[site, slots[0], slots[1]].map(|address| builder.generic_pointer(address)));
    slots.into_iter().for_each(|slot| builder.end_lifetime(slot));
    function.forget_memory_effects();
    true
}

/// The indices that lead to each part of `ty` that has bits to store and no fields of its own. None if it is huge.
fn fields(ty: Type, module: Module) -> Vec<Vec<u32>> {
    let (mut found, mut count) = (Vec::new(), 0);
    let mut work = vec![(ty, Vec::new())];
    while let Some((ty, path)) = work.pop() {
        count += ty.fields().len();
        if count > MOST_FIELDS {
            return Vec::new();
        }
        let lane = ty.lane();
        if lane.integer_width().is_some() || lane.is_float() || module.is_integral_pointer(lane) {
            found.push(path);
        } else {
            work.extend((0..).zip(ty.fields()).map(|(index, field)| (field, [&path[..], &[index]].concat())));
        }
    }
    found
}

/// The pieces of one field of both values.
fn pieces(builder: &Builder, pair: [Value; 2], path: &[u32]) -> [Value; 2] {
    let field = |value| path.iter().fold(value, |whole, &index| builder.extract(whole, index));
    let mut pair = pair.map(|value| without_nan_payload(builder, field(value)));
    if pair[0].ty().is_scalable() {
        // Its size is not known here, so only the verdict is stored.
        let differs = builder.any_lane(builder.not_equal(pair[0], pair[1]));
        pair = [differs.ty().zero(), differs];
    }
    pair.map(|value| match value.ty().lane().integer_width() {
        Some(width) => builder.cast(
            Opcode::LLVMZExt,
            value,
            value.ty().with_lane_width(width.next_power_of_two().max(8)),
        ),
        None => value,
    })
}

/// The bits of a floating-point value, all set for a NaN. Any other value, frozen.
///
/// A target may need library calls for any operation on a narrow floating-point type, so only its bits are used.
fn without_nan_payload(builder: &Builder, value: Value) -> Value {
    let float = value.ty();
    if !float.lane().is_float() {
        return builder.freeze(value);
    }
    let ty = float.with_lane_width(float.lane_width());
    let bits_of = |number| builder.cast(Opcode::LLVMBitCast, number, ty);
    // The code generator moves a `freeze` onto a `bfloat`, and then calls the library. Storing poison is harmless.
    let bits = if float.lane_width() == 16 { bits_of(value) } else { builder.freeze(bits_of(value)) };
    let is_nan = if float.lane_width() <= 64 {
        let without_sign = |bits| builder.binary(Opcode::LLVMAdd, bits, bits);
        builder.above(without_sign(bits), without_sign(bits_of(float.infinity())))
    } else {
        builder.is_nan(builder.cast(Opcode::LLVMBitCast, bits, float))
    };
    builder.binary(Opcode::LLVMOr, bits, builder.cast(Opcode::LLVMSExt, is_nan, ty))
}

/// A new `Site` of the runtime.
fn site(function: Function, located: Value, rule: &str, record: Type) -> Value {
    let module: Module = function.module();
    let (file, line) = located.source_line().unwrap_or_else(|| (module.source_file(), 0));
    let [name, file, rule] = [&function.as_value().name(), &file, rule].map(|text| module.add_text(text));
    let (count, word) = (record.sibling_integer(64), record.sibling_integer(32));
    let bytes = word.integer(module.layout().allocated_bytes(record));
    let next = name.ty().zero();
    module.add_record(&[count.zero(), count.zero(), next, name, file, rule, word.integer(line.into()), bytes])
}
