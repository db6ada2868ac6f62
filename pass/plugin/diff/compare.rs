//! Compares the members of each pair, in ever more normal forms until they match.
//!
//! The statements that are blamed come from the first form, which is the closest to the source.

use std::cell::Cell;
use std::collections::BTreeSet;

use congruent_core::sequence::{Program, changes};

use super::inline::Helpers;
use super::naming::read;
use super::pairing::{Pairs, references};
use super::promote::{promote, unmark};
use super::report::{Position, Positions};
use super::reword::{reword, unshare};
use crate::bodies::{Annotations, DistinctNodes, Labels, Reading};
use crate::llvm::{Function, Module, Symbol};

/// The module flags that only serve debuggers, profiles and the way that LTO is run.
const IDLE_FLAGS: [&str; 11] = [
    "CG Profile",
    "CodeView",
    "CodeViewGHash",
    "DWARF64",
    "Debug Info Version",
    "Dwarf Version",
    "EnableSplitLTOUnit",
    "ProfileSummary",
    "ThinLTO",
    "UnifiedLTO",
    "debug-info-assignment-tracking",
];

/// How the members of a pair differ.
pub struct Difference {
    pub in_interface: bool,
    /// Whether the bodies or the initialisers do.
    pub in_contents: bool,
    /// For each version, the statements that may yield other values, and whether each is a first cause.
    pub statements: [Vec<(Position, bool)>; 2],
}

/// What is known of a pair with two members.
#[derive(Default)]
pub struct Verdict {
    pub difference: Option<Difference>,
    /// The pairs that may differ and that the new member refers to, and where it does.
    pub through: Vec<(usize, Option<Position>)>,
}

struct Comparer<'a> {
    pairs: &'a Pairs,
    annotations: Annotations,
    positions: Positions,
    nodes: Cell<Option<DistinctNodes>>,
    is_target_same: bool,
    are_sources: bool,
}

/// The verdict on each pair. The bodies of those that differ are edited.
pub fn compare(versions: [Module; 2], pairs: &Pairs, are_sources: bool) -> Vec<Verdict> {
    let comparer = Comparer {
        pairs,
        annotations: Annotations::new(versions[0]),
        positions: Positions::new(versions[0]),
        nodes: Cell::new(Some(match_attached_nodes(versions[0], pairs))),
        is_target_same: settings(versions[0]) == settings(versions[1]),
        are_sources,
    };
    let both = |&[old, new]: &[Option<Symbol>; 2]| Some([old?, new?]);
    let mut differences: Vec<_> = pairs.members.iter().map(|pair| comparer.difference(both(pair)?)).collect();
    let helpers = versions.map(Helpers::of);
    let open_helpers = |side: usize, function| {
        if helpers[side].open_in(function) {
            reword(function);
            promote(function, None);
            unmark(function);
            reword(function);
        }
    };
    let forms: [&dyn Fn(usize, Function); 4] =
        [&|_, function| unmark(function), &|_, function| reword(function), &open_helpers, &|_, function| {
            unshare(function)
        }];
    for form in &forms[..if are_sources { forms.len() } else { 1 }] {
        for (pair, difference) in pairs.members.iter().zip(&mut differences) {
            if difference.as_ref().is_some_and(|difference| !difference.in_interface)
                && let Some([Some(old), Some(new)]) = both(pair).map(|pair| pair.map(defined_function))
            {
                form(0, old);
                form(1, new);
                difference.take_if(|_| comparer.are_alike([old, new].map(Function::as_symbol)));
            }
        }
    }
    comparer.spread(differences)
}

/// Matches the distinct nodes that symbols bear before any in code, so that a test of another type is what differs.
fn match_attached_nodes(module: Module, pairs: &Pairs) -> DistinctNodes {
    let mut labels = Labels::new(Annotations::new(module), true);
    labels.module_nodes = Some(DistinctNodes::default());
    for pair in pairs.members.iter().filter(|pair| pair.iter().all(|one| one.is_some_and(Symbol::is_object)))
    {
        for (side, symbol) in pair.iter().flatten().enumerate() {
            labels.module_nodes.iter_mut().for_each(|nodes| nodes.start(side == 1));
            labels.forget_metadata();
            labels.attachments(symbol.as_value(), &mut Vec::new());
        }
    }
    labels.module_nodes.unwrap_or_default()
}

/// What bears on every function of a module: its target, its assembly and its flags.
fn settings(module: Module) -> (Vec<u8>, BTreeSet<(String, u64)>) {
    let flags = module.flags().into_iter().filter(|(name, _)| !IDLE_FLAGS.contains(&name.as_str()));
    (module.target_text(), flags.map(|(name, value)| (name, value.identity())).collect())
}

fn defined_function(symbol: Symbol) -> Option<Function> {
    symbol.as_value().as_function().filter(|_| !symbol.is_declaration())
}

/// The variables that `symbol` may set up, if it is the dynamic initialiser of a C++ variable.
fn initialised_by(symbol: Symbol) -> impl Iterator<Item = Symbol> {
    let is_initialiser = symbol.name_bytes().starts_with(b"__cxx_global_var_init");
    let used = is_initialiser.then(|| references(symbol)).into_iter().flatten().map(|(used, _)| used);
    used.filter(|used| used.is_variable() && !used.is_declaration() && !used.is_read_only())
}

impl Comparer<'_> {
    /// With labels of their own, as the algorithms take time for each label that there is.
    fn read(&self, pair: [Symbol; 2]) -> [Reading; 2] {
        let mut labels = Labels::new(self.annotations.clone(), true);
        labels.tests_may_move = self.are_sources;
        labels.repeats_agree = self.are_sources;
        labels.module_nodes = self.nodes.take();
        let readings = [0, 1].map(|side| {
            labels.module_nodes.iter_mut().for_each(|nodes| nodes.start(side == 1));
            read(pair[side], &mut labels, &self.pairs.numbers)
        });
        self.nodes.set(labels.module_nodes);
        readings
    }

    fn are_alike(&self, pair: [Symbol; 2]) -> bool {
        Program::new(self.read(pair).iter().map(|reading| &reading.body)).twins().0.len() == 1
    }

    fn difference(&self, pair: [Symbol; 2]) -> Option<Difference> {
        let mut readings = self.read(pair);
        let signature = readings[0].body.signature;
        let in_interface = std::mem::replace(&mut readings[1].body.signature, signature) != signature
            || !self.is_target_same && !pair[1].is_declaration();
        let position = |side: usize, at| self.positions.of(*readings[side].instructions.get(at)?);
        let found = changes([&readings[0].body, &readings[1].body], |side, at| position(side, at).is_some());
        let in_contents = found.is_some();
        let found = found.or(in_interface.then(Default::default))?;
        let statements = [0, 1].map(|side| {
            let changed = found[side].iter();
            changed.filter_map(|change| Some((position(side, change.statement)?, change.is_cause))).collect()
        });
        Some(Difference { in_interface, in_contents, statements })
    }

    /// Follows references backwards from the pairs that differ.
    fn spread(&self, differences: Vec<Option<Difference>>) -> Vec<Verdict> {
        let mut users = vec![Vec::new(); differences.len()];
        for (user, pair) in self.pairs.members.iter().enumerate() {
            for (used, at) in pair[0].and(pair[1]).into_iter().flat_map(references) {
                if let Some(&used) = self.pairs.numbers.get(&used).filter(|&&used| used != user) {
                    users[used].push((user, at));
                }
            }
        }
        let mut unvisited: Vec<_> = (0..users.len()).filter(|&pair| differences[pair].is_some()).collect();
        for (number, pair) in self.pairs.members.iter().enumerate() {
            let variables: Vec<_> =
                pair.iter().flatten().flat_map(|&member| initialised_by(member)).collect();
            if !variables.is_empty() && pair.contains(&None) {
                unvisited.push(number);
            }
            let numbers: BTreeSet<_> =
                variables.iter().map(|variable| self.pairs.numbers[variable]).collect();
            let is_kept = |&variable: &usize| !self.pairs.members[variable].contains(&None);
            users[number].extend(numbers.into_iter().filter(is_kept).map(|variable| (variable, None)));
        }
        let mut verdicts: Vec<_> =
            differences.into_iter().map(|difference| Verdict { difference, through: Vec::new() }).collect();
        while let Some(used) = unvisited.pop() {
            for &(user, at) in &users[used] {
                let verdict = &mut verdicts[user];
                if verdict.difference.is_none() && verdict.through.is_empty() {
                    unvisited.push(user);
                }
                verdict.through.push((used, at.and_then(|at| self.positions.of(at))));
            }
        }
        verdicts
    }
}
