//! Carries out a plan. New instructions have no flags, and nothing is erased before the end.

use congruent_core::ids::IdVec;
use congruent_core::sr::{Loop, Node, Op, Operand, Plan, Temporary, Upkeep};
use rustc_hash::FxHashMap;

use super::origin::{Origin, offsets};
use super::read::Reading;
use crate::llvm::{Analyses, Block, Builder, Loops, Opcode, Type, Value};

/// Whether the new instructions of a plan have a place to stand.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Room {
    Enough,
    /// They may, after [`make_room`].
    AfterSplitting,
    /// One would have to follow a `callbr`, or share a block with a `catchswitch`.
    None,
}

pub fn room(reading: &Reading, plan: &Plan, loops: Loops) -> Room {
    let after = |node: Node| match reading.origins[node].value() {
        value if after_definition(reading, value).is_some() => Room::Enough,
        value if value.opcode() == Some(Opcode::LLVMInvoke) => Room::AfterSplitting,
        _ => Room::None,
    };
    let temporaries = plan.temporaries.as_slice().iter().map(|upkeep| match *upkeep {
        Upkeep::Beside { node, .. } if reading.program[node].op != Op::Phi => after(node),
        Upkeep::Before { region, .. } if loops.preheader(header(reading, region)).is_none() => {
            Room::AfterSplitting
        }
        _ => Room::Enough,
    });
    let frozen = plan.pinned.iter().filter(|&&node| must_freeze(reading, plan, node));
    temporaries.chain(frozen.map(|&node| after(node))).max().unwrap_or(Room::Enough)
}

/// Gives each loop a preheader, and the result of each `invoke` a block. The reading no longer holds then.
pub fn make_room(reading: Reading, analyses: &Analyses) {
    let values = reading.origins.as_slice().iter().map(|origin| origin.value());
    for invoke in values.filter(|value| value.opcode() == Some(Opcode::LLVMInvoke)) {
        if after_definition(&reading, invoke).is_none() {
            analyses.split_normal_edge(invoke);
        }
    }
    reading
        .program
        .flow()
        .loops()
        .skip(1)
        .for_each(|region| analyses.add_preheader(header(&reading, region)));
    analyses.forget();
}

fn header(reading: &Reading, region: Loop) -> Block {
    reading.skeleton.blocks[reading.program.flow().header(region)]
}

/// The first instruction that can read `value` and that dominates all its other users.
fn after_definition(reading: &Reading, value: Value) -> Option<Value> {
    let home = reading.skeleton.blocks[reading.skeleton.home(value)];
    match value.opcode() {
        None => home.instructions().next(),
        Some(Opcode::LLVMInvoke) => {
            let normal = home.successors().next().filter(|normal| normal.edges_in().len() == 1)?;
            normal.instructions().next().filter(|first| !first.is_phi())
        }
        Some(_) => value.next_instruction()?.insertion_point(),
    }
}

/// A poison multiplier made the product poison too. A survivor, though, must not be poison at all.
fn must_freeze(reading: &Reading, plan: &Plan, pinned: Node) -> bool {
    let value = reading.origins[pinned].value();
    !if plan.unpromising.is_empty() { value.is_never_undef() } else { value.is_well_defined() }
}

/// A plan whose new values exist.
pub struct Edit<'a> {
    reading: &'a Reading,
    plan: &'a Plan,
    frozen: FxHashMap<Value, Value>,
    temporaries: IdVec<Temporary, Value>,
}

impl<'a> Edit<'a> {
    /// Makes the new values of `plan`, which has room.
    pub fn begin(reading: &'a Reading, plan: &'a Plan, loops: Loops) -> Self {
        // Places are found first, so that each new instruction comes after the earlier ones in its place.
        let place = |upkeep: &Upkeep| match *upkeep {
            Upkeep::Beside { node, .. } if reading.program[node].op == Op::Phi => None,
            Upkeep::Beside { node, .. } => after_definition(reading, reading.origins[node].value()),
            Upkeep::Before { region, .. } => loops.preheader(header(reading, region)).map(Block::terminator),
        };
        let places: Vec<_> = plan.temporaries.as_slice().iter().map(place).collect();
        let mut edit = Self { reading, plan, frozen: FxHashMap::default(), temporaries: IdVec::default() };
        edit.freeze();
        for value in plan.unpromising.iter().map(|&node| reading.origins[node].value()) {
            if value.is_instruction() {
                value.drop_poison_annotations();
            }
        }
        for (upkeep, place) in plan.temporaries.as_slice().iter().zip(places) {
            let temporary = edit.make(upkeep, place);
            edit.temporaries.push(temporary);
        }
        plan.temporaries.ids().for_each(|temporary| edit.connect(temporary));
        edit
    }

    /// Freezes the pinned values for all arithmetic, so that a later reading still sees one unknown in each.
    fn freeze(&mut self) {
        let (reading, plan) = (self.reading, self.plan);
        let pinned = plan.pinned.iter().filter(|&&node| must_freeze(reading, plan, node));
        let pinned: Vec<_> = pinned.map(|&node| reading.origins[node].value()).collect();
        for value in pinned {
            self.frozen.entry(value).or_insert_with(|| {
                let frozen = Builder::before(after_definition(reading, value).expect("room")).freeze(value);
                frozen.name_after(value, ".frozen");
                frozen
            });
        }
        for user in reading.origins.ids().filter_map(|node| reading.instruction(node)) {
            for position in 0..user.operand_count() {
                if let Some(&frozen) = self.frozen.get(&user.operand(position)) {
                    user.set_operand(position, frozen);
                }
            }
        }
    }

    fn make(&self, upkeep: &Upkeep, place: Option<Value>) -> Value {
        let Reading { program, types, origins, skeleton, .. } = self.reading;
        let builder = place.map(Builder::before);
        let read = |operand, ty| self.operand(operand, ty, builder.as_ref());
        match (upkeep, &builder) {
            (Upkeep::Before { ty, factors, .. }, Some(builder)) => {
                let factors = factors.iter().map(|&factor| read(factor, types[*ty]));
                factors.reduce(|left, right| builder.binary(Opcode::LLVMMul, left, right)).expect("a factor")
            }
            (Upkeep::Before { .. }, None) => unreachable!("there is room"),
            (Upkeep::Beside { node, operands }, builder) => {
                let ty = types[program[*node].ty];
                let operand = |position: usize| read(operands[position], ty);
                let made = match (program[*node].op, builder) {
                    (Op::Phi, _) => Builder::phi(skeleton.blocks[program[*node].block], ty),
                    (Op::Add, Some(builder)) => builder.binary(Opcode::LLVMAdd, operand(0), operand(1)),
                    (Op::Subtract, Some(builder)) => builder.binary(Opcode::LLVMSub, operand(0), operand(1)),
                    (Op::Select, Some(builder)) => builder.select(operand(0), operand(1), operand(2)),
                    _ => unreachable!("a temporary follows no other operation"),
                };
                made.name_after(origins[*node].value(), ".sr");
                made
            }
        }
    }

    /// Gives `temporary` its inputs, if it is a φ.
    fn connect(&self, temporary: Temporary) {
        let Reading { program, origins, skeleton, .. } = self.reading;
        let Upkeep::Beside { node, ref operands } = self.plan.temporaries[temporary] else { return };
        if program[node].op == Op::Phi {
            let phi = self.temporaries[temporary];
            let sources = program.flow().predecessors(program[node].block).iter();
            let inputs: FxHashMap<_, _> = sources.map(|&from| skeleton.blocks[from]).zip(operands).collect();
            for (_, from) in origins[node].value().incoming() {
                let input = inputs.get(&from).map(|&&input| self.operand(input, phi.ty(), None));
                phi.add_incoming(input.unwrap_or(phi.ty().poison()), from);
            }
        }
    }

    fn operand(&self, operand: Operand, ty: Type, builder: Option<&Builder>) -> Value {
        match operand {
            Operand::Constant(bits) => ty.splat(bits),
            Operand::Temporary(temporary) => self.temporaries[temporary],
            Operand::Node(node) => self.origin(self.reading.origins[node], builder),
        }
    }

    /// The value of `origin`. A latent one is made by the `builder`.
    fn origin(&self, origin: Origin, builder: Option<&Builder>) -> Value {
        let value = self.frozen.get(&origin.value()).copied().unwrap_or(origin.value());
        match (origin, builder) {
            (Origin::Value(_), _) => value,
            (Origin::NonZero(_), _) if value.ty().lane_width() == 1 => value,
            (Origin::NonZero(_), Some(builder)) => builder.not_equal(value, value.ty().zero()),
            (Origin::NotFirst(call), Some(builder)) => builder.not_equal(value, call.operand(0)),
            (Origin::Resized { ty, is_signed, .. }, Some(builder)) => builder.resize(value, ty, is_signed),
            (Origin::Power(_), Some(builder)) => builder.binary(Opcode::LLVMShl, value.ty().splat(1), value),
            _ => unreachable!("a φ reads nothing latent, and a temporary passes through the rest"),
        }
    }

    /// Each instruction that is replaced, with its replacement, in the order of the nodes.
    pub fn replacements(&self) -> Vec<(Value, Value)> {
        let Reading { origins, layout, .. } = self.reading;
        let mut pairs = Vec::new();
        for of_one in
            self.plan.replacements.chunk_by(|a, b| origins[a.node].value() == origins[b.node].value())
        {
            let by = |origin: Origin| {
                let replacement = of_one.iter().find(|each| origins[each.node] == origin)?;
                Some(self.operand(replacement.by, origin.ty(*layout), None))
            };
            let old = origins[of_one[0].node].value();
            pairs.push((old, by(Origin::Value(old)).unwrap_or_else(|| self.address(old, by))));
        }
        pairs
    }

    /// `address` again, with those terms that have a value `by` now.
    fn address(&self, address: Value, by: impl Fn(Origin) -> Option<Value>) -> Value {
        let offsets = offsets(address, self.reading.layout).expect("only an address has terms");
        let builder = Builder::before(address);
        let term = |(place, &(index, scale)): (usize, &(Value, Value))| {
            by(Origin::Term(address, place)).unwrap_or_else(|| {
                let index = builder.resize(index, scale.ty(), true);
                if scale.splat_bits() == Some(1) {
                    index
                } else {
                    builder.binary(Opcode::LLVMMul, index, scale)
                }
            })
        };
        let constant = Some(offsets.constant).filter(|bytes| bytes.splat_bits() != Some(0));
        let terms = offsets.terms.iter().enumerate().map(term).chain(constant);
        let made = terms.fold(address.operand(0), |pointer, bytes| builder.offset(pointer, bytes));
        made.name_after(address, ".sr");
        made
    }

    /// Makes the `replacements`, and erases what is useless then.
    pub fn finish(mut self, replacements: &[(Value, Value)], analyses: &Analyses) {
        let reading = self.reading;
        let mut goes = reading.owners_of(self.plan.replacements.iter().map(|replacement| replacement.node));
        self.plan.useless.iter().for_each(|&node| goes[node] = true);
        // A replacement that is replaced itself comes earlier.
        for &(old, new) in replacements.iter().rev() {
            old.replace_all_uses_with(new);
        }
        let going: Vec<_> =
            goes.ids().filter(|&node| goes[node]).filter_map(|node| reading.instruction(node)).collect();
        for phi in going.iter().filter(|value| value.is_phi()) {
            (0..phi.operand_count()).for_each(|position| phi.set_operand(position, phi.ty().poison()));
        }
        let mut thaw = |value| {
            if let Some(unused) = self.frozen.remove(&value).filter(|frozen| !frozen.has_uses()) {
                analyses.erase(unused);
            }
        };
        for &value in going.iter().rev() {
            thaw(value);
            analyses.erase(value);
        }
        self.plan.pinned.iter().for_each(|&node| thaw(reading.origins[node].value()));
    }
}
