//! Decides what becomes of each twin, and does it.

use std::collections::BTreeSet;

use congruent_core::sequence::Routine;
use rustc_hash::FxHashSet;

use super::survivors::Survivors;
use super::{Twins, remark};
use crate::llvm::{Function, Module, Opcode, RemarkKind, Symbol, Value};
use crate::options::Limit;
use crate::pass::Run;

/// A body of this [`size`] or less takes no more room than a thunk.
const THUNK_SIZE: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Erased,
    Alias,
    Thunk,
}

impl Fate {
    fn name(self) -> &'static str {
        match self {
            Self::Erased => "erased",
            Self::Alias => "alias",
            Self::Thunk => "thunk",
        }
    }
}

struct Planner {
    retained: FxHashSet<Symbol>,
    has_aliases: bool,
}

/// Merges what is worth merging. Returns the candidates that are left if another round may find more, or none.
pub fn replace(
    module: Module,
    twins: &Twins,
    survivors: &mut Survivors,
    limit: &Limit,
    run: &Run,
) -> Vec<Function> {
    let planner = Planner {
        retained: module.retained_symbols().into_iter().collect(),
        has_aliases: module.supports_aliases(),
    };
    let plans: Vec<_> = (0..twins.groups.len())
        .map(|group| planner.plan(twins, group, survivors.donor(group), limit))
        .collect();
    for (group, plan) in plans.iter().enumerate() {
        if !plan.is_empty() {
            survivors.prepare(group);
        }
    }
    let (mut gone, mut is_address_replaced) = (BTreeSet::new(), false);
    for (group, mut plan) in plans.into_iter().enumerate() {
        let Some(survivor) = survivors.prepared[group] else { continue };
        let donor = survivors.donor(group);
        if twins.functions[donor] != survivor {
            plan.push((donor, planner.fate_of_donor(twins.functions[donor]).unwrap_or(Fate::Thunk)));
        }
        for (routine, fate) in plan {
            is_address_replaced |= merge(twins.functions[routine], survivor, fate);
            run.count(format_args!("merge.{}", fate.name()), 1);
            gone.insert(routine);
        }
    }
    let left = twins.functions.iter().filter(|(routine, _)| is_address_replaced && !gone.contains(routine));
    left.map(|(_, &function)| function).collect()
}

impl Planner {
    /// The fates of the twins of `donor` that are to be merged.
    fn plan(&self, twins: &Twins, group: usize, donor: Routine, limit: &Limit) -> Vec<(Routine, Fate)> {
        let (kept, mut plan) = (twins.functions[donor], Vec::new());
        let linkage = kept.as_symbol().linkage();
        for &routine in twins.groups[group].iter().filter(|&&routine| routine != donor) {
            let twin = twins.functions[routine];
            match self.fate(twin, linkage.is_exact).or_else(|| is_worth_a_thunk(twin).then_some(Fate::Thunk))
            {
                Some(fate) => plan.push((routine, fate)),
                None => remark(twin, RemarkKind::Missed, "NoThunk", || {
                    let why =
                        if takes_thunk(twin) { "is no larger than a thunk" } else { "cannot be a thunk" };
                    format!("{} behaves like {}, but is needed and {why}", name(twin), name(kept))
                }),
            }
        }
        // A donor that is not bound gives its body away, so it must be dealt with too.
        if !linkage.is_bound() && self.fate_of_donor(kept).is_none() && !is_worth_a_thunk(kept) {
            plan.clear();
        }
        plan.retain(|_| limit.take());
        plan
    }

    /// Whether `twin` must remain a function. A preemptible one would leave its uses to an alias.
    fn must_stay(&self, twin: Function) -> bool {
        let linkage = twin.as_symbol().linkage();
        self.retained.contains(&twin.as_symbol())
            || linkage.comdat_members > 1
            || linkage.is_preemptible && !uses_accept_alias(twin)
    }

    /// How a donor that has given its body away can go without a thunk, if it can. A preemptible one takes its
    /// address along with its body.
    fn fate_of_donor(&self, donor: Function) -> Option<Fate> {
        if donor.as_symbol().linkage().is_preemptible {
            (self.has_aliases && !self.must_stay(donor)).then_some(Fate::Alias)
        } else {
            self.fate(donor, false)
        }
    }

    /// How `twin` can go without a thunk, if it can.
    fn fate(&self, twin: Function, is_survivor_exact: bool) -> Option<Fate> {
        let linkage = twin.as_symbol().linkage();
        if self.must_stay(twin) {
            None
        } else if linkage.is_discardable {
            (linkage.has_unnamed_address || twin.live_uses() == twin.direct_calls().len())
                .then_some(Fate::Erased)
        } else {
            let may_alias = self.has_aliases && is_survivor_exact && linkage.is_exact;
            (may_alias && linkage.has_unnamed_address).then_some(Fate::Alias)
        }
    }
}

/// Whether every use of `function` is known to take any pointer. Some intrinsics and metadata need a function, and a
/// `dso_local_equivalent` would see through an alias, to a body that the loader does not preempt.
fn uses_accept_alias(function: Function) -> bool {
    use Opcode::*;
    let (mut unvisited, mut seen) = (vec![function.as_value()], FxHashSet::default());
    while let Some(used) = unvisited.pop() {
        let mut accepts = |user: Value| match user.opcode() {
            Some(LLVMCall | LLVMInvoke) => !user.is_intrinsic_call() && !user.has_bundles(),
            Some(LLVMStore | LLVMRet | LLVMICmp | LLVMSelect | LLVMPHI | LLVMPtrToInt) => true,
            None if user.is_aggregate() => {
                unvisited.extend(seen.insert(user).then_some(user));
                true
            }
            _ => user
                .as_symbol()
                .is_some_and(|user| user.is_variable() && !user.name_bytes().starts_with(b"llvm.")),
        };
        if used.is_in_metadata() || !used.live_users().into_iter().all(&mut accepts) {
            return false;
        }
    }
    true
}

/// Whether a plain call can pass on all its arguments.
pub fn takes_thunk(function: Function) -> bool {
    !function.is_variadic() && !function.has_attribute("inalloca") && !function.has_attribute("preallocated")
}

fn is_worth_a_thunk(function: Function) -> bool {
    takes_thunk(function) && size(function) > THUNK_SIZE
}

/// A rough count of machine instructions. An argument that is passed on in its place costs nothing.
fn size(function: Function) -> usize {
    let parameters: Vec<_> = function.arguments().collect();
    let cost = |instruction: Value| match instruction.opcode() {
        Some(Opcode::LLVMPHI | Opcode::LLVMBitCast | Opcode::LLVMExtractValue | Opcode::LLVMInsertValue) => 0,
        Some(Opcode::LLVMCall) => instruction
            .operands()
            .enumerate()
            .filter(|(at, operand)| parameters.get(*at) != Some(operand))
            .count(),
        _ => 1,
    };
    function.blocks().flat_map(|block| block.instructions()).map(cost).sum()
}

fn name(function: Function) -> String {
    function.as_value().as_operand_text()
}

/// Gives the callers of `twin` to `survivor`, unless it is preemptible. Returns whether other uses of its address
/// went there too.
fn merge(twin: Function, survivor: Function, fate: Fate) -> bool {
    let place = if twin.as_symbol().is_declaration() { survivor } else { twin };
    remark(place, RemarkKind::Passed, "Merged", || {
        let left = match fate {
            Fate::Erased => "",
            Fate::Alias => ", leaving an alias",
            Fate::Thunk => ", leaving a thunk",
        };
        format!("merged {} into {}{left}", name(twin), name(survivor))
    });
    assert!(!survivor.as_symbol().linkage().is_preemptible);
    let keeps_uses = twin.as_symbol().linkage().is_preemptible;
    if !keeps_uses {
        twin.direct_calls().into_iter().for_each(|call| call.set_callee(survivor));
    }
    if fate == Fate::Thunk {
        twin.become_thunk(survivor);
        return false;
    }
    let is_referred_to = twin.live_uses() > 0;
    survivor.align_as_well_as(twin);
    let alias = (fate == Fate::Alias).then(|| twin.leave_name_to_alias(survivor));
    twin.give_way_to(alias.filter(|_| keeps_uses).unwrap_or(survivor.as_value()));
    is_referred_to && !keeps_uses
}
