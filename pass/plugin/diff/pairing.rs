//! Guesses which symbol of the new version each old one became: the one of its name, or else one that is alike
//! and has the same users.

use std::collections::BTreeMap;

use congruent_core::ids::Id;
use congruent_core::sequence::Program;
use rustc_hash::{FxHashMap, FxHashSet};

use super::naming::{Numbers, implementations, is_literal, named_by_assembly, read, symbols_in};
use super::promote::instructions;
use crate::bodies::{Annotations, Labels};
use crate::llvm::{Function, Module, Symbol, Value};

/// Every symbol of both versions but the literals. One that was added or removed is a pair with one member.
#[derive(Default)]
pub struct Pairs {
    pub members: Vec<[Option<Symbol>; 2]>,
    pub numbers: Numbers,
}

impl Pairs {
    fn push(&mut self, members: [Option<Symbol>; 2]) {
        self.numbers.extend(members.into_iter().flatten().map(|symbol| (symbol, self.members.len())));
        self.members.push(members);
    }
}

/// The symbols that `symbol` refers to, each with the first instruction that does.
pub fn references(symbol: Symbol) -> Vec<(Symbol, Option<Value>)> {
    let (value, mut seen) = (symbol.as_value(), FxHashSet::default());
    let mut found: Vec<_> =
        symbols_in(value.constant_parts(), &mut seen).into_iter().map(|to| (to, None)).collect();
    for instruction in value.as_function().into_iter().flat_map(instructions) {
        let mut constants: Vec<_> = instruction.operands().filter(|operand| operand.is_constant()).collect();
        constants.extend(
            instruction.callee().into_iter().flat_map(|callee| named_by_assembly(callee, symbol.module())),
        );
        let callee = instruction.callee().and_then(Value::as_symbol);
        constants.extend(callee.into_iter().flat_map(implementations).map(Symbol::as_value));
        found.extend(symbols_in(constants, &mut seen).into_iter().map(|to| (to, Some(instruction))));
    }
    found
}

/// Pairs the symbols of two versions, in the order of the new one but for those that are renamed or alone.
pub fn pair(versions: [Module; 2]) -> Pairs {
    let symbols = versions
        .map(|module| module.symbols().into_iter().filter(|&symbol| !is_literal(symbol)).collect::<Vec<_>>());
    let named = symbols[0].iter().map(|&symbol| (symbol.name_bytes(), symbol));
    let old_by_name: FxHashMap<_, _> = named.filter(|(name, _)| !name.is_empty()).collect();
    let mut pairs = Pairs::default();
    for &new in &symbols[1] {
        if let Some(&old) = old_by_name.get(&new.name_bytes()) {
            pairs.push([Some(old), Some(new)]);
        }
    }
    let sided = || (0..2).flat_map(|side| symbols[side].iter().map(move |&symbol| (side, symbol)));
    let left: Vec<_> = sided()
        .filter(|&(_, symbol)| !pairs.numbers.contains_key(&symbol) && may_be_renamed(symbol))
        .collect();
    if left.first().map(|first| first.0) != left.last().map(|last| last.0) {
        pair_alike(&mut pairs, &left, Annotations::new(versions[0]));
    }
    for (side, symbol) in sided() {
        if !pairs.numbers.contains_key(&symbol) {
            pairs.push([0, 1].map(|own| (own == side).then_some(symbol)));
        }
    }
    pairs
}

/// Whether a use of `symbol` means its definition, whatever it is called.
fn may_be_renamed(symbol: Symbol) -> bool {
    !symbol.is_declaration()
        && !symbol.linkage().is_interposable
        && !symbol.as_value().as_function().is_some_and(Function::has_library_name)
        && !shares_identity(symbol)
}

/// Whether other files may define `symbol` too, and then share its state or an address that can be compared.
fn shares_identity(symbol: Symbol) -> bool {
    let linkage = symbol.linkage();
    let is_only_contents = match symbol.as_value().as_function() {
        Some(function) => {
            linkage.has_unnamed_address || function.live_uses() == function.direct_calls().len()
        }
        None => linkage.has_unnamed_address && symbol.is_read_only(),
    };
    (linkage.is_odr || !linkage.is_exact) && !is_only_contents
}

/// Pairs those of the symbols that are `left` that would be alike if all of them were one symbol.
fn pair_alike(pairs: &mut Pairs, left: &[(usize, Symbol)], annotations: Annotations) {
    let mut labels = Labels::new(annotations, true);
    labels.tests_may_move = true;
    labels.repeats_agree = true;
    let readings: Vec<_> =
        left.iter().map(|&(_, symbol)| read(symbol, &mut labels, &pairs.numbers)).collect();
    let (groups, _) = Program::new(readings.iter().map(|reading| &reading.body)).twins();
    let mut users: FxHashMap<Symbol, Vec<usize>> = FxHashMap::default();
    for (number, members) in pairs.members.iter().enumerate() {
        for (used, _) in members.iter().flatten().flat_map(|&member| references(member)) {
            users.entry(used).or_default().push(number);
        }
    }
    for group in groups {
        let mut by_users: BTreeMap<_, [Vec<Symbol>; 2]> = BTreeMap::new();
        for (side, symbol) in group.into_iter().map(|routine| left[routine.index()]) {
            by_users.entry(users.get(&symbol)).or_default()[side].push(symbol);
        }
        let mut rest = [Vec::new(), Vec::new()];
        for alike in by_users.into_values() {
            let even = pair_in_order(pairs, &alike);
            (0..2).for_each(|side| rest[side].extend(&alike[side][even..]));
        }
        pair_in_order(pairs, &rest);
    }
}

/// Returns how many pairs that made.
fn pair_in_order(pairs: &mut Pairs, [old, new]: &[Vec<Symbol>; 2]) -> usize {
    old.iter().zip(new).for_each(|(&old, &new)| pairs.push([Some(old), Some(new)]));
    old.len().min(new.len())
}
