//! From a finished walk to one value, with the φs that this needs and no others.
//!
//! Each visit to a join is a φ of the visits that it led to. The redundant ones are found by
//! [`crate::webs`], so loops need not be reducible.

use std::collections::BTreeMap;

use super::reuse::MadePhis;
use super::search::{Finding, Search, VisitId};
use crate::graph::{Graph, Node, Shape};
use crate::gvn::algebra::Operands;
use crate::gvn::ir::{Block, Label, Made, Op, Program, Type, Value};
use crate::gvn::numbering::Numbering;
use crate::gvn::plan::{Demand, Weakening};
use crate::gvn::rule::Rule;
use crate::ids::{Id, IdVec};
use crate::webs::origins;

/// The value that a walk found.
pub(super) struct Found {
    pub value: Value,
    pub rule: Rule,
    /// Whether it refines the reader as the function stands.
    pub faithful: bool,
}

/// What the visits of one walk hold.
pub(super) struct Build<'b, 'a> {
    pub numbering: &'b mut Numbering<'a>,
    pub search: &'b Search,
    pub made: &'b mut MadePhis,
    pub reader: Value,
    pub ty: Type,
    /// Whether the first visit yields the reader's own value, and not some part of it.
    pub is_whole: bool,
}

const ROOT: usize = 0;

impl Build<'_, '_> {
    /// The value of the first visit; none if no path leads to it.
    pub fn value(&mut self) -> Option<Found> {
        let search = self.search;
        let mut found = Found { value: Program::NOTHING, rule: Rule::EveryEdge, faithful: true };
        let held: IdVec<VisitId, Option<Value>> =
            search.visits.ids().map(|visit| self.source(visit, &mut found)).collect();
        let mut values = held.as_slice().iter().flatten().filter(|&&value| !self.is_own(value));
        let first = *values.next()?;
        let block = search.visits[VisitId::new(ROOT)].block;
        // Only in a cycle that nothing enters does every path lead to a later value of the block.
        let is_later = |numbering: &Numbering, value| {
            numbering.is_host(value)
                && numbering.program().block(value) == block
                && value > self.reader
                && !numbering.program().op(value).is_constant()
        };
        if values.clone().chain([&first]).all(|&value| is_later(self.numbering, value)) {
            return None;
        }
        if values.all(|&value| value == first)
            && self.numbering.cfg.dominates(self.numbering.program().block(first), block)
        {
            return Some(Found { value: first, ..found });
        }
        let origins = [false, true].into_iter().find_map(|keep_gaps| self.origins(&held, keep_gaps))?;
        let value = self.make_phis(&held, &origins);
        (value != Program::NOTHING).then_some(Found { value, rule: Rule::EveryEdge, faithful: false })
    }

    fn is_own(&self, value: Value) -> bool {
        self.is_whole && value == self.reader
    }

    /// The value of `visit`, if it ends at a source.
    fn source(&mut self, visit: VisitId, found: &mut Found) -> Option<Value> {
        let (numbering, reader, across_iterations) =
            (&mut *self.numbering, self.reader, self.search.crossed_back_edge);
        let (source, rule) = match self.search.visits[visit].finding {
            Finding::From(_) | Finding::Lacking | Finding::Infeasible => return None,
            Finding::Read(source) if source == reader => return Some(reader),
            Finding::Held(value) => (value, Rule::ConstantMemory),
            Finding::Stored(store) => (numbering.program().operands(store)[0], Rule::Forward),
            Finding::Read(source) => {
                if !(numbering.program().op(source) == Op::Load
                    && numbering.algebra.oracle.is_no_stricter(source, reader))
                {
                    numbering.demands.push(Demand::Source { source, reader, across_iterations });
                    found.faithful = false;
                }
                (source, Rule::Load)
            }
            Finding::Piece { after, offset } => (self.piece(after, offset), Rule::Forward),
        };
        let value = self.numbering.resolved(source);
        found.rule = rule;
        found.faithful &= value == self.numbering.faithful_stand_in(source);
        Some(value)
    }

    fn piece(&mut self, after: Value, offset: u32) -> Value {
        let numbering = &mut *self.numbering;
        let whole = match numbering.program().op(after) {
            Op::Load => {
                numbering.demands.push(Demand::Source {
                    source: after,
                    reader: self.reader,
                    across_iterations: self.search.crossed_back_edge,
                });
                after
            }
            Op::Store => numbering.program().operands(after)[0],
            _ => numbering.program().operands(after)[1],
        };
        if numbering.program().label(whole).ty == self.ty {
            return whole;
        }
        numbering.leads += 1;
        let block = numbering.program().block(after);
        numbering.make(Made::Piece { after, offset }, Label::new(Op::Opaque, self.ty), block, &[whole])
    }

    /// For each visit, the visit whose value it has. A *gap*, a way in that is never taken, counts as a value of
    /// its own if `keep_gaps`; otherwise this fails if ignoring one leaves a value where it does not dominate.
    fn origins(&self, held: &IdVec<VisitId, Option<Value>>, keep_gaps: bool) -> Option<IdVec<Node, Node>> {
        let (search, cfg) = (self.search, self.numbering.cfg);
        let node = |visit: VisitId| Node::new(visit.index());
        let gap = Node::new(search.visits.len());
        let is_feasible = self.feasible_visits();
        let mut graph = Graph::with_capacity(search.visits.len() + 1, search.inputs.len());
        let mut first_holder = BTreeMap::new();
        for (id, visit) in search.visits.iter() {
            let inputs: Operands<Node> = match (&visit.finding, held[id]) {
                (_, Some(value)) if self.is_own(value) => [Node::new(ROOT)].into_iter().collect(),
                (_, Some(value)) => Some(*first_holder.entry(value).or_insert(node(id)))
                    .filter(|&first| first != node(id))
                    .into_iter()
                    .collect(),
                (Finding::From(range), _) if is_feasible[id] => {
                    let inputs = search.inputs[range.clone()]
                        .iter()
                        .map(|input| input.filter(|&input| is_feasible[input]));
                    inputs.filter_map(|input| input.map(node).or(keep_gaps.then_some(gap))).collect()
                }
                _ => [gap].into_iter().collect(),
            };
            graph.push(0, if inputs.is_empty() { Shape::Ordered } else { Shape::Phi }, inputs);
        }
        graph.push(0, Shape::Ordered, []);
        let origins = origins(&graph);
        let dominates = search.visits.iter().all(|(id, visit)| {
            let origin = VisitId::new(origins[node(id)].index());
            let home = || {
                held[origin]
                    .map_or(search.visits[origin].block, |value| self.numbering.program().block(value))
            };
            node(origin) == gap || cfg.dominates(home(), visit.block)
        });
        dominates.then_some(origins)
    }

    /// Whether some source leads to each visit.
    fn feasible_visits(&self) -> IdVec<VisitId, bool> {
        let search = self.search;
        let mut is_feasible: IdVec<VisitId, bool> =
            search.visits.iter().map(|(_, visit)| !matches!(visit.finding, Finding::Infeasible)).collect();
        if search.skipped_infeasible {
            // Such a walk crossed no back edge, and a later visit to one block comes before an earlier.
            let mut in_order: Vec<VisitId> = search.visits.ids().rev().collect();
            in_order.sort_by_key(|&visit| search.visits[visit].block);
            for visit in in_order {
                if let Finding::From(range) = &search.visits[visit].finding {
                    is_feasible[visit] =
                        search.inputs[range.clone()].iter().flatten().any(|&input| is_feasible[input]);
                }
            }
        }
        is_feasible
    }

    fn make_phis(&mut self, held: &IdVec<VisitId, Option<Value>>, origins: &IdVec<Node, Node>) -> Value {
        let search = self.search;
        let mut values = held.clone();
        let mut phis = Vec::new();
        for (id, visit) in search.visits.iter() {
            if let Finding::From(range) = &visit.finding
                && origins[Node::new(id.index())].index() == id.index()
            {
                let blanks = Operands::from_elem(Program::NOTHING, range.len());
                let phi = self.numbering.make(Made::Phi, Label::new(Op::Phi, self.ty), visit.block, &blanks);
                values[id] = Some(phi);
                phis.push((visit.block, phi, range.clone()));
            }
        }
        let value_of = |visit: VisitId| {
            let origin = VisitId::new(origins[Node::new(visit.index())].index());
            values.get(origin).copied().flatten().unwrap_or(Program::NOTHING)
        };
        for (_, phi, range) in &phis {
            for (position, input) in search.inputs[range.clone()].iter().enumerate() {
                self.numbering.algebra.program.set_operand(
                    *phi,
                    position,
                    input.map_or(Program::NOTHING, value_of),
                );
            }
        }
        phis.sort_by_key(|&(block, phi, _)| (block, phi));
        let phis: Vec<Value> = phis.into_iter().map(|(_, phi, _)| phi).collect();
        let repeats = self.made.repeats(self.numbering, &phis);
        for (&phi, &older) in &repeats {
            self.numbering.record_replacement(phi, older, Rule::Congruence, false);
            self.numbering.demands.push(Demand::Weaken(Weakening::Strip(older)));
        }
        for phi in phis.into_iter().filter(|phi| !repeats.contains_key(phi)) {
            self.numbering.number_made_phi(phi);
            if self.numbering.resolved(phi) == phi {
                self.made.add(self.numbering, phi);
            }
        }
        self.numbering.resolved(value_of(VisitId::new(ROOT)))
    }
}

impl Numbering<'_> {
    /// Numbers a new φ, which gives way if the function has its like.
    fn number_made_phi(&mut self, phi: Value) {
        let join = self.program().block(phi);
        let mut inputs = self.cfg.predecessors(join).iter().zip(self.program().operands(phi));
        let has_gap = inputs.any(|(&from, &input)| self.is_live(from) && input == Program::NOTHING);
        if has_gap || self.cfg.is_header(join) || join > self.frontier {
            self.leads += 1;
            return;
        }
        let inputs = self.input_terms(phi);
        if let Some(survivor) = self.common_input(phi, &inputs) {
            return self.replace(phi, survivor, Rule::Branch);
        }
        let built = self.algebra.phi(join, &inputs, &mut self.budget);
        match self.leader(built.term, join).filter(|&leader| self.is_at_top(leader, join)) {
            Some(survivor) => self.replace(phi, survivor, Rule::Congruence),
            None => self.lead(phi, built.term),
        }
    }

    /// Whether `value`, which dominates the end of `join`, dominates its top.
    fn is_at_top(&self, value: Value, join: Block) -> bool {
        self.program().block(value) != join || self.program().op(value) == Op::Phi
    }
}
