//! `check`: keeps both twins, and has the one that would have gone compare its result with the survivor's.
//!
//! That runs the code twice, so it is done only for twins without side effects. Nor may they call another function
//! of the module, whose own checks would be repeated at every level of a recursion. Twins that make
//! a choice, or use undef, may rightly differ.

use super::survivors::Survivors;
use super::{Twins, remark};
use crate::checks;
use crate::llvm::{Function, Opcode, RemarkKind, Value};
use crate::options::Limit;
use crate::pass::Run;

/// Adds the comparisons.
pub fn instrument(twins: &Twins, survivors: &mut Survivors, limit: &Limit, run: &Run) {
    for (number, group) in twins.groups.iter().enumerate() {
        let donor = twins.functions[survivors.donor(number)];
        let others = group.iter().map(|&routine| twins.functions[routine]).filter(|&twin| twin != donor);
        let is_checkable = |twin: Function| can_run_twice(twin) && !may_differ(twin);
        if !group.iter().all(|&twin| is_checkable(twins.functions[twin])) {
            others.for_each(|twin| {
                remark(twin, RemarkKind::Missed, "Unchecked", || {
                    let [twin, donor] = [twin, donor].map(|function| function.as_value().as_operand_text());
                    format!("{twin} behaves like {donor}, but they cannot both be run to check that")
                });
            });
            continue;
        }
        let checked: Vec<_> = others.filter(|_| limit.take()).collect();
        if checked.is_empty() {
            continue;
        }
        let survivor = survivors.prepare_for_checks(number);
        for twin in checked {
            for exit in returns(twin).collect::<Vec<_>>() {
                let other = survivor.call_with_arguments_at(exit);
                run.count("merge.checks", checks::emit(exit, exit.operand(0), other, "merge").into());
            }
        }
    }
}

fn returns(function: Function) -> impl Iterator<Item = Value> {
    let terminators = function.blocks().map(|block| block.terminator());
    terminators.filter(|exit| exit.opcode() == Some(Opcode::LLVMRet) && exit.operand_count() == 1)
}

fn can_run_twice(function: Function) -> bool {
    let is_harmless = |instruction: Value| match instruction.callee() {
        _ if instruction.is_any_call() && instruction.call_anatomy().is_rigid => false,
        Some(callee) if callee == function.as_value() => true,
        Some(callee) if !callee.as_symbol().is_some_and(|symbol| symbol.is_declaration()) => false,
        _ => !instruction.has_side_effects(),
    };
    !function.is_variadic()
        && !function.has_attribute("inalloca")
        && returns(function).any(|exit| checks::is_comparable(exit.operand(0).ty(), function.module()))
        && returns(function).all(Value::may_follow_call)
        && function.blocks().flat_map(|block| block.instructions()).all(is_harmless)
}

/// Whether two runs may give different results. Without side effects, nearly every instruction bears on the result.
fn may_differ(function: Function) -> bool {
    function.has_copied_arguments()
        || function.blocks().flat_map(|block| block.instructions()).any(|instruction| {
            // The base of an insertion is judged where the whole is used.
            let bases = usize::from(instruction.opcode() == Some(Opcode::LLVMInsertValue));
            let is_recursion = instruction.callee() == Some(function.as_value());
            // Each run has its own slots, and nothing is stored in them.
            instruction.opcode() == Some(Opcode::LLVMAlloca)
                || if is_recursion { instruction.is_approximate() } else { checks::has_choice(instruction) }
                || instruction.operands().skip(bases).any(checks::keeps_undef)
        })
}
