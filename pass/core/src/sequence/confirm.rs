//! A check of twins that shares nothing with the two passes but the graph.

use std::collections::{BTreeMap, BTreeSet};

use super::{Congruence, Program, Routine};
use crate::graph::{Class, Node, Shape};
use crate::ids::{Id, IdVec};

impl Program {
    /// Confirms that the data classes are a congruence, that they join only routines of one group, and that
    /// each duty of a routine is one of each twin's, or is made needless by such a duty.
    pub fn confirm(&self, groups: &[Vec<Routine>], classes: &Congruence) -> Result<(), String> {
        let (graph, data) = (&self.vertices.graph, &classes.data);
        let form = |node: Node| {
            let mut operands: Vec<_> =
                graph.operands(node).iter().map(|&operand| data.class(operand)).collect();
            if graph.shape(node) == Shape::Commutative {
                operands[..2].sort_unstable();
            }
            (graph.label(node), graph.shape(node), operands)
        };
        if let Some(node) = graph.nodes().find(|&node| form(node) != form(data.first(data.class(node)))) {
            return Err(format!("{node:?} is unlike its class"));
        }
        let mut group_of_class = BTreeMap::new();
        let paths = self.control_paths(classes);
        for (number, group) in groups.iter().enumerate() {
            let essence = |routine| (self.outlines[routine].signature, self.needed(routine, classes, &paths));
            let first = essence(group[0]);
            for &routine in group {
                if *group_of_class.entry(data.class(Node::new(routine.index()))).or_insert(number) != number {
                    return Err(format!("{routine:?} stands for a routine that is not its twin"));
                }
                if essence(routine) != first {
                    return Err(format!("{routine:?} and {:?} have different duties", group[0]));
                }
            }
        }
        Ok(())
    }

    /// Numbers each component by the data classes of itself and all that controls it.
    fn control_paths(&self, classes: &Congruence) -> IdVec<super::Component, usize> {
        let (mut numbers, mut paths) = (BTreeMap::new(), IdVec::default());
        for &(vertex, control) in self.components.as_slice() {
            let (key, fresh) = ((classes.data.class(vertex), control.map(|at| paths[at])), numbers.len());
            paths.push(*numbers.entry(key).or_insert(fresh));
        }
        paths
    }

    fn needed(
        &self,
        routine: Routine,
        classes: &Congruence,
        paths: &IdVec<super::Component, usize>,
    ) -> BTreeSet<usize> {
        let mut duties: Vec<_> = self.outlines[routine].duties.iter().collect();
        duties.sort_by_key(|duty| duty.scope.start);
        let mut spared_until: BTreeMap<Class, u32> = BTreeMap::new();
        duties.retain(|duty| {
            let end = spared_until.entry(classes.data.class(duty.value)).or_default();
            let is_needed = *end <= duty.scope.start;
            *end = duty.scope.end.max(*end);
            is_needed
        });
        duties.iter().map(|duty| paths[duty.component]).collect()
    }
}
