//! Run-time comparisons, for the `check` parameter.
//!
//! Each value is stored in a slot of the frame, and the runtime compares the slots byte by byte. So the value is
//! first cut into *pieces* that fill their bytes: an aggregate into its fields, an integer widened to a power of
//! two. Every NaN becomes the same piece, as equal computations need not give equal payloads.

use crate::llvm::{Builder, Function, Module, Opcode, Type, Value};

const RUNTIME: &str = "__congruent_check";

/// Inserts before `before` a run-time comparison of two values of one type that are available there. A mismatch is
/// reported with `rule` and the function and source line of `original`.
///
/// If `before` is a φ or an exception pad, the comparison follows those of its block. The result is false, and
/// nothing is inserted, if the values have no bits or no call can stand there.
pub fn emit(before: Value, original: Value, replacement: Value, rule: &str) -> bool {
    assert!(original.ty() == replacement.ty());
    let fields = fields(original.ty());
    let Some(before) = before.insertion_point().filter(|_| !fields.is_empty()) else { return false };
    if !before.may_follow_call() {
        return false;
    }
    let function = before.block().expect("an instruction in a block").function();
    let builder = Builder::before(before);
    let pair = [original, replacement].map(|value| builder.freeze(value));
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

/// The indices that lead to each part of `ty` that has bits and no fields of its own.
fn fields(ty: Type) -> Vec<Vec<u32>> {
    let mut found = Vec::new();
    let mut work = vec![(ty, Vec::new())];
    while let Some((ty, path)) = work.pop() {
        let lane = ty.lane();
        if lane.integer_width().is_some() || lane.is_pointer() || lane.is_float() {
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

/// The bits of a floating-point value, all set for a NaN. Any other value as it is.
fn without_nan_payload(builder: &Builder, value: Value) -> Value {
    if !value.ty().lane().is_float() {
        return value;
    }
    let ty = value.ty().with_lane_width(value.ty().lane_width());
    let mask = builder.cast(Opcode::LLVMSExt, builder.is_nan(value), ty);
    builder.binary(Opcode::LLVMOr, builder.cast(Opcode::LLVMBitCast, value, ty), mask)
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
