//! Reads functions as the [`Body`]s of sequence congruence, for `congruent-merge` and the diff.
//!
//! **Invariant.** Two statements have one label only if their instructions do the same to equal operands, but
//! for *promises*: the flags, metadata and attributes that can be dropped. If the labels are *exact*, those
//! are the same too. An instruction that is not known here is an effect.
//!
//! Comparisons, branches, selects and addresses are read in a normal form, and an instruction that only negates
//! or copies a value gets no statement. It takes linear time.

mod addresses;
mod annotations;
mod distinct;
mod edges;
mod freedom;
mod labels;
mod operations;

use std::collections::BTreeMap;

use addresses::Pointer;
pub use addresses::spell_steps;
pub use annotations::{Annotations, ORDINAL, Weight};
use congruent_core::ids::{Id, IdVec};
use congruent_core::sequence::{self, Body, Kind, Object, Operand, Operation, Place, Source, Statement};
pub use distinct::DistinctNodes;
pub use edges::address_ordinal;
use freedom::Choice;
pub use freedom::asks_optimiser;
pub use labels::{Labels, Tag};
pub use operations::is_copy;
use rustc_hash::FxHashMap;

use crate::llvm::{Block, Function, Layout, Step, Symbol, Value};

/// Under this attribute `noundef` is part of the convention: it tells which values come with no shadow.
const MEMORY_SANITIZER: &str = "sanitize_memory";

/// Under these attributes the type of a slot decides whether and how it is guarded against overflow.
const STACK_GUARDS: [&str; 4] = ["safestack", "ssp", "sspreq", "sspstrong"];

/// How the constants of one function are told from those of another.
pub trait Naming {
    /// What stands for a constant, or for inline assembly.
    fn constant(&mut self, labels: &mut Labels, constant: Value) -> Source;

    /// The same, where it is called.
    fn callee(&mut self, labels: &mut Labels, constant: Value) -> Source {
        self.constant(labels, constant)
    }
}

/// A function that has been read.
#[derive(Default)]
pub struct Reading {
    pub body: Body,
    /// Where each statement came from.
    pub instructions: IdVec<Statement, Value>,
    /// Whether it matters which function the code is in, or which of two equal instructions runs.
    pub is_tied_to_function: bool,
}

/// What a value stands for.
#[derive(Clone, Copy)]
struct Meaning {
    operand: Operand,
    pointer: Pointer,
    /// The truth value that it is the zero extension of.
    widens: Option<Operand>,
}

impl From<Operand> for Meaning {
    fn from(operand: Operand) -> Self {
        Self { operand, pointer: Pointer::at(operand.source, Object::Unknown), widens: None }
    }
}

/// Reads the functions of one module.
pub struct Reader<'a> {
    labels: &'a mut Labels,
    naming: &'a mut dyn Naming,
    layout: Layout,
    reading: Reading,
    meanings: FxHashMap<Value, Meaning>,
    numbers: FxHashMap<Block, sequence::Block>,
    phis: Vec<(Value, Statement)>,
    /// The pure statements of this block. With exact labels a repeat stands for the first, so that accesses to
    /// `a[i]` have one address.
    computed: BTreeMap<(u32, Vec<(Source, bool)>), Statement>,
    /// Whether labels are exact and the function has fast-math flags, so that unrolling may regroup a sum.
    hints_bear_on_rounding: bool,
    /// Whether the function is built for MemorySanitizer.
    tracks_definedness: bool,
    /// Whether it has one of the [`STACK_GUARDS`].
    guards_stack: bool,
    /// How many instructions with a choice of results have had each label.
    choices: FxHashMap<u32, u64>,
    /// Whether the present instruction has metadata that may hold only where it stands.
    is_pinned: bool,
    /// The key and operands of the statement that is being made.
    key: Vec<u64>,
    operands: Vec<Operand>,
    steps: Vec<Step>,
}

impl<'a> Reader<'a> {
    /// A reader for a module with this `layout`.
    pub fn new(labels: &'a mut Labels, naming: &'a mut dyn Naming, layout: Layout) -> Self {
        Self {
            labels,
            naming,
            layout,
            reading: Reading::default(),
            meanings: FxHashMap::default(),
            numbers: FxHashMap::default(),
            phis: Vec::new(),
            computed: BTreeMap::new(),
            hints_bear_on_rounding: false,
            tracks_definedness: false,
            guards_stack: false,
            choices: FxHashMap::default(),
            is_pinned: false,
            key: Vec::new(),
            operands: Vec::new(),
            steps: Vec::new(),
        }
    }

    /// Reads the reachable blocks of a function that has a body.
    pub fn read(&mut self, function: Function) -> Reading {
        self.labels.forget_metadata();
        self.hints_bear_on_rounding = self.labels.is_exact && function.has_loose_arithmetic();
        self.tracks_definedness = function.has_attribute(MEMORY_SANITIZER);
        self.guards_stack = STACK_GUARDS.iter().any(|name| function.has_attribute(name));
        self.choices = FxHashMap::default();
        self.reading.body.signature = self.signature(function.as_symbol());
        // Afresh, or a large function would make every later one slow.
        self.meanings = FxHashMap::with_capacity_and_hasher(function.instruction_count(), Default::default());
        for (position, (argument, is_private)) in (0..).zip(function.arguments_with_privacy()) {
            let source = Source::Leaf(self.labels.of(&[Tag::Parameter as u64, position]));
            let object =
                if is_private && self.labels.is_exact { Object::Local(source) } else { Object::Passed };
            let meaning = Meaning { pointer: Pointer::at(source, object), ..Operand::from(source).into() };
            self.meanings.insert(argument, meaning);
        }
        self.reading.is_tied_to_function = function.blocks().any(Block::has_address);
        let mut buffer = Vec::new();
        for block in self.number_blocks(function) {
            block.describe_each(&mut buffer, |instruction| self.instruction(instruction));
            self.end_block(block);
            self.computed.clear();
        }
        self.close_phis();
        std::mem::take(&mut self.reading)
    }

    /// The label of all that matters of a symbol, but for its name, its code and its initialiser.
    pub fn signature(&mut self, symbol: Symbol) -> u32 {
        let value = symbol.as_value();
        let mut key = vec![Tag::Signature as u64, self.labels.ty(symbol.content_type())];
        symbol.placement(&mut key);
        if self.labels.is_exact {
            symbol.binding(&mut key);
            // A comdat of the symbol's own name is renamed with it.
            let comdat =
                Some(symbol.comdat_name()).filter(|name| *name != symbol.name_bytes()).unwrap_or_default();
            key.push(comdat.len() as u64);
            key.extend(comdat.into_iter().map(u64::from));
        }
        if let Some(function) = value.as_function() {
            if !self.labels.is_exact {
                // A call must have its callee's very type, and a source location if the callee has any.
                key.extend([symbol.content_type().identity(), function.has_debug_info().into()]);
            }
            if function.has_attribute(MEMORY_SANITIZER) {
                key.push(self.labels.defined_positions(value));
            }
            for part in value.constant_parts() {
                if let Source::Leaf(label) = self.naming.constant(self.labels, part) {
                    key.push(label.into());
                }
            }
        }
        if symbol.is_object() {
            key.push(self.labels.attributes(value));
            self.labels.attachments(value, &mut key);
        }
        self.labels.of(&key)
    }

    /// The reachable blocks, breadth first, so that each comes after its dominators.
    fn number_blocks(&mut self, function: Function) -> Vec<Block> {
        let mut blocks: Vec<_> = function.blocks().take(1).collect();
        self.numbers = blocks.iter().map(|&entry| (entry, Id::new(0))).collect();
        let mut visited = 0;
        while let Some(block) = blocks.get(visited) {
            for successor in block.successors() {
                self.numbers.entry(successor).or_insert_with(|| {
                    blocks.push(successor);
                    Id::new(blocks.len() - 1)
                });
            }
            visited += 1;
        }
        blocks
    }

    fn meaning(&mut self, value: Value) -> Meaning {
        if let Some(&known) = self.meanings.get(&value) {
            return known;
        }
        assert!(!value.is_instruction(), "a definition dominates its uses");
        let source = match value.as_metadata() {
            Some(metadata) => Source::Leaf(self.labels.metadata(metadata)),
            None => self.naming.constant(self.labels, value),
        };
        Operand::from(source).into()
    }

    fn operand(&mut self, value: Value) -> Operand {
        self.meaning(value).operand
    }

    /// The operation of the key. A pinned one may speak of any memory, so it stays in order as a read of all would.
    fn operation(&mut self, kind: Kind) -> Operation {
        let is_tied = self.is_pinned && matches!(kind, Kind::Pure | Kind::Partial);
        let kind = if is_tied { Kind::Read(Place::ANYWHERE) } else { kind };
        Operation::new(self.labels.of(&self.key), kind)
    }

    /// Adds a statement on the operands, which `instruction` then stands for.
    fn push(&mut self, instruction: Value, operation: Operation) -> &mut Meaning {
        let mut statement = self.reading.instructions.push(instruction);
        self.reading.body.push(operation, self.operands.iter().copied());
        if self.labels.is_exact && operation.kind == Kind::Pure {
            let operands = self.operands.iter().map(|operand| (operand.source, operand.negated)).collect();
            statement = *self.computed.entry((operation.label, operands)).or_insert(statement);
        }
        self.operands.clear();
        self.define(instruction, Operand::from(Source::Statement(statement)).into())
    }

    fn define(&mut self, instruction: Value, meaning: Meaning) -> &mut Meaning {
        self.meanings.entry(instruction).insert_entry(meaning).into_mut()
    }

    /// A φ yields its input unchanged, so its fast-math flags are an operation after it.
    fn phi(&mut self, phi: Value, flags: u8, is_loose: bool) {
        let origins: Vec<_> =
            phi.incoming().filter_map(|(_, from)| self.numbers.get(&from).copied()).collect();
        let statement = self.reading.body.push_phi(self.labels.of(&self.key), &origins);
        self.reading.instructions.push(phi);
        self.phis.push((phi, statement));
        let operand = self.define(phi, Operand::from(Source::Statement(statement)).into()).operand;
        if flags != 0 {
            self.key.push(flags.into());
            self.operands.push(operand);
            let operation = self.operation(Kind::Pure);
            let operation = self.counted(operation, Choice::of(is_loose, false));
            self.push(phi, operation);
        }
    }

    fn close_phis(&mut self) {
        for (phi, statement) in std::mem::take(&mut self.phis) {
            for (input, from) in phi.incoming() {
                if self.numbers.contains_key(&from) {
                    let operand = self.operand(input);
                    self.operands.push(operand);
                }
            }
            self.reading.body.set_inputs(statement, &self.operands);
            self.operands.clear();
        }
    }
}
