//! Sequence congruence: which statements, and which whole routines, behave alike (Yang, Horwitz and Reps,
//! *Detecting program components with equivalent behaviors*, 1989).
//!
//! **Terms.** A [`Program`] is the program representation graph of some [`Body`]s. Its *vertices* are values,
//! gates and states, joined by data edges. A *component* is a vertex that is computed under the control of
//! another component. The first pass partitions the vertices by [`coarsest`]: *data-congruent* ones are equal
//! whenever both are computed. The second partitions the components by [`dag`], as Cai and Paige advise:
//! *sequence-congruent* ones are data-congruent under sequence-congruent control, so they yield the same
//! sequence of values. A *duty* is a component that matters even if its value is unused: an effect, a loop, or
//! what may be undefined. Routines are *twins* if their signatures and their duties' classes are the same.
//!
//! **Cost.** O(e log n) for the first pass and linear for the second. The graph is linear in the bodies.
//!
//! **Departures.** The paper's language has neither memory nor calls; here a state is an operand of each
//! effect. Its φ-if has one predicate; here a join of any arity has the gates of its edges, counted from the
//! top of the iteration, which covers `switch`, `break`, `goto` and exceptions in linear space. A body with
//! irreducible flow gets plain φs throughout.
//!
//! ```
//! use congruent_core::sequence::{Body, Kind, Operation, Program, Source};
//!
//! // return x + y, return y + x, and return x + x.
//! let bodies = [[0, 1], [1, 0], [0, 0]].map(|parameters| {
//!     let mut body = Body::default();
//!     let add = Operation { commutes: true, ..Operation::new(2, Kind::Pure) };
//!     let sum = body.push(add, parameters.map(|label| Source::Leaf(label).into()));
//!     body.push(Operation::new(3, Kind::Effect), [Source::Statement(sum).into()]);
//!     body.end_block([]);
//!     body
//! });
//! let (groups, _) = Program::new(&bodies).twins();
//! assert_eq!(groups.iter().map(Vec::len).collect::<Vec<_>>(), [2, 1]);
//! ```

mod body;
mod changes;
mod confirm;
mod flow;
mod gated;
mod plain;
mod state;
mod statements;
mod vertices;

pub use body::{Block, Body, Edge, Kind, Object, Operand, Operation, Place, Routine, Source, Statement};
pub use changes::{Change, changes};
use flow::{Nest, Order, Scope};
use statements::Translator;
use vertices::{Operator, Vertices};

use crate::budget::Budget;
use crate::discriminate::{Discriminator, dag};
use crate::graph::{Class, Classes, Graph, Node, Shape};
use crate::id;
use crate::ids::{Id, IdVec};
use crate::partition::coarsest;

/// How often [`Program::twins`] withdraws assumptions before it makes none.
const ROUNDS: usize = 8;

id! {
    struct Component;
}

struct Duty {
    component: Component,
    value: Node,
    /// Where it makes needless another duty with a data-congruent value, which cannot fail if this did not.
    scope: Scope,
}

/// Where a routine lies in the graph.
struct Outline {
    signature: u32,
    /// The value and component of each reachable statement.
    statements: IdVec<Statement, Option<(Node, Component)>>,
    duties: Vec<Duty>,
}

/// The program representation graph of some routines.
#[derive(Default)]
pub struct Program {
    /// Vertex `i` is routine `i`.
    vertices: Vertices,
    /// The vertex of each, and what controls it.
    components: IdVec<Component, (Node, Option<Component>)>,
    outlines: IdVec<Routine, Outline>,
}

/// The result of both passes.
pub struct Congruence {
    data: Classes,
    /// For component `i`, at node `i`: the first of its class.
    sequence: IdVec<Node, Option<Node>>,
}

impl Program {
    /// The graph of `bodies`, of which number `i` is routine `i`.
    pub fn new<'a>(bodies: impl IntoIterator<Item = &'a Body, IntoIter: ExactSizeIterator>) -> Self {
        let (bodies, mut program) = (bodies.into_iter(), Self::default());
        for _ in 0..bodies.len() {
            program.vertices.reserve(Operator::Routine, Node::new(0), 1);
        }
        bodies.for_each(|body| program.add(body));
        program
    }

    fn add(&mut self, body: &Body) {
        let order = Order::new(body);
        let nest = if body.rigid { None } else { Nest::new(body, &order) };
        let mut translator = Translator::new(self, body, &order, nest.as_ref());
        match &nest {
            Some(nest) => gated::translate(&mut translator, nest),
            None => plain::translate(&mut translator),
        }
        let Translator { ends, outline, .. } = translator;
        let ends = self.vertices.labelled(body.signature, Shape::Ordered, ends);
        let routine = self.outlines.push(outline);
        self.vertices.graph.set_operand(Node::new(routine.index()), 0, ends);
        self.assume_in_group(routine, 0);
    }

    fn component(&mut self, vertex: Node, control: Option<Component>) -> Component {
        self.components.push((vertex, control))
    }

    /// Keeps calls of `routine` from matching calls of routines in other groups.
    fn assume_in_group(&mut self, routine: Routine, group: usize) {
        let group = self.vertices.ordinal(group as u32);
        self.vertices.fill(Node::new(routine.index()), [group]);
    }

    /// Runs both passes. Routines whose results and final states are congruent are taken to be twins.
    pub fn partition(&self) -> Congruence {
        let data = coarsest(&self.vertices.graph, &mut Budget::unlimited()).expect("the budget is unlimited");
        let mut control = Graph::with_capacity(self.components.len(), self.components.len());
        for &(vertex, parent) in self.components.as_slice() {
            let parent = parent.map(|parent| Node::new(parent.index()));
            control.push(data.class(vertex).index() as u32, Shape::Ordered, parent);
        }
        Congruence { data, sequence: dag(&control) }
    }

    /// The data class of the value of a statement, unless it is unreachable.
    pub fn data_class(&self, classes: &Congruence, routine: Routine, statement: Statement) -> Option<Class> {
        self.outlines[routine].statements[statement].map(|(value, _)| classes.data.class(value))
    }

    /// A number that sequence-congruent statements share, unless the statement is unreachable.
    pub fn sequence_class(
        &self,
        classes: &Congruence,
        routine: Routine,
        statement: Statement,
    ) -> Option<u32> {
        self.outlines[routine].statements[statement].map(|(_, component)| classes.of_component(component))
    }

    /// The routines in groups of twins, each in order, and the classes that prove it.
    ///
    /// Recursive routines are assumed to be twins until something tells them apart. If only their duties do,
    /// which the first pass does not see, the assumption is withdrawn and both passes run again.
    pub fn twins(&mut self) -> (Vec<Vec<Routine>>, Congruence) {
        for round in 1.. {
            let classes = self.partition();
            let groups = self.groups(&classes);
            let mut group_of = IdVec::filled(self.outlines.len(), 0);
            for (number, group) in groups.iter().enumerate() {
                group.iter().for_each(|&routine| group_of[routine] = number);
            }
            let assumed_twin = |routine: Routine| {
                Routine::new(classes.data.first(classes.data.class(Node::new(routine.index()))).index())
            };
            if group_of.iter().all(|(routine, &group)| group_of[assumed_twin(routine)] == group) {
                return (groups, classes);
            }
            for (routine, &group) in group_of.iter() {
                self.assume_in_group(routine, if round < ROUNDS { group } else { routine.index() });
            }
        }
        unreachable!("a round without assumptions withdraws none")
    }

    fn groups(&self, classes: &Congruence) -> Vec<Vec<Routine>> {
        let behaviours: IdVec<Routine, _> =
            self.outlines.as_slice().iter().map(|outline| classes.behaviour(outline)).collect();
        let mut routines: Vec<_> = behaviours.ids().collect();
        let mut groups: Vec<_> = Discriminator::default()
            .sequences(&mut routines, |routine, position| behaviours[routine].get(position).copied())
            .map(<[_]>::to_vec)
            .collect();
        groups.sort_unstable_by_key(|group| group[0]);
        groups
    }
}

impl Congruence {
    fn of_component(&self, component: Component) -> u32 {
        self.sequence[Node::new(component.index())].expect("control has no cycle").index() as u32
    }

    /// The classes of the duties that no other makes needless, in order, and then the signature.
    fn behaviour(&self, outline: &Outline) -> Vec<u32> {
        let key = |duty: &Duty| (self.data.class(duty.value), duty.scope, duty.component);
        let mut duties: Vec<_> = outline.duties.iter().map(key).collect();
        duties.sort_unstable();
        duties.dedup_by(|later, earlier| later.0 == earlier.0 && later.1.start < earlier.1.end);
        let mut classes: Vec<_> = duties.iter().map(|duty| self.of_component(duty.2)).collect();
        classes.sort_unstable();
        classes.dedup();
        classes.push(outline.signature);
        classes
    }
}
