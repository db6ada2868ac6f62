//! Which statements of two versions of a routine may yield other values, and which of them are to blame.
//!
//! A statement has *changed* if none in the other version is sequence-congruent to it. One edit changes all
//! that depends on it, and in a loop that includes what it depends on itself, so blame goes by looking only a
//! little way. That is a guess, and bears on nothing but the order of the report. A changed statement is a
//! *cause* if
//!
//! 1. its version has more changed statements with its operation and constants than the other has, and it
//!    is no copy, which a new temporary would explain, unless nothing else is a cause; or
//! 2. it and one such statement of the other version take their operands from other operations, none of which
//!    is a cause; or
//! 3. there is no such cause, and it is among the most novel.
//!
//! *Novelty* is the least depth to which a statement's operands and control must be unfolded to tell it from
//! all changed statements of the other version.

use std::collections::{BTreeMap, BTreeSet};

use super::body::{Body, Kind, Routine, Source, Statement};
use super::{Congruence, Program};
use crate::discriminate::Discriminator;
use crate::graph::Node;
use crate::ids::{Id, IdVec};

const DEEPEST_UNFOLDING: u32 = 12;

/// A statement whose sequence of values may have changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    /// The statement.
    pub statement: Statement,
    /// Whether it seems to have been edited, and not only to depend on an edit.
    pub is_cause: bool,
}

struct Changed {
    side: usize,
    change: Change,
    novelty: u32,
}

/// The changes in each of two versions, in order, or `None` if they are twins. Neither may have a
/// [`Source::Routine`]. Only statements that `can_show` in their version are listed.
pub fn changes(
    versions: [&Body; 2],
    can_show: impl Fn(usize, Statement) -> bool,
) -> Option<[Vec<Change>; 2]> {
    let program = Program::new(versions);
    let classes = program.partition();
    if program.groups(&classes).len() == 1 {
        return None;
    }
    let mut changed = unmatched(versions, &program, &classes);
    measure_novelty(&program, &mut changed);
    let mut ranking: Vec<_> = (0..changed.len()).collect();
    ranking.sort_by_key(|&index| changed[index].novelty);
    let alike = group(&ranking, |index| look(versions, &changed[index], false));
    let is_copy = |item: &Changed| versions[item.side].operations[item.change.statement].kind == Kind::Copy;
    let extra = alike.iter().flat_map(|members| surplus(members, &changed));
    let (copies, others): (Vec<_>, Vec<_>) = extra.partition(|&index| is_copy(&changed[index]));
    others.into_iter().for_each(|index| changed[index].change.is_cause = true);
    for index in rewired(versions, &alike, &changed) {
        changed[index].change.is_cause = true;
    }
    let is_shown = |item: &Changed| can_show(item.side, item.change.statement);
    if !changed.iter().any(|item| item.change.is_cause && is_shown(item)) {
        copies.into_iter().for_each(|index| changed[index].change.is_cause = true);
    }
    changed.retain(is_shown);
    if !changed.iter().any(|item| item.change.is_cause) {
        let least = changed.iter().map(|item| item.novelty).min();
        changed.iter_mut().for_each(|item| item.change.is_cause = Some(item.novelty) == least);
    }
    Some([0, 1].map(|side| changed.iter().filter(|item| item.side == side).map(|item| item.change).collect()))
}

fn unmatched(versions: [&Body; 2], program: &Program, classes: &Congruence) -> Vec<Changed> {
    let keys = |side: usize| {
        versions[side].operations.iter().filter_map(move |(statement, operation)| {
            Some((
                statement,
                (program.sequence_class(classes, Routine::new(side), statement)?, operation.inverted),
            ))
        })
    };
    let lacking = |side: usize| {
        let others: BTreeSet<_> = keys(1 - side).map(|(_, key)| key).collect();
        keys(side).filter(move |(_, key)| !others.contains(key)).map(move |(statement, _)| Changed {
            side,
            change: Change { statement, is_cause: false },
            novelty: DEEPEST_UNFOLDING,
        })
    };
    lacking(0).chain(lacking(1)).collect()
}

fn measure_novelty(program: &Program, changed: &mut [Changed]) {
    let graph = &program.vertices.graph;
    let mut numbers: IdVec<Node, u32> = graph.nodes().map(|node| graph.label(node)).collect();
    let (mut nodes, mut discriminator) = (graph.nodes().collect::<Vec<_>>(), Discriminator::default());
    for depth in 0..DEEPEST_UNFOLDING {
        let key = |item: &Changed| {
            let (_, component) = program.outlines[Routine::new(item.side)].statements[item.change.statement]?;
            let (vertex, control) = program.components[component];
            Some((
                numbers[vertex],
                control.filter(|_| depth > 1).map(|gate| numbers[program.components[gate].0]),
            ))
        };
        let present: BTreeSet<_> = changed.iter().map(|item| (item.side, key(item))).collect();
        for item in changed.iter_mut().filter(|item| !present.contains(&(1 - item.side, key(item)))) {
            item.novelty = item.novelty.min(depth);
        }
        let before = numbers.clone();
        let signature = |node, position| graph.signature(node, position, |operand| before[operand]);
        for (number, alike) in (0..).zip(discriminator.sequences(&mut nodes, signature)) {
            alike.iter().for_each(|&node| numbers[node] = number);
        }
    }
}

/// A statement's operation and constants and, if `deep`, the operations of its other operands.
fn look(versions: [&Body; 2], item: &Changed, deep: bool) -> (u32, bool, Vec<Option<u32>>) {
    let body = versions[item.side];
    let operation = body.operations[item.change.statement];
    let labels = body.operands[item.change.statement].iter().map(|operand| match operand.source {
        Source::Leaf(label) if deep || operation.kind != Kind::Copy => Some(label),
        Source::Statement(source) if deep => Some(body.operations[source].label),
        _ => None,
    });
    let mut labels: Vec<_> = labels.collect();
    let unordered =
        if operation.kind == Kind::Phi { labels.len() } else { 2 * usize::from(operation.commutes) };
    labels.get_mut(..unordered).unwrap_or_default().sort_unstable();
    (operation.label, operation.inverted, labels)
}

/// The `members` in groups of equal `key`, keeping their order.
fn group<Key: Ord>(members: &[usize], key: impl Fn(usize) -> Key) -> Vec<Vec<usize>> {
    let mut groups: BTreeMap<Key, Vec<usize>> = BTreeMap::new();
    members.iter().for_each(|&index| groups.entry(key(index)).or_default().push(index));
    groups.into_values().collect()
}

/// The first few of `members` on the side that has more of them, so many that the rest are even.
fn surplus(members: &[usize], changed: &[Changed]) -> Vec<usize> {
    let (old, new): (Vec<usize>, Vec<usize>) = members.iter().partition(|&&index| changed[index].side == 0);
    let excess = old.len().abs_diff(new.len());
    (if old.len() > new.len() { old } else { new }).into_iter().take(excess).collect()
}

fn rewired(versions: [&Body; 2], alike: &[Vec<usize>], changed: &[Changed]) -> Vec<usize> {
    let causes = changed.iter().filter(|item| item.change.is_cause);
    let causes: BTreeSet<_> =
        causes.map(|item| (item.side, Source::Statement(item.change.statement))).collect();
    let is_explained = |item: &Changed| {
        let operands = &versions[item.side].operands[item.change.statement];
        item.change.is_cause || operands.iter().any(|operand| causes.contains(&(item.side, operand.source)))
    };
    let suspects = alike.iter().map(|members| {
        let closely_alike = group(members, |index| look(versions, &changed[index], true));
        let odd = closely_alike.iter().flat_map(|members| surplus(members, changed));
        odd.filter(|&index| !is_explained(&changed[index])).collect::<Vec<_>>()
    });
    let on_both_sides =
        |odd: &Vec<usize>| odd.iter().any(|&index| changed[index].side != changed[odd[0]].side);
    suspects.filter(on_both_sides).flatten().collect()
}
