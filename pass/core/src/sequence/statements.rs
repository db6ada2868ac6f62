//! Turns the statements of blocks into vertices and components. The control flow is left to the caller.

use std::collections::BTreeMap;

use super::body::{Block, Body, Kind, Object, Operand, Operation, Place, Source, Statement};
use super::flow::{Arrival, Nest, Order, Scope};
use super::state::{State, Stored, Target, WINDOW, Writes};
use super::vertices::Operator;
use super::{Component, Duty, Outline, Program};
use crate::graph::{Node, Shape};
use crate::ids::{Id, IdVec};

/// Adds one body to a program.
pub struct Translator<'a> {
    pub program: &'a mut Program,
    pub body: &'a Body,
    pub order: &'a Order,
    /// The loops, if the flow is gated.
    nest: Option<&'a Nest>,
    /// The `Loop` vertex of each header that has been met.
    pub loops: IdVec<Block, Option<Node>>,
    exits: BTreeMap<(Block, Node), Node>,
    pub writes: Writes,
    /// The state at the end of each block that has been translated.
    states: IdVec<Block, Option<State>>,
    slot_ranks: IdVec<Statement, u32>,
    /// Scratch: the input of one φ from each block.
    inputs: IdVec<Block, Option<Operand>>,
    /// The states in which the routine stops or goes round for ever.
    pub ends: Vec<Node>,
    pub outline: Outline,
}

impl<'a> Translator<'a> {
    pub fn new(program: &'a mut Program, body: &'a Body, order: &'a Order, nest: Option<&'a Nest>) -> Self {
        let (blocks, statements) = (body.edges.len(), body.operations.len());
        Self {
            program,
            body,
            order,
            nest,
            loops: IdVec::filled(blocks, None),
            exits: BTreeMap::new(),
            writes: Writes::default(),
            states: IdVec::filled(blocks, None),
            slot_ranks: slot_ranks(body, order),
            inputs: IdVec::filled(blocks, None),
            ends: Vec::new(),
            outline: Outline {
                signature: body.signature,
                statements: IdVec::filled(statements, None),
                duties: Vec::new(),
            },
        }
    }

    /// Translates the statements of `block` other than φs, which start in `state` and run under `control`.
    pub fn block(&mut self, block: Block, mut state: State, control: Component, scope: Scope) {
        let (body, level) = (self.body, self.nest.and_then(|nest| nest.innermost[block]));
        let mut operands = Vec::new();
        for statement in body.statements(block) {
            let operation = body.operations[statement];
            if operation.kind == Kind::Phi {
                continue;
            }
            if let (Kind::Read(place), Some(content)) = (operation.kind, operation.content)
                && let Some(value) = self.writes.recall(state, place, content)
            {
                self.define(statement, value, control);
                continue;
            }
            operands.clear();
            operands.extend(body.operands[statement].iter().map(|&operand| self.operand(operand, level)));
            let shape =
                if operation.commutes && operands.len() >= 2 { Shape::Commutative } else { Shape::Ordered };
            operands.extend(self.hidden_operand(statement, state));
            let value = self.program.vertices.labelled(operation.label, shape, operands.iter().copied());
            let vertex = match operation.kind {
                Kind::Partial => self.program.vertices.apply(Operator::After, [value, state.base]),
                _ => value,
            };
            let component = self.program.component(vertex, Some(control));
            self.outline.statements[statement] = Some((value, component));
            let spares = matches!(operation.kind, Kind::Test | Kind::Partial | Kind::Read(_));
            if !matches!(operation.kind, Kind::Pure | Kind::Copy | Kind::Slot) {
                self.outline.duties.push(Duty {
                    component,
                    value,
                    scope: if spares { scope } else { Scope::default() },
                });
            }
            state = self.state_after(operation, value, state, level);
        }
        if body.edges[block].is_empty() {
            self.ends.push(state.base);
        }
        self.states[block] = Some(state);
    }

    /// What a statement depends on besides its operands.
    fn hidden_operand(&mut self, statement: Statement, state: State) -> Option<Node> {
        match self.body.operations[statement].kind {
            Kind::Slot => Some(self.program.vertices.ordinal(self.slot_ranks[statement])),
            Kind::Read(place) => Some(self.writes.view(&mut self.program.vertices, state, place)),
            Kind::Effect => Some(self.commit(state)),
            _ => None,
        }
    }

    fn state_after(
        &mut self,
        operation: Operation,
        vertex: Node,
        state: State,
        level: Option<Block>,
    ) -> State {
        match operation.kind {
            Kind::Effect => vertex.into(),
            Kind::Write(place) => {
                let graph = &self.program.vertices.graph;
                let stored =
                    operation.content.map(|content| Stored { content, value: graph.operands(vertex)[0] });
                let (state, target) = (self.with_room(state, level), self.target(place));
                self.writes.add(state, vertex, &[target], stored)
            }
            _ => state,
        }
    }

    /// `state`, committed if too many writes are pending. A loop that only writes has few, and commits none.
    pub fn with_room(&mut self, state: State, level: Option<Block>) -> State {
        let only_writes =
            self.nest.zip(level).is_some_and(|(nest, header)| nest.loops[header].writes.is_some());
        if only_writes || self.writes.count(state) < WINDOW { state } else { self.commit(state).into() }
    }

    pub fn target(&self, place: Place) -> Target {
        let (label, ordinal) = match place.object {
            Object::Global(Source::Leaf(label)) | Object::Local(Source::Leaf(label)) => (label, 0),
            Object::Local(Source::Statement(slot)) => {
                (self.body.operations[slot].label, self.slot_ranks[slot])
            }
            _ => (u32::MAX, 0),
        };
        Target { place, rank: (label, ordinal, place.bytes.map_or(0, |bytes| bytes.1)) }
    }

    /// The writes between `ancestor` and `state`, as one.
    pub fn batch(&mut self, state: State, ancestor: State) -> Node {
        self.writes.batch(&mut self.program.vertices, state, ancestor)
    }

    pub fn commit(&mut self, state: State) -> Node {
        self.writes.commit(&mut self.program.vertices, state)
    }

    /// Gives a statement that is no duty a value that is already there.
    pub fn define(&mut self, statement: Statement, value: Node, control: Component) {
        self.outline.statements[statement] = Some((value, self.program.component(value, Some(control))));
    }

    /// Adds a component that must have a counterpart, whatever else the body has.
    pub fn require(&mut self, value: Node, control: Option<Component>) -> Component {
        let component = self.program.component(value, control);
        self.outline.duties.push(Duty { component, value, scope: Scope::default() });
        component
    }

    pub fn value(&self, statement: Statement) -> Node {
        self.outline.statements[statement].expect("a definition dominates its uses").0
    }

    /// The statement that picks an edge out of `block`, if there is a choice.
    pub fn test(&self, block: Block) -> Option<Node> {
        let has_choice = self.body.edges[block].len() > 1;
        has_choice.then(|| self.value(self.body.statements(block).next_back().expect("a choice has a test")))
    }

    pub fn state_at_end(&self, block: Block) -> State {
        self.states[block].expect("blocks are translated in order")
    }

    /// The vertex of `operand` for a use at `level`.
    fn operand(&mut self, operand: Operand, level: Option<Block>) -> Node {
        let value = match operand.source {
            Source::Leaf(label) => self.program.vertices.leaf(label),
            Source::Routine(routine) => Node::new(routine.index()),
            Source::Statement(statement) => {
                let left = self.nest.map(|nest| nest.left(self.body.homes[statement], level));
                left.into_iter()
                    .flatten()
                    .fold(self.value(statement), |value, header| self.exit(header, value))
            }
        };
        if operand.negated { self.program.vertices.apply(Operator::Not, [value]) } else { value }
    }

    /// What `value` is in the last iteration of a loop.
    pub fn exit(&mut self, header: Block, value: Node) -> Node {
        let predicate = self.loops[header].expect("a header comes before its loop");
        let vertices = &mut self.program.vertices;
        *self
            .exits
            .entry((header, value))
            .or_insert_with(|| vertices.apply(Operator::Exit, [predicate, value]))
    }

    /// The inputs of `phi` along `arrivals`, at `level`.
    pub fn inputs(
        &mut self,
        phi: Statement,
        arrivals: impl Iterator<Item = Arrival>,
        level: Option<Block>,
    ) -> Vec<Node> {
        for (&operand, &origin) in self.body.operands[phi].iter().zip(&self.body.origins[phi]) {
            self.inputs[origin] = Some(operand);
        }
        arrivals
            .map(|arrival| self.operand(self.inputs[arrival.from].expect("an input for each edge"), level))
            .collect()
    }
}

/// Tells apart the slots of one label: by their first use in an effect, and the rest by their first use.
fn slot_ranks(body: &Body, order: &Order) -> IdVec<Statement, u32> {
    let is_slot = |statement| body.operations[statement].kind == Kind::Slot;
    if !body.statements(Body::entry()).any(is_slot) {
        return IdVec::default();
    }
    let statements = order.blocks.iter().flat_map(|&block| body.statements(block));
    let effects = statements.clone().filter(|&statement| body.operations[statement].kind == Kind::Effect);
    let mut ranks = IdVec::filled(body.operations.len(), 0);
    let mut counts = BTreeMap::new();
    let uses = statements.filter(|&statement| body.operations[statement].kind != Kind::Copy);
    for operand in effects.chain(uses).flat_map(|statement| &body.operands[statement]) {
        if let Source::Statement(slot) = operand.source
            && is_slot(slot)
            && ranks[slot] == 0
        {
            let count = counts.entry(body.operations[slot].label).or_insert(0);
            *count += 1;
            ranks[slot] = *count;
        }
    }
    ranks
}
