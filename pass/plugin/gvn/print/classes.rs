//! The values of one function, grouped by class.

use std::collections::BTreeMap;

use congruent_core::gvn::ir::Value;
use congruent_core::gvn::{Change, Formula, Plan, Rewrite};
use congruent_core::ids::span;

use crate::gvn::names::Names;

/// The classes, and what the plan does to their members.
pub struct Classes {
    /// Every argument and reachable instruction, and each constant or new value that takes another's place.
    /// Those that stay come first in their class.
    pub members: Vec<Vec<Value>>,
    /// The place in `members` of each value's class.
    pub places: BTreeMap<Value, usize>,
    /// The rewrite that replaces each victim.
    pub fates: BTreeMap<Value, Rewrite>,
    /// The rewrites that replace no value.
    pub edits: Vec<Rewrite>,
}

impl Classes {
    pub fn new(names: &Names, plan: &Plan) -> Self {
        let evidence = plan.evidence.as_ref().expect("a printer asks for evidence");
        let (replacements, edits): (Vec<Rewrite>, _) =
            plan.rewrites.iter().partition(|rewrite| matches!(rewrite.change, Change::Replace { .. }));
        let fates: BTreeMap<_, _> = replacements.iter().map(|&fate| (fate.change.subject(), fate)).collect();
        let survivor = |victim: &Value| fates.get(victim)?.change.survivor();
        let listed = span(0..names.reading.program.value_count()).filter(|&id| names.line(id).is_some());
        let mut values: Vec<Value> = listed.chain(fates.keys().filter_map(survivor)).collect();
        values.sort_by_key(|id| (fates.contains_key(id), *id));
        values.dedup();
        let (mut members, mut places) = (Vec::new(), BTreeMap::new());
        let mut by_formula: BTreeMap<Formula, usize> = BTreeMap::new();
        for value in values {
            let last = std::iter::successors(Some(value), survivor).last().unwrap_or(value);
            let place = *by_formula.entry(evidence.class(last)).or_insert_with(|| {
                members.push(Vec::new());
                members.len() - 1
            });
            members[place].push(value);
            places.insert(value, place);
        }
        Self { members, places, fates, edits }
    }
}
