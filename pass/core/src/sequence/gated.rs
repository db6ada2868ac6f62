//! Reducible control flow, as gates.
//!
//! A vertex stands for a function of the iteration counts of the loops round it, outermost first. `Enter` steps
//! the count of its depth, and `Exit` fixes it at the last iteration; every value that leaves a loop passes
//! through an `Exit`. So congruent vertices are equal at equal counts, whatever loops they belong to.
//!
//! A gate tells whether a site is reached in the present iteration of its level, provided that all before it
//! returns. What does not return is ordered by the state.

use super::Component;
use super::body::{Block, Kind, Place, Source, Statement};
use super::flow::{Arrival, Levels, Nest, Site};
use super::state::{State, Target};
use super::statements::Translator;
use super::vertices::Operator;
use crate::graph::Node;
use crate::ids::IdVec;

struct Gates<'t, 'a> {
    out: &'t mut Translator<'a>,
    nest: &'a Nest,
    levels: Levels,
    gates: IdVec<Site, Option<Node>>,
    /// For each header: the loop as a component, and what it does to the state.
    loops: IdVec<Block, Option<(Component, Progress)>>,
}

#[derive(Clone, Copy)]
enum Progress {
    Nothing,
    /// The `Enter` of the writes of the earlier iterations, and the state before them.
    Writes(Node, State),
    /// The `Enter` of the state.
    Anything(Node),
}

pub fn translate<'a>(out: &mut Translator<'a>, nest: &'a Nest) {
    let (body, order) = (out.body, out.order);
    let mut gates = Gates {
        out,
        nest,
        levels: Levels::new(body, order, nest),
        gates: IdVec::filled(Site::count(body), None),
        loops: IdVec::filled(body.edges.len(), None),
    };
    order.blocks.iter().for_each(|&block| gates.block(block));
    order.blocks.iter().filter(|&&block| nest.is_header(block)).for_each(|&header| gates.close_loop(header));
}

impl Gates<'_, '_> {
    fn block(&mut self, block: Block) {
        let (body, order) = (self.out.body, self.out.order);
        let (site, level) = (Site::entered_at(block, self.nest), self.nest.level_of_arrival(block, false));
        let arrivals = order.arrivals(block, false);
        let join = match self.edge_gates(arrivals.clone(), level)[..] {
            [] => self.out.program.vertices.constant(Operator::Always),
            [only] => only,
            ref several => self.apply(Operator::Join, several),
        };
        let gate = self.levels.equivalents[site].map_or(join, |earlier| self.gate(earlier));
        let mut control = self.reach(site, gate, level);
        let mut state = self.state(join, arrivals.clone(), level);
        if self.nest.is_header(block) {
            (control, state) = self.open_loop(block, control, state);
        }
        for phi in body.phis(block) {
            let inputs = self.out.inputs(phi, arrivals.clone(), level);
            let mut value = self.choose(join, &inputs);
            if self.nest.is_header(block) {
                value = self.enter(block, value);
            }
            self.out.define(phi, value, control);
        }
        self.out.block(block, state, control, self.levels.scopes[Site::of_block(block)]);
    }

    /// Records the gate of `site`, and returns the component that controls what is there.
    fn reach(&mut self, site: Site, gate: Node, level: Option<Block>) -> Component {
        self.gates[site] = Some(gate);
        self.out.program.component(gate, level.and_then(|header| self.loops[header]).map(|outer| outer.0))
    }

    /// The control and state at the top of a loop that is entered under `control` and in `state`.
    fn open_loop(&mut self, header: Block, control: Component, state: State) -> (Component, State) {
        let facts = &self.nest.loops[header];
        let vertices = &mut self.out.program.vertices;
        let (depth, always) = (vertices.ordinal(facts.depth), vertices.constant(Operator::Always));
        let operator = if facts.must_progress { Operator::FiniteLoop } else { Operator::Loop };
        let predicate = vertices.reserve(operator, depth, self.out.order.arrivals(header, true).count());
        self.out.loops[header] = Some(predicate);
        let entered = self.apply(Operator::After, &[predicate, state.base]);
        let (progress, state) = self.open_state(header, state);
        self.loops[header] = Some((self.out.require(entered, Some(control)), progress));
        (self.reach(Site::of_block(header), always, Some(header)), state)
    }

    fn open_state(&mut self, header: Block, state: State) -> (Progress, State) {
        let facts = &self.nest.loops[header];
        match facts.writes.as_deref() {
            Some([]) => (Progress::Nothing, state),
            Some(_) => {
                let before = self.out.with_room(state, facts.parent);
                let none = self.out.batch(before, before);
                let earlier = self.enter(header, none);
                (Progress::Writes(earlier, before), self.after_iterations(header, before, earlier))
            }
            None => {
                let first = self.out.commit(state);
                let changing = self.enter(header, first);
                self.out.ends.push(changing);
                (Progress::Anything(changing), changing.into())
            }
        }
    }

    /// The state after `vertex`, which stands for the writes of some iterations of a loop.
    fn after_iterations(&mut self, header: Block, before: State, vertex: Node) -> State {
        let (body, ranks) = (self.out.body, &self.out.order.ranks);
        let stays =
            |pointer| !matches!(pointer, Source::Statement(at) if ranks[body.homes[at]] >= ranks[header]);
        let target = |&write: &Statement| {
            let Kind::Write(place) = body.operations[write].kind else { unreachable!("a loop lists writes") };
            self.out.target(Place { bytes: place.bytes.filter(|bytes| stays(bytes.0)), ..place })
        };
        let targets: Vec<Target> = self.nest.loops[header].writes.iter().flatten().map(target).collect();
        self.out.writes.add(before, vertex, &targets, None)
    }

    fn progress(&self, header: Block) -> Progress {
        self.loops[header].expect("the loop is open").1
    }

    /// Fills in what comes round the back edges.
    fn close_loop(&mut self, header: Block) {
        let (body, order, level) = (self.out.body, self.out.order, Some(header));
        let predicate = self.out.loops[header].expect("the loop is open");
        let gates = self.edge_gates(order.arrivals(header, true), level);
        self.out.program.vertices.fill(predicate, gates);
        let state = self.state(predicate, order.arrivals(header, true), level);
        let step = match self.progress(header) {
            Progress::Nothing => None,
            Progress::Writes(enter, before) => Some((enter, self.out.batch(state, before))),
            Progress::Anything(enter) => Some((enter, self.out.commit(state))),
        };
        step.into_iter().for_each(|(enter, next)| self.set_next(enter, next));
        body.phis(header).for_each(|phi| self.close_phi(header, phi, predicate));
    }

    fn close_phi(&mut self, header: Block, phi: Statement, predicate: Node) {
        let inputs = self.out.inputs(phi, self.out.order.arrivals(header, true), Some(header));
        let next = self.choose(predicate, &inputs);
        self.set_next(self.out.value(phi), next);
    }

    fn enter(&mut self, header: Block, first: Node) -> Node {
        let depth = self.out.program.vertices.ordinal(self.nest.loops[header].depth);
        self.apply(Operator::Enter, &[depth, first, first])
    }

    fn set_next(&mut self, enter: Node, next: Node) {
        self.out.program.vertices.graph.set_operand(enter, 2, next);
    }

    fn gate(&self, site: Site) -> Node {
        self.gates[site].expect("sites are translated in order")
    }

    fn edge_gates(&mut self, arrivals: impl Iterator<Item = Arrival>, level: Option<Block>) -> Vec<Node> {
        arrivals.map(|arrival| self.edge_gate(arrival, level)).collect()
    }

    fn edge_gate(&mut self, Arrival { from, edge }: Arrival, level: Option<Block>) -> Node {
        let mut gate = self.gate(Site::of_block(from));
        if let Some(test) = self.out.test(from) {
            let outcome = self.out.program.vertices.leaf(edge.outcome);
            gate = self.apply(Operator::Branch, &[gate, test, outcome]);
        }
        for header in self.nest.left(from, level) {
            let taken = self.out.exit(header, gate);
            gate = self.apply(Operator::Both, &[self.gate(Site::of_loop(header)), taken]);
        }
        gate
    }

    /// The state after `join`.
    fn state(&mut self, join: Node, arrivals: impl Iterator<Item = Arrival>, level: Option<Block>) -> State {
        let states: Vec<_> = arrivals.map(|arrival| self.state_leaving(arrival.from, level)).collect();
        let Some(&first) = states.first() else {
            return self.out.program.vertices.constant(Operator::Start).into();
        };
        let Some(ancestor) =
            states.iter().try_fold(first, |one, &other| self.out.writes.ancestor(one, other))
        else {
            let whole: Vec<_> = states.iter().map(|&state| self.out.commit(state)).collect();
            return self.choose(join, &whole).into();
        };
        if states.iter().all(|&state| state == ancestor) {
            return ancestor;
        }
        let batches: Vec<_> = states.iter().map(|&state| self.out.batch(state, ancestor)).collect();
        let (chosen, targets) =
            (self.choose(join, &batches), self.out.writes.targets_since(&states, ancestor));
        let before = self.out.with_room(ancestor, level);
        self.out.writes.add(before, chosen, &targets, None)
    }

    fn state_leaving(&mut self, block: Block, level: Option<Block>) -> State {
        self.nest.left(block, level).fold(self.out.state_at_end(block), |state, header| {
            match self.progress(header) {
                Progress::Nothing => state,
                Progress::Writes(_, before) => {
                    let written = self.out.batch(state, before);
                    let all = self.out.exit(header, written);
                    self.after_iterations(header, before, all)
                }
                Progress::Anything(_) => {
                    let whole = self.out.commit(state);
                    self.out.exit(header, whole).into()
                }
            }
        })
    }

    fn choose(&mut self, join: Node, values: &[Node]) -> Node {
        if values.iter().all(|&value| value == values[0]) {
            return values[0];
        }
        self.out.program.vertices.apply(Operator::Choose, std::iter::once(join).chain(values.iter().copied()))
    }

    fn apply(&mut self, operator: Operator, operands: &[Node]) -> Node {
        self.out.program.vertices.apply(operator, operands.iter().copied())
    }
}
