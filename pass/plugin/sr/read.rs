//! Reads some origins, and all that they are computed from, into a `Program`.

use congruent_core::id;
use congruent_core::ids::{Id, IdVec};
use congruent_core::lists::Lists;
use congruent_core::sr::{self, Definition, Flow, Node, Op, Program};
use rustc_hash::FxHashMap;

use super::origin::{Interpreter, Origin, is_number};
use super::skeleton::Skeleton;
use crate::llvm::{Function, Layout, Loops, Opcode, Type, Value};

/// A program, and what it stands for.
pub struct Reading {
    pub program: Program,
    pub skeleton: Skeleton,
    pub origins: IdVec<Node, Origin>,
    /// The *owner* of each node: the node of the value that it is latent in, or itself.
    owners: IdVec<Node, Node>,
    pub types: IdVec<sr::Type, Type>,
    pub layout: Layout,
}

impl Reading {
    /// All the arithmetic of `function`.
    pub fn whole(function: Function, loops: Loops) -> Self {
        let (skeleton, flow) = Skeleton::read(function, loops);
        let instructions = skeleton.blocks.as_slice().iter().flat_map(|block| block.instructions());
        let roots = instructions.filter(|value| is_number(value.ty())).map(Origin::Value);
        let found = Found::explore(&Interpreter::new(function, &skeleton, &flow), roots);
        found.into_reading(function, skeleton, flow)
    }

    /// Some `roots`, which are reachable, and their sources. Other users count as observers.
    pub fn slice(function: Function, loops: Loops, roots: &[Origin]) -> Self {
        let (skeleton, flow) = Skeleton::read(function, loops);
        let found = Found::explore(&Interpreter::new(function, &skeleton, &flow), roots.iter().copied());
        found.into_reading(function, skeleton, flow)
    }

    /// Whether each node is the owner of one of `nodes`.
    pub fn owners_of(&self, nodes: impl Iterator<Item = Node>) -> IdVec<Node, bool> {
        let mut is_owner = IdVec::filled(self.owners.len(), false);
        nodes.for_each(|node| is_owner[self.owners[node]] = true);
        is_owner
    }

    /// The instruction that computes `node` from its operands, unless it is latent or has none.
    pub fn instruction(&self, node: Node) -> Option<Value> {
        (self.program.is_computed(node) && !self.program[node].is_latent).then(|| self.origins[node].value())
    }
}

id! {
    /// An origin, numbered as it was found.
    struct Find;
}

#[derive(Clone, Copy)]
struct Facts {
    op: Op,
    ty: Type,
    home: sr::Block,
    owner: Find,
    is_promised: bool,
}

/// The origins, before they are put in order.
#[derive(Default)]
struct Found {
    origins: IdVec<Find, Origin>,
    values: FxHashMap<Value, Find>,
    latent: FxHashMap<Origin, Find>,
    facts: IdVec<Find, Facts>,
    operands: Lists<Find, Find>,
}

impl Found {
    fn explore(interpreter: &Interpreter, roots: impl Iterator<Item = Origin>) -> Self {
        let mut found = Self::default();
        for root in roots {
            found.find(root);
            while let Some(&origin) = found.origins.get(found.facts.next_id()) {
                let meaning = interpreter.meaning(origin);
                let operands: Vec<_> =
                    meaning.operands.into_iter().map(|operand| found.find(operand)).collect();
                found.operands.push(operands);
                let facts = Facts {
                    op: meaning.op,
                    ty: origin.ty(interpreter.layout),
                    home: interpreter.skeleton.home(origin.value()),
                    owner: found.find(Origin::Value(origin.value())),
                    is_promised: meaning.is_promised,
                };
                found.facts.push(facts);
            }
        }
        found
    }

    fn find(&mut self, origin: Origin) -> Find {
        let new = || self.origins.push(origin);
        match origin {
            Origin::Value(value) => *self.values.entry(value).or_insert_with(new),
            _ => *self.latent.entry(origin).or_insert_with(new),
        }
    }

    /// The finds in the order that nodes have.
    fn order(&self, function: Function, skeleton: &Skeleton) -> IdVec<Node, Find> {
        let mut is_used = IdVec::filled(skeleton.blocks.len(), false);
        self.facts.as_slice().iter().for_each(|facts| is_used[facts.home] = true);
        let used = skeleton.blocks.iter().filter(|&(id, _)| is_used[id]);
        let values = function.arguments().chain(used.flat_map(|(_, block)| block.instructions()));
        let mut places = IdVec::filled(self.facts.len(), 0u32);
        values
            .filter_map(|value| self.values.get(&value))
            .zip(1..)
            .for_each(|(&find, place)| places[find] = place);
        let mut order = Vec::from_iter(self.facts.ids());
        order.sort_by_key(|&find| {
            let Facts { op, home, owner, .. } = self.facts[find];
            (home, op != Op::Phi, places[owner], self.origins[find].rank())
        });
        order.into()
    }

    /// What must stay if each find does. An address is built again from its parts if one changes, and any other
    /// latent number is made from its owner. Also counts the uses of each value by computed instructions.
    fn needs(&self) -> (Lists<Find, Find>, IdVec<Find, u32>) {
        let (mut needs, mut uses) = (Lists::default(), IdVec::filled(self.facts.len(), 0));
        for (find, &origin) in self.origins.iter() {
            let operands = self.operands[find].iter().copied();
            match origin {
                Origin::Term(..) | Origin::Part(..) => needs.push(operands),
                Origin::Value(_) if operands.len() == 0 => needs.push([]),
                Origin::Value(value) => {
                    let used = value.operands().filter_map(|operand| self.values.get(&operand).copied());
                    let used = used.inspect(|&used| uses[used] += 1);
                    if value.opcode() == Some(Opcode::LLVMGetElementPtr) {
                        used.for_each(drop);
                        needs.push(operands)
                    } else {
                        needs.push(used)
                    }
                }
                _ => needs.push([self.facts[find].owner]),
            };
        }
        (needs, uses)
    }

    fn into_reading(self, function: Function, skeleton: Skeleton, flow: Flow) -> Reading {
        let (order, (needs, known_uses)) = (self.order(function, &skeleton), self.needs());
        let mut nodes = IdVec::filled(order.len(), Node::new(0));
        order.iter().for_each(|(node, &find)| nodes[find] = node);
        let mut is_promising = IdVec::filled(order.len(), false);
        self.facts.as_slice().iter().for_each(|facts| is_promising[facts.owner] |= facts.is_promised);

        let (mut program, layout) = (Program::new(flow), function.module().layout());
        let (mut types, mut type_ids) = (IdVec::default(), FxHashMap::default());
        let mut lists = [Vec::new(), Vec::new()];
        for &find in order.as_slice() {
            let (Facts { op, ty, home, owner, is_promised }, operands) =
                (self.facts[find], &self.operands[find]);
            let ty = *type_ids.entry(ty).or_insert_with(|| {
                types.push(ty);
                program.add_type(layout.index_type(ty).lane_width())
            });
            let (value, is_instruction) = (self.origins[find].value(), find == owner && !operands.is_empty());
            // An instruction that is read as a choice on its own result cannot go.
            let chooses_by_itself = op == Op::Select && self.facts[operands[0]].owner == owner;
            let definition = Definition {
                is_latent: find != owner,
                is_observed: is_instruction
                    && (chooses_by_itself || value.has_more_uses_than(known_uses[find])),
                is_promised,
                is_promising: is_promising[owner],
                rereads: chooses_by_itself && (value.is_min_or_max() || value.is_difference_or_zero()),
                ..Definition::new(op, ty, home)
            };
            for (list, finds) in lists.iter_mut().zip([operands, &needs[find]]) {
                list.splice(.., finds.iter().map(|&find| nodes[find]));
            }
            program.push(definition, &lists[0], &lists[1]);
        }
        let origins = order.as_slice().iter().map(|&find| self.origins[find]).collect();
        let owners = order.as_slice().iter().map(|&find| nodes[self.facts[find].owner]).collect();
        Reading { program, skeleton, origins, owners, types, layout }
    }
}
