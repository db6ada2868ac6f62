//! Forgets the contents of a variable each time that a loop reaches its declaration.
//!
//! Lifetime markers would tell where that is, but their clean-up code shows how a function is worded. So the script
//! has clang fill each variable that it declares without a value, and those fills are taken out again here.
//! A cycle closed by `goto` forgets nothing: the variable may live on round it, and its own initialiser may read it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::promote::{UNKNOWN, instructions};
use crate::llvm::{Block, Function, Module, Opcode, Value};

/// Removes the fills of `-ftrivial-auto-var-init`. Those in a loop give way to unknown bits.
pub fn forget_contents(module: Module) {
    let (annotation, mut attachments) = (module.metadata_kind("annotation"), Vec::new());
    for function in module.functions().filter(|function| !function.as_symbol().is_declaration()) {
        let mut fills = instructions(function);
        fills.retain(|&fill| {
            fill.attachments(&mut attachments);
            matches!(fill.opcode(), Some(Opcode::LLVMStore | Opcode::LLVMCall))
                && attachments.iter().any(|one| one.kind == annotation && one.node.name() == "auto-init")
        });
        if fills.is_empty() {
            continue;
        }
        let repeated = &blocks_in_cycles(function, true) - &blocks_in_cycles(function, false);
        let mut latest = None;
        for fill in fills {
            let (slot, block) = (filled_object(fill), fill.block().expect("an instruction in a block"));
            // A structure may be filled field by field.
            let is_first = latest.replace((slot, block)) != Some((slot, block));
            if is_first && slot.is_static_slot() && repeated.contains(&block) {
                slot.fill_with_unknown(fill, UNKNOWN);
            }
            fill.discard();
        }
    }
}

fn filled_object(fill: Value) -> Value {
    let mut address = fill.operand(usize::from(fill.opcode() == Some(Opcode::LLVMStore)));
    while matches!(address.opcode(), Some(Opcode::LLVMGetElementPtr | Opcode::LLVMAddrSpaceCast)) {
        address = address.operand(0);
    }
    address
}

/// The blocks that loop statements repeat, or else those that other cycles do. If a cycle has several entries, some
/// blocks before it count too.
fn blocks_in_cycles(function: Function, of_statements: bool) -> FxHashSet<Block> {
    let (loop_kind, mut attachments) = (function.module().metadata_kind("llvm.loop"), Vec::new());
    let mut loops: FxHashMap<Block, FxHashSet<Block>> = FxHashMap::default();
    for edge in function.back_edges() {
        edge.from.terminator().attachments(&mut attachments);
        if attachments.iter().any(|one| one.kind == loop_kind) != of_statements {
            continue;
        }
        let members = loops.entry(edge.to).or_insert_with(|| [edge.to].into_iter().collect());
        let mut unvisited = vec![edge.from];
        while let Some(block) = unvisited.pop() {
            if members.insert(block) {
                unvisited.extend(block.edges_in());
            }
        }
    }
    loops.into_values().flatten().collect()
}
