//! Undoes the ways in which clang's output depends on how the same C or C++ is worded.
//!
//! Every step keeps what a function does. Two promises that clang infers from the wording are dropped: `nuw` on an
//! address where its other flags imply it, and an alignment above the type's own if it is sure to hold or is no
//! more than a pointer's.

use rustc_hash::FxHashSet;

use super::promote::instructions;
use crate::bodies::asks_optimiser;
use crate::llvm::{BackEdge, Block, Builder, Function, Layout, Opcode, Type, Value};

/// `nsw` among the flags of a `sub`.
const NO_SIGNED_WRAP: u32 = 2;

/// `nusw` and `nuw` among the flags of a `getelementptr`.
const ADDRESS_WRAP: (u32, u32) = (2, 4);

/// Copies of blocks may add this many instructions for each that a function has, and this many besides.
const GROWTH: (usize, usize) = (3, 500);

/// How often blocks are joined and copied in turn.
const ROUNDS: usize = 16;

/// Puts the instructions of a function in normal form.
pub fn reword(function: Function) {
    let layout = function.module().layout();
    function.drop_unreachable_blocks();
    instructions(function).into_iter().for_each(|instruction| respell(instruction, layout));
    straighten(function);
}

/// Puts the joins of a function in normal form. The order of independent `if`s may show afterwards.
pub fn unshare(function: Function) {
    if instructions(function).into_iter().any(asks_optimiser) {
        return;
    }
    let mut room = GROWTH.0 * function.instruction_count() + GROWTH.1;
    for _ in 0..ROUNDS {
        if !copy_joins(function, &mut room) {
            break;
        }
        straighten(function);
    }
}

fn respell(instruction: Value, layout: Layout) {
    match instruction.opcode() {
        _ if fold(instruction) => {}
        Some(Opcode::LLVMLoad) => realign(instruction, instruction.operand(0), instruction.ty(), layout),
        Some(Opcode::LLVMStore) => {
            realign(instruction, instruction.operand(1), instruction.operand(0).ty(), layout)
        }
        Some(Opcode::LLVMGetElementPtr) if !promises_direction(instruction) => {
            instruction.clear_unsigned_wrap()
        }
        Some(Opcode::LLVMSelect) if instruction.operand(0).ty().integer_width() == Some(1) => {
            instruction.select_to_branch();
        }
        Some(Opcode::LLVMICmp) => test_before_widening(instruction),
        Some(Opcode::LLVMSub) => subtract_by_adding(instruction),
        _ => {}
    }
}

/// A field has the alignment that its place in a structure gives it, but not when read through a pointer to it.
/// A greater one than a pointer's stays unless it is known, as vector instructions fault without it.
fn realign(access: Value, address: Value, ty: Type, layout: Layout) {
    let alignment = access.alignment();
    if alignment <= layout.allocated_bytes(address.ty()) || alignment <= address.known_alignment(layout) {
        access.align_at_most_as(ty, layout);
    }
}

/// Whether this is an address with a `nuw` that says more than `nusw`, as an index may be negative.
fn promises_direction(address: Value) -> bool {
    let is_natural =
        |index: Value| index.signed_bits() >= Some(0) || index.opcode() == Some(Opcode::LLVMZExt);
    let (signed, unsigned) = ADDRESS_WRAP;
    address.is_address()
        && address.flag_bits() & unsigned != 0
        && !(address.flag_bits() & signed != 0 && address.operands().skip(1).all(is_natural))
}

/// Replaces arithmetic on constants by its result, unless that is undefined.
fn fold(instruction: Value) -> bool {
    let is_arithmetic =
        !instruction.is_phi() && !instruction.is_any_call() && instruction.opcode() != Some(Opcode::LLVMLoad);
    let layout = instruction.block().expect("an instruction in a block").function().module().layout();
    let is_defined =
        |constant: &Value| constant.describe_constant(layout).is_some_and(|facts| !facts.is_undef);
    if is_arithmetic
        && instruction.operands().all(|operand| is_defined(&operand))
        && !promises_direction(instruction)
        && let Some(result) = instruction.folded().filter(is_defined)
    {
        instruction.replace_all_uses_with(result);
        instruction.discard();
        return true;
    }
    false
}

/// `c != 0` widens a `char` first, and `if (c)` does not.
fn test_before_widening(test: Value) {
    let wide = test.operand(0);
    if test.is_equality()
        && test.operand(1).integer_bits() == Some(0)
        && matches!(wide.opcode(), Some(Opcode::LLVMSExt | Opcode::LLVMZExt))
    {
        test.set_operand(0, wide.operand(0));
        test.set_operand(1, wide.operand(0).ty().zero());
    }
}

/// `x - 1` is `x + -1`, as clang spells `x--`.
fn subtract_by_adding(difference: Value) {
    let (left, right, flags) = (difference.operand(0), difference.operand(1), difference.flag_bits());
    if let Some(amount) = right.signed_bits().filter(|&amount| amount > 0)
        && flags & !NO_SIGNED_WRAP == 0
        && !left.is_constant()
    {
        let sum =
            Builder::before(difference).binary(Opcode::LLVMAdd, left, right.ty().integer(-amount as u64));
        if flags != 0 {
            sum.set_no_signed_wrap();
        }
        difference.replace_all_uses_with(sum);
        difference.discard();
    }
}

/// Takes the branches on constants, and joins the blocks that always run one after the other.
fn straighten(function: Function) {
    propagate(function);
    for block in function.blocks().collect::<Vec<_>>() {
        let branch = block.terminator();
        if let Some(truth) = branch.tested().and_then(Value::integer_bits)
            && branch.opcode() == Some(Opcode::LLVMBr)
        {
            block.jump_always(usize::from(truth == 0));
        }
    }
    function.drop_unreachable_blocks();
    for block in function.blocks().collect::<Vec<_>>() {
        block.join_predecessor();
    }
    propagate(function);
}

fn propagate(function: Function) {
    for instruction in instructions(function) {
        if instruction.is_phi() && instruction.operand_count() == 1 && instruction.operand(0) != instruction {
            instruction.replace_all_uses_with(instruction.operand(0));
            instruction.discard();
        } else {
            fold(instruction);
        }
    }
}

/// Copies onto the edges into it each join that only leads to another join or out, or that only tests which edge
/// was taken. How joins nest, and whether paths share a tail, then no longer show.
fn copy_joins(function: Function, room: &mut usize) -> bool {
    let back_edges: FxHashSet<_> = function.back_edges().into_iter().collect();
    let headers: FxHashSet<_> = back_edges.iter().map(|edge| edge.to).collect();
    let mut has_copied = false;
    for join in function.blocks().filter(|block| !headers.contains(block)).collect::<Vec<_>>() {
        let (mut sources, mut seen) = (join.edges_in(), FxHashSet::default());
        sources.retain(|&source| seen.insert(source));
        let enters_loop = |to| headers.contains(&to) && !back_edges.contains(&BackEdge { from: join, to });
        let is_worth_copying = match join.successors().len() {
            0 => join.terminator().opcode() == Some(Opcode::LLVMRet),
            1 => !join.successors().any(enters_loop),
            _ => only_tests_phi(join),
        };
        let cost = sources.len() * join.instructions().count();
        if sources.len() > 1 && is_worth_copying && cost <= *room && can_copy(join, &sources) {
            *room -= cost;
            has_copied = true;
            sources[1..].iter().for_each(|&source| _ = join.copy_onto_edge(source));
        }
    }
    has_copied
}

/// Whether a block is a φ, casts and comparisons of that, and a branch.
fn only_tests_phi(block: Block) -> bool {
    let mut tested = block.terminator();
    while tested.block() == Some(block) && !tested.is_phi() {
        use Opcode::*;
        let is_unary =
            tested.operands().skip(1).all(|other| other.is_constant() || other.as_block().is_some());
        if !is_unary || !matches!(tested.opcode(), Some(LLVMBr | LLVMZExt | LLVMTrunc | LLVMICmp | LLVMXor)) {
            return false;
        }
        tested = tested.operand(0);
    }
    tested.block() == Some(block) && tested.incoming().any(|(input, _)| input.is_constant())
}

fn can_copy(block: Block, sources: &[Block]) -> bool {
    let is_plain = |instruction: Value| match instruction.opcode() {
        Some(Opcode::LLVMCall) => !instruction.call_anatomy().is_rigid,
        _ => true,
    };
    let is_branch =
        |source: &Block| matches!(source.terminator().opcode(), Some(Opcode::LLVMBr | Opcode::LLVMSwitch));
    !block.has_address()
        && sources.iter().all(is_branch)
        && matches!(block.terminator().opcode(), Some(Opcode::LLVMBr | Opcode::LLVMRet))
        && block.instructions().all(|instruction| is_plain(instruction) && !instruction.escapes_block())
}
