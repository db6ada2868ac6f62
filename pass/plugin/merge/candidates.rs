//! The functions that may be merged, and that could have a twin.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Callees;
use super::replace::takes_thunk;
use crate::bodies::{Labels, Reader};
use crate::llvm::{Function, Module, Value};

const EXCLUDING_ATTRIBUTES: [&str; 10] = [
    "optnone",
    "optdebug",
    "naked",
    "nomerge",
    "returns_twice",
    "presplitcoroutine",
    "interrupt",
    "signal",
    "cmse_nonsecure_entry",
    "swifterror",
];

/// The eligible functions that share their signature and their multiset of landmarks with another, in order.
pub fn find(module: Module, labels: &mut Labels) -> Vec<Function> {
    let mut callees = Callees::default();
    let mut reader = Reader::new(labels, &mut callees, module.layout());
    let defined = module.functions().filter(|function| !function.as_symbol().is_declaration());
    let signed = with_company(defined.map(|function| (function, reader.signature(function.as_symbol()))));
    let signed: Vec<_> =
        signed.into_iter().map(|(function, signature)| (function, signature.into())).collect();
    let mut counted = refine(signed, |_| true);
    counted.retain(|&(function, _)| is_eligible(function));
    let hopeful: FxHashSet<_> = counted.iter().map(|(function, _)| function.as_value()).collect();
    refine(counted, |function| hopeful.contains(&function))
        .into_iter()
        .map(|(function, _)| function)
        .collect()
}

/// Adds its landmarks to the hash of each function. The functions that `may_have_twin` all count as one.
fn refine(hashed: Vec<(Function, u64)>, may_have_twin: impl Fn(Value) -> bool) -> Vec<(Function, u64)> {
    let mut landmarks = Vec::new();
    with_company(hashed.into_iter().map(|(function, hash)| {
        function.landmarks(&mut landmarks);
        let hashes = landmarks.iter().map(|landmark| {
            let constant =
                landmark.constant.filter(|&constant| !(landmark.has_body && may_have_twin(constant)));
            scatter((constant, landmark.opcode))
        });
        (function, hashes.fold(scatter(hash), u64::wrapping_add))
    }))
}

/// A hash whose sums collide too rarely for addresses to bear on the result.
fn scatter(item: impl Hash) -> u64 {
    let hash = u128::from(FxBuildHasher.hash_one(item)) * 0x9e37_79b9_7f4a_7c15;
    (hash >> 64) as u64 ^ hash as u64
}

fn with_company<Key: Copy + Eq + Hash>(keyed: impl Iterator<Item = (Function, Key)>) -> Vec<(Function, Key)> {
    let (mut keyed, mut counts) = (keyed.collect::<Vec<_>>(), FxHashMap::<Key, u32>::default());
    keyed.iter().for_each(|&(_, key)| *counts.entry(key).or_default() += 1);
    keyed.retain(|(_, key)| counts[key] > 1);
    keyed
}

/// An exact definition in a comdat may be discarded with it, so nothing else may come to depend on it.
/// One that is not bound may have to give its body away, which cannot leave a local member of its comdat behind.
/// A call of a library function does not mean its body, and LLVM knows a personality by its name.
fn is_eligible(function: Function) -> bool {
    let linkage = function.as_symbol().linkage();
    !linkage.is_interposable
        && (linkage.is_odr && !linkage.comdat_has_local || linkage.is_exact && linkage.comdat_members == 0)
        && (linkage.is_bound() || takes_thunk(function))
        && !function.has_library_name()
        && !is_personality(function)
        && function.has_plain_convention()
        && !function.has_prefix()
        && !EXCLUDING_ATTRIBUTES.iter().any(|name| function.has_attribute(name))
}

/// Whether another function has it as its personality, or as its prefix data.
fn is_personality(function: Function) -> bool {
    function.as_value().live_users().into_iter().any(|user| user.as_function().is_some())
}
