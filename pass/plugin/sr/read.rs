//! Reads some origins, and all that they are computed from, into a `Program`.

use congruent_core::ids::{Id, IdVec};
use congruent_core::sr::{self, Definition, Flow, Node, Op, Program};
use rustc_hash::FxHashMap;

use super::origin::{Interpreter, Meaning, Origin, is_number};
use super::skeleton::Skeleton;
use crate::llvm::{Function, Layout, Loops, Opcode, Type, Value};

/// A program, and what it stands for.
pub struct Reading {
    pub program: Program,
    pub skeleton: Skeleton,
    pub origins: IdVec<Node, Origin>,
    pub types: IdVec<sr::Type, Type>,
    pub layout: Layout,
    nodes: FxHashMap<Origin, Node>,
}

impl Reading {
    /// All the arithmetic of `function`.
    pub fn whole(function: Function, loops: Loops) -> Self {
        let (skeleton, flow) = Skeleton::read(function, loops);
        let instructions = skeleton.blocks.as_slice().iter().flat_map(|block| block.instructions());
        let roots = instructions.filter(|value| is_number(value.ty())).map(Origin::Value).collect();
        Self::new(skeleton, flow, function.module().layout(), roots)
    }

    /// Some `roots`, which are reachable, and their sources. Other users count as observers.
    pub fn slice(function: Function, loops: Loops, roots: &[Origin]) -> Self {
        let (skeleton, flow) = Skeleton::read(function, loops);
        Self::new(skeleton, flow, function.module().layout(), roots.to_vec())
    }

    fn new(skeleton: Skeleton, flow: Flow, layout: Layout, roots: Vec<Origin>) -> Self {
        let (mut found, mut nodes) =
            explore(&Interpreter { skeleton: &skeleton, flow: &flow, layout }, roots);
        sort(&mut found, &skeleton);
        let origins: IdVec<Node, Origin> = found.iter().map(|&(origin, _)| origin).collect();
        nodes.extend(origins.iter().map(|(node, &origin)| (origin, node)));
        let mut reading =
            Self { program: Program::new(flow), skeleton, origins, types: IdVec::default(), layout, nodes };
        reading.define(found.into_iter().map(|(_, meaning)| meaning).collect());
        reading
    }

    /// The node of `origin`, if it was read.
    pub fn node(&self, origin: Origin) -> Option<Node> {
        self.nodes.get(&origin).copied()
    }

    /// The instruction that computes `node` from its operands, unless it is latent or has none.
    pub fn instruction(&self, node: Node) -> Option<Value> {
        (self.program.is_computed(node) && !self.program[node].is_latent).then(|| self.origins[node].value())
    }

    fn define(&mut self, meanings: IdVec<Node, Meaning>) {
        let (mut known_uses, mut is_promising) =
            (IdVec::filled(meanings.len(), 0), IdVec::filled(meanings.len(), false));
        for (node, meaning) in meanings.iter().filter(|(_, meaning)| !meaning.operands.is_empty()) {
            let value = self.origins[node].value();
            if self.origins[node] == Origin::Value(value) {
                self.operand_nodes(value).for_each(|used| known_uses[used] += 1);
            }
            if meaning.is_promised {
                self.node(Origin::Value(value)).into_iter().for_each(|own| is_promising[own] = true);
            }
        }
        let mut types = FxHashMap::default();
        for (node, meaning) in meanings.iter() {
            let (origin, value) = (self.origins[node], self.origins[node].value());
            let ty = *types.entry(origin.ty(self.layout)).or_insert_with_key(|&ty| {
                self.types.push(ty);
                self.program.add_type(self.layout.index_type(ty).lane_width())
            });
            let is_latent = origin != Origin::Value(value);
            // An instruction that is read as a choice on its own result cannot go.
            let chooses_by_itself = meaning.op == Op::Select && meaning.operands[0].value() == value;
            let is_observed = !is_latent
                && !meaning.operands.is_empty()
                && (chooses_by_itself || value.has_more_uses_than(known_uses[node]));
            let definition = Definition {
                is_latent,
                is_observed,
                is_promised: meaning.is_promised,
                rereads: chooses_by_itself && (value.is_min_or_max() || value.is_difference_or_zero()),
                is_promising: self.node(Origin::Value(value)).is_some_and(|own| is_promising[own]),
                ..Definition::new(meaning.op, ty, self.skeleton.home(value))
            };
            let operands: Vec<_> = meaning.operands.iter().map(|operand| self.nodes[operand]).collect();
            let needs = self.needs(origin, &operands);
            self.program.push(definition, &operands, &needs);
        }
    }

    fn operand_nodes(&self, instruction: Value) -> impl Iterator<Item = Node> {
        instruction.operands().filter_map(|operand| self.node(Origin::Value(operand)))
    }

    /// An address is built again from its parts if one changes. Any other latent number is made from its value.
    fn needs(&self, origin: Origin, operands: &[Node]) -> Vec<Node> {
        match origin {
            Origin::Term(..) | Origin::Part(..) => operands.to_vec(),
            Origin::Value(_) if operands.is_empty() => Vec::new(),
            Origin::Value(value) if value.opcode() == Some(Opcode::LLVMGetElementPtr) => operands.to_vec(),
            Origin::Value(value) => self.operand_nodes(value).collect(),
            _ => Vec::from_iter(self.node(Origin::Value(origin.value()))),
        }
    }
}

/// The meanings of `roots` and of all that they are computed from; and a table that has each as a key.
fn explore(
    interpreter: &Interpreter,
    mut work: Vec<Origin>,
) -> (Vec<(Origin, Meaning)>, FxHashMap<Origin, Node>) {
    let mut found = Vec::with_capacity(work.len());
    let mut seen = FxHashMap::with_capacity_and_hasher(work.len(), Default::default());
    while let Some(origin) = work.pop() {
        if seen.insert(origin, Node::new(0)).is_none() {
            let meaning = interpreter.meaning(origin);
            work.extend(&meaning.operands);
            found.push((origin, meaning));
        }
    }
    (found, seen)
}

/// Puts `found` in the order that nodes have.
fn sort(found: &mut [(Origin, Meaning)], skeleton: &Skeleton) {
    let mut is_used = IdVec::filled(skeleton.blocks.len(), false);
    found.iter().for_each(|(origin, _)| is_used[skeleton.home(origin.value())] = true);
    let used = skeleton.blocks.iter().filter(|&(id, _)| is_used[id]);
    let arguments = skeleton.blocks.as_slice()[0].function().arguments();
    let values = arguments.chain(used.flat_map(|(_, block)| block.instructions()));
    let places: FxHashMap<Value, u32> = values.zip(0..).collect();
    found.sort_by_cached_key(|(origin, meaning)| {
        let value = origin.value();
        (skeleton.home(value), meaning.op != Op::Phi, places.get(&value).copied(), origin.rank())
    });
}
