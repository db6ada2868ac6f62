//! Opens up the small helpers that a function calls. An accessor then is no longer an effect that nothing may
//! pass, and it no longer shows where a helper begins and ends.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::promote::instructions;
use crate::bodies::asks_optimiser;
use crate::llvm::{Attribute, Function, Module, Opcode, Role, Value};

const LARGEST_HELPER: usize = 120;
const DEEPEST_CALL: usize = 8;
/// The instructions that one function may gain.
const ROOM: usize = 4000;

/// The attributes of a function that only guide the optimiser, or that clang infers from its place.
const INCIDENTAL: [&str; 11] = [
    "alwaysinline",
    "cold",
    "hot",
    "inlinehint",
    "mustprogress",
    "noinline",
    "norecurse",
    "nounwind",
    "optsize",
    "presplitcoroutine",
    "uwtable",
];

/// The other attributes that a helper may have, if its caller has them too. They say how code is compiled, and do
/// nothing that a program could notice on entry or exit.
const HARMLESS: [&str; 20] = [
    "convergent",
    "minsize",
    "nocf_check",
    "nofree",
    "noimplicitfloat",
    "noredzone",
    "noreturn",
    "nosync",
    "null_pointer_is_valid",
    "optdebug",
    "optnone",
    "sanitize_address",
    "sanitize_hwaddress",
    "sanitize_memory",
    "sanitize_thread",
    "ssp",
    "sspreq",
    "sspstrong",
    "strictfp",
    "vscale_range",
];
const HARMLESS_STRINGS: [&str; 24] = [
    "approx-func-fp-math",
    "branch-target-enforcement",
    "denormal-fp-math",
    "denormal-fp-math-f32",
    "disable-tail-calls",
    "frame-pointer",
    "guarded-control-stack",
    "less-precise-fpmad",
    "min-legal-vector-width",
    "no-builtins",
    "no-infs-fp-math",
    "no-jump-tables",
    "no-nans-fp-math",
    "no-signed-zeros-fp-math",
    "no-trapping-math",
    "prefer-vector-width",
    "probe-stack",
    "sign-return-address",
    "sign-return-address-key",
    "stack-protector-buffer-size",
    "target-cpu",
    "target-features",
    "tune-cpu",
    "unsafe-fp-math",
];

/// The attributes that clang gives a parameter or result for its type alone; to a reference too; and to `sret` too.
const OF_ANY_TYPE: [&str; 10] = [
    "dead_on_return",
    "dead_on_unwind",
    "inreg",
    "nofpclass",
    "noundef",
    "returned",
    "signext",
    "sret",
    "writable",
    "zeroext",
];
const OF_REFERENCE: [&str; 3] = ["align", "dereferenceable", "nonnull"];
const OF_RETURNED_OBJECT: [&str; 4] = ["align", "dereferenceable", "noalias", "nonnull"];

/// The functions of a module that are opened up.
pub struct Helpers(FxHashSet<Value>);

impl Helpers {
    /// The small `static` and `inline` functions whose bodies can be copied as they are.
    pub fn of(module: Module) -> Self {
        let has_references = module.is_cplusplus();
        let helpers = module
            .functions()
            .filter(|&one| is_helper(one) && is_harmless(one) && !makes_promise(one, has_references));
        Self(helpers.map(Function::as_value).collect())
    }

    /// Inlines them in `function`, and returns whether there were any.
    pub fn open_in(&self, function: Function) -> bool {
        if instructions(function).into_iter().any(asks_optimiser) {
            return false;
        }
        let mut calls: VecDeque<_> = instructions(function).into_iter().map(|call| (call, 0)).collect();
        let mut added = 0;
        while let Some((call, depth)) = calls.pop_front().filter(|_| added < ROOM) {
            let is_helper =
                call.callee().is_some_and(|callee| callee != function.as_value() && self.0.contains(&callee));
            if is_helper && depth < DEEPEST_CALL && call.may_inline() && keeps_attributes(call, function) {
                let copies = call.inline();
                added += copies.len();
                copies
                    .iter()
                    .filter(|copy| copy.opcode() == Some(Opcode::LLVMAlloca))
                    .for_each(|slot| slot.move_to_entry());
                calls.extend(copies.into_iter().map(|copy| (copy, depth + 1)));
            }
        }
        added > 0
    }
}

fn is_among(attribute: &Attribute, names: &[&str]) -> bool {
    names.iter().any(|name| Attribute::kind_named(name) == Some(attribute.kind))
}

/// Whether a parameter or the result has a promise such as `restrict`. In C, what looks like a reference is
/// `[static 1]`.
fn makes_promise(helper: Function, has_references: bool) -> bool {
    let all = helper.as_value().attributes();
    all.iter().filter(|attribute| attribute.position != Attribute::WHOLE).any(|attribute| {
        let is_beside =
            |name| all.iter().any(|other| other.position == attribute.position && is_among(other, &[name]));
        !(is_among(attribute, &OF_ANY_TYPE)
            || has_references && is_among(attribute, &OF_REFERENCE) && is_beside("dereferenceable")
            || is_among(attribute, &OF_RETURNED_OBJECT) && is_beside("sret"))
    })
}

/// Whether every attribute of the function as a whole is known to be harmless.
fn is_harmless(helper: Function) -> bool {
    let strings = HARMLESS_STRINGS.map(|name| helper.string_attribute(name));
    environment(helper).iter().all(|one| is_among(one, &HARMLESS) || strings.contains(&Some(one.identity)))
}

fn is_incidental(attribute: &Attribute) -> bool {
    attribute.position == Attribute::WHOLE && is_among(attribute, &INCIDENTAL)
}

/// The attributes that say how the code of a function is compiled, such as its target and its way of rounding.
fn environment(function: Function) -> Vec<Attribute> {
    let (mut all, width) =
        (function.as_value().attributes(), function.string_attribute("min-legal-vector-width"));
    all.retain(|one| one.position == Attribute::WHOLE && !is_incidental(one) && Some(one.identity) != width);
    all
}

/// Whether a copy of a helper's body in place of `call` loses nothing that the attributes of either say.
fn keeps_attributes(call: Value, caller: Function) -> bool {
    let helper = call.callee().and_then(Value::as_function).expect("a call of a helper");
    let declared = helper.as_value().attributes();
    let denies_unwinding = !call.may_unwind() && !caller.has_attribute("nounwind");
    call.attributes().iter().all(|attribute| is_incidental(attribute) || declared.contains(attribute))
        && environment(caller) == environment(helper)
        && !(denies_unwinding && instructions(helper).into_iter().any(Value::may_unwind))
}

fn is_helper(function: Function) -> bool {
    let (symbol, linkage) = (function.as_symbol(), function.as_symbol().linkage());
    let can_move = |instruction: Value| match instruction.opcode() {
        Some(Opcode::LLVMAlloca) => instruction.is_static_slot(),
        Some(Opcode::LLVMCall) => {
            let call = instruction.call_anatomy();
            !call.is_rigid
                && !asks_optimiser(instruction)
                && call.role != Role::Frame
                && instruction.callee() != Some(function.as_value())
        }
        Some(Opcode::LLVMInvoke | Opcode::LLVMCallBr | Opcode::LLVMIndirectBr) => false,
        _ => true,
    };
    !symbol.is_declaration()
        && (linkage.is_local || linkage.is_odr)
        && !function.is_variadic()
        && !function.has_library_name()
        && !function.has_attribute("presplitcoroutine")
        && function.instruction_count() <= LARGEST_HELPER
        && instructions(function).into_iter().all(can_move)
}
