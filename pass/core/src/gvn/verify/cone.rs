//! The part of the formulas that one search looks at.
//!
//! A *cone* is what lies nearest to a formula: its operands, the guards that mention those, and so on. What lies
//! at its rim is *free* to take any value. So a small cone allows all that a larger one does, and a claim that
//! holds in any cone holds.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ops::Range;

use super::Checker;
use super::arithmetic::width;
use super::guards::Guard;
use crate::gvn::evidence::{Formula, Kind};
use crate::gvn::ir::Type;

pub(super) struct Node {
    /// None if the node is free.
    pub kind: Option<Kind>,
    pub ty: Type,
    pub width: u32,
    operands: Range<usize>,
}

pub(super) struct Cone {
    /// Each after its operands.
    pub nodes: Vec<Node>,
    pub root: usize,
    pub guards: Vec<usize>,
    /// Whether a larger cone would have more.
    pub is_cut: bool,
    operands: Vec<usize>,
}

impl Cone {
    pub fn operands(&self, node: usize) -> &[usize] {
        &self.operands[self.nodes[node].operands.clone()]
    }
}

impl Checker<'_> {
    /// The cone of `root` at `at` that has at most `size` operands and guards.
    pub(super) fn cone(&self, root: Formula, at: Guard, size: usize) -> Cone {
        let mut members: BTreeMap<Formula, Option<Vec<Formula>>> = BTreeMap::new();
        let (mut queue, mut guards) = (VecDeque::from([root]), BTreeSet::new());
        let (mut room, mut is_cut) = (size, false);
        let mut fits = |count: usize| {
            let left = room.checked_sub(count);
            (room, is_cut) = (left.unwrap_or(room), is_cut || left.is_none());
            left.is_some()
        };
        while let Some(formula) = queue.pop_front() {
            if members.contains_key(&formula) {
                continue;
            }
            let operands = self.parts(formula, &mut fits);
            queue.extend(operands.iter().flatten());
            // What is said of a constant matters only to an operation that has no other operands.
            let is_constant = |part: &Formula| self.constant(*part).is_some();
            let constants = operands.iter().filter(|parts| parts.iter().all(is_constant)).flatten();
            let subjects: Vec<Formula> =
                constants.copied().chain(Some(formula).filter(|own| !is_constant(own))).collect();
            members.insert(formula, operands);
            for (rank, guard) in
                subjects.into_iter().flat_map(|subject| self.guards.about(self.cfg, subject, at)).enumerate()
            {
                // No one formula may fill the cone with its guards.
                if !fits(if rank < size / 16 { usize::from(!guards.contains(&guard)) } else { size + 1 }) {
                    break;
                }
                queue.extend(guards.insert(guard).then_some(guard));
            }
        }
        // A way is newer than the φs of its join, but comes before them.
        let key = |&formula: &Formula| {
            (self.formulas.home(formula), !matches!(self.formulas.kind(formula), Kind::Way(_)), formula)
        };
        let mut order: Vec<_> = members.keys().map(key).collect();
        order.sort_unstable();
        let place = |formula: &Formula| order.binary_search(&key(formula)).expect("the cone has the formula");
        let (nodes, operands) = Default::default();
        let mut cone =
            Cone { nodes, operands, root: place(&root), guards: guards.iter().map(place).collect(), is_cut };
        for &(.., formula) in &order {
            let (parts, first, ty) = (&members[&formula], cone.operands.len(), self.formulas.ty(formula));
            cone.operands.extend(parts.iter().flatten().map(place));
            let kind = parts.as_ref().map(|_| self.formulas.kind(formula));
            cone.nodes.push(Node {
                kind,
                ty,
                width: width(self.program, ty),
                operands: first..cone.operands.len(),
            });
        }
        cone
    }

    /// What `formula` is computed from, if that is known and `fits`. A φ has its way last.
    pub(super) fn parts(
        &self,
        formula: Formula,
        fits: &mut dyn FnMut(usize) -> bool,
    ) -> Option<Vec<Formula>> {
        let operands = self.formulas.operands(formula);
        let way = match self.formulas.kind(formula) {
            Kind::Leaf(_) | Kind::Symbol(_) => return None,
            Kind::Phi(join) if self.cfg.is_header(join) || !self.cfg.is_join(join) => return None,
            Kind::Phi(join) => Some(self.guards.entries[join]?),
            _ => None,
        };
        fits(operands.len()).then(|| operands.iter().copied().chain(way).collect())
    }
}
