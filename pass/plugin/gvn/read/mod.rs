//! From a function to the solver's flat arrays: one walk over the blocks, and one over the instructions.

mod classify;
mod dictionary;
mod models;

use congruent_core::gvn::ir::{self, Cfg, Effects, Label, Op, Program, Source};
use congruent_core::ids::{Id, IdVec};
use congruent_core::lists::Lists;
pub use dictionary::Dictionary;
pub use models::Models;
use rustc_hash::FxHashMap;

use crate::llvm::{Block, Described, Function, Opcode, Type, Value};

/// A function as the solver sees it, and the way back.
pub struct Reading {
    pub program: Program,
    pub cfg: Cfg,
    pub blocks: IdVec<Source, Block>,
    pub dictionary: Dictionary,
    pub models: Models,
}

/// A source element type, a constant offset, and the place and scale of the variable index.
type AddressKey = (Type, i64, Option<(usize, u32)>);

struct Reader {
    program: Program,
    dictionary: Dictionary,
    models: Models,
    /// The arguments, and the instructions that have uses. About half are used by the next one alone, and need
    /// only be `previous`.
    locals: FxHashMap<Value, ir::Value>,
    previous: Option<(Value, ir::Value)>,
    addresses: FxHashMap<AddressKey, u32>,
    index_type: Type,
    index_width: u32,
    operands: Vec<ir::Value>,
}

/// The values that room is made for, for each block: counting them would cost a tenth of the whole pass.
const VALUES_PER_BLOCK: usize = 6;

/// Reads `function`, unless it has more than `limit` instructions.
pub fn read(function: Function, limit: usize) -> Option<Reading> {
    let blocks: IdVec<Source, Block> = function.blocks().collect();
    let sources: FxHashMap<Block, Source> = blocks.iter().map(|(source, &block)| (block, source)).collect();
    let mut targets = Lists::with_capacity(blocks.len(), 2 * blocks.len());
    for block in blocks.as_slice() {
        targets.push(block.successors().map(|target| sources[&target]));
    }
    let cfg = Cfg::new(&targets);
    drop(targets);
    let mut reader = Reader::new(function, blocks.len() * VALUES_PER_BLOCK + 32);
    let mut size = 0;
    let mut buffer = Vec::with_capacity(16);
    for block in cfg.blocks() {
        if let Some(source) = cfg.source(block) {
            blocks[source].describe_each(&mut buffer, |instruction| {
                size += 1;
                if size <= limit {
                    reader.add(instruction, block, &cfg);
                }
            });
            (size <= limit).then_some(())?;
        }
        reader.program.end_block();
    }
    reader.fill_phis(&cfg, &sources);
    Some(Reading {
        program: reader.program,
        cfg,
        blocks,
        dictionary: reader.dictionary,
        models: reader.models,
    })
}

impl Reader {
    /// A reader that has read the arguments, with `room` for values.
    fn new(function: Function, room: usize) -> Self {
        let (layout, some_type) = (function.module().layout(), function.as_value().ty());
        let mut locals = FxHashMap::with_capacity_and_hasher(room * 3 / 8, Default::default());
        let (mut program, mut dictionary) =
            (Program::with_capacity(room), Dictionary::new(layout, some_type.sibling_void(), room));
        let index_type = some_type.sibling_integer(layout.index_width());
        program.index_type = dictionary.type_id(&mut program, index_type);
        program.byte_type = dictionary.type_id(&mut program, some_type.sibling_integer(8));
        program.is_big_endian = layout.is_big_endian();
        for (argument, is_private) in function.arguments_with_privacy() {
            let label = Label::new(Op::Opaque, dictionary.type_id(&mut program, argument.ty()));
            let effects = if is_private { Effects::NONE } else { Effects::SHARED };
            let id = program.push(label, effects, ir::Block::new(0), &[]);
            dictionary.set(id, argument);
            locals.insert(argument, id);
        }
        Self {
            program,
            dictionary,
            models: Models::default(),
            locals,
            previous: None,
            addresses: FxHashMap::default(),
            index_type,
            index_width: layout.index_width(),
            operands: Vec::with_capacity(16),
        }
    }

    #[inline]
    fn add(&mut self, instruction: &Described, block: ir::Block, cfg: &Cfg) {
        let opcode = instruction.description.opcode;
        if opcode == Opcode::LLVMBr && instruction.operands.len() == 1 {
            return;
        }
        let mut class = self.classify(instruction);
        if self.is_approximate(instruction, class.label) {
            class.effects = class.effects | Effects::APPROXIMATE;
        }
        let (program, dictionary) = (&mut self.program, &mut self.dictionary);
        self.operands.clear();
        if class.label.op == Op::Phi {
            self.operands.resize(cfg.predecessors(block).len(), Program::NOTHING);
        } else {
            // Of an opaque instruction, only an operand that a fact could replace matters.
            let needs_constants = !matches!(class.label.op, Op::Opaque | Op::Allocate);
            for &operand in &instruction.operands[class.operands] {
                let previous =
                    self.previous.filter(|previous| previous.0 == operand).map(|previous| previous.1);
                self.operands.push(match previous.or_else(|| self.locals.get(&operand).copied()) {
                    Some(local) => local,
                    None if needs_constants => dictionary.id(program, operand),
                    None => Program::NOTHING,
                });
            }
        }
        if class.label.op == Op::Switch {
            self.operands.extend(instruction.cases().map(|case| dictionary.id(program, case)));
        }
        let home = if opcode == Opcode::LLVMInvoke { cfg.successors(block)[0] } else { block };
        let id = program.push(class.label, class.effects, home, &self.operands);
        dictionary.set(id, instruction.value);
        self.previous = Some((instruction.value, id));
        let needs_no_entry = instruction.description.is_used_by_next_only && opcode != Opcode::LLVMPHI;
        if instruction.description.is_used && !needs_no_entry {
            self.locals.insert(instruction.value, id);
        }
    }

    /// Sets the inputs of the φs, now that every value has an id.
    fn fill_phis(&mut self, cfg: &Cfg, sources: &FxHashMap<Block, Source>) {
        let mut positions: IdVec<Source, Option<(ir::Block, u32)>> = IdVec::filled(sources.len(), None);
        for join in cfg.blocks() {
            if self.program.phis(join).next().is_none() {
                continue;
            }
            for (position, &from) in (0..).zip(cfg.predecessors(join)) {
                let source = cfg.source(cfg.terminated_by(from)).expect("an edge block follows a source");
                positions[source] = Some((join, position));
            }
            for phi in self.program.values(join) {
                if self.program.op(phi) != Op::Phi {
                    break;
                }
                let instruction: Value = self.dictionary.value(phi);
                for (input, from) in instruction.incoming() {
                    if let Some((_, position)) =
                        positions[sources[&from]].filter(|position| position.0 == join)
                    {
                        let local = self.locals.get(&input).copied();
                        let input = local.unwrap_or_else(|| self.dictionary.id(&mut self.program, input));
                        self.program.set_operand(phi, position as usize, input);
                    }
                }
            }
        }
    }
}
