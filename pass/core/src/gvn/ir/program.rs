//! The values of one function.
//!
//! **Invariants.** The values of a block are consecutive and in the order in which they run, φs first, and
//! blocks follow the order of the [`super::Cfg`]. Constants lie anywhere after the φs. Values that the solver makes come
//! after all the host's. Equal constants are one value.

use std::collections::BTreeMap;
use std::ops::BitOr;

use super::{Block, Label, Op, Type};
use crate::ids::{Id, IdVec, span};
use crate::lists::Lists;

crate::id! {
    /// An instruction, an argument or a constant.
    pub struct Value;
}

/// What a value does besides yielding its result, and what is known of the memory that it names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effects(u8);

impl Effects {
    /// Nothing.
    pub const NONE: Self = Self(0);
    /// It may write memory.
    pub const WRITES: Self = Self(1);
    /// It may write whatever a [`SHARED`](Self::SHARED) pointer points to.
    pub const WRITES_SHARED: Self = Self(2);
    /// Control may not reach the next instruction, or a later load must not move above this one.
    pub const BARRIER: Self = Self(4);
    /// It yields a pointer to memory of which nothing is known.
    pub const SHARED: Self = Self(8);
    /// It is a terminator before which nothing may be inserted, and whose edges cannot be split.
    pub const SEALS_BLOCK: Self = Self(16);
    /// It has a choice of results, as with fast-math flags, so its operands do not determine its value.
    pub const APPROXIMATE: Self = Self(32);
    /// It is a call that may be given poison, and may then return any defined value.
    pub const HIDES_POISON: Self = Self(64);

    /// Whether any of `effects` is present.
    #[inline]
    pub fn has(self, effects: Self) -> bool {
        self.0 & effects.0 != 0
    }
}

impl BitOr for Effects {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// What the solver needs to know of a type.
#[derive(Clone, Copy, Debug, Default)]
pub struct TypeInfo {
    /// The width of an integer, or of the lanes of an integer vector; zero for other types.
    pub width: u32,
    /// The number of bytes that a load or store touches; zero if that is not fixed.
    pub bytes: u32,
    /// Whether this is a vector.
    pub is_vector: bool,
    /// Whether this is a structure or an array.
    pub is_aggregate: bool,
}

/// What the solver needs to know of a constant.
#[derive(Clone, Copy, Debug)]
pub struct Constant {
    /// The constant.
    pub value: Value,
    /// The constant that this pointer lies `number` bytes after; otherwise `value`.
    pub base: Value,
    /// The integer, or the offset from `base`.
    pub number: i64,
}

/// What an [`Op::Address`] adds to its first operand.
#[derive(Clone, Copy, Debug)]
pub struct Address {
    /// The constant part, in bytes.
    pub offset: i64,
    /// The position of the variable operand, and the bytes that each unit of it adds.
    pub index: Option<(usize, u32)>,
}

/// A value that the solver wants added to the function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Made {
    /// A φ at the top of its block. [`Program::NOTHING`] stands for poison.
    Phi,
    /// A copy of an instruction, with other operands, at the end of its block.
    Copy(Value),
    /// What a load of its type yields, `offset` bytes into the memory that the instruction `after` has just
    /// read or written. It goes right after that instruction. Its operand is the loaded or stored value.
    Piece {
        /// The load, store or fill.
        after: Value,
        /// The distance between the two addresses.
        offset: u32,
    },
    /// A select, right before the given instruction.
    Select(Value),
}

#[derive(Clone, Copy, Debug)]
struct Node {
    label: Label,
    block: Block,
    effects: Effects,
}

/// The values of one function, with their operands.
#[derive(Clone, Debug)]
pub struct Program {
    nodes: IdVec<Value, Node>,
    operands: Lists<Value, Value>,
    /// Block `b` has the values from `block_starts[b]` up to `block_starts[b + 1]`.
    block_starts: Vec<u32>,
    made: BTreeMap<Value, Made>,
    constants: Vec<Constant>,
    all_effects: Effects,
    /// The types, by [`Type`]. The first is that of instructions without a result.
    pub types: Vec<TypeInfo>,
    /// The details of [`Op::Address`] labels.
    pub addresses: Vec<Address>,
    /// The type of the index of an [`Op::Index`].
    pub index_type: Type,
    /// The integer type of eight bits.
    pub byte_type: Type,
    /// Whether the most significant byte of an integer comes first in memory.
    pub is_big_endian: bool,
}

impl Program {
    /// The type of instructions without a result.
    pub const VOID: Type = Type(0);
    /// Stands for an operand that does not matter.
    pub const NOTHING: Value = Value(std::num::NonZeroU32::MIN);

    /// A program with room for about `values` values, open for those of the entry block.
    pub fn with_capacity(values: usize) -> Self {
        let mut program = Self {
            nodes: IdVec::with_capacity(values),
            operands: Lists::with_capacity(values, values * 2),
            block_starts: vec![1],
            made: BTreeMap::new(),
            constants: Vec::with_capacity(32),
            all_effects: Effects::NONE,
            types: vec![TypeInfo::default()],
            addresses: Vec::new(),
            index_type: Self::VOID,
            byte_type: Self::VOID,
            is_big_endian: false,
        };
        program.push_constant(Op::Poison, Self::VOID, None, 0);
        program
    }

    /// Adds an argument or instruction to the open block. Its result exists from `block` on: that is the open
    /// block, except for a terminator whose result exists on one edge only.
    #[inline]
    pub fn push(&mut self, label: Label, effects: Effects, block: Block, operands: &[Value]) -> Value {
        self.operands.push_slice(operands);
        self.all_effects = self.all_effects | effects;
        self.nodes.push(Node { label, block, effects })
    }

    /// Adds a constant, at any time. See [`Constant`] for `base` and `number`.
    pub fn push_constant(&mut self, op: Op, ty: Type, base: Option<Value>, number: i64) -> Value {
        let label = Label { op, ty, detail: self.constants.len() as u32 };
        let value = self.push(label, Effects::NONE, Block::new(0), &[]);
        self.constants.push(Constant { value, base: base.unwrap_or(value), number });
        value
    }

    /// Closes the open block and opens the next.
    pub fn end_block(&mut self) {
        self.block_starts.push(self.nodes.len() as u32);
    }

    /// Sets an operand, such as an input of a φ that was not yet read when the φ was.
    pub fn set_operand(&mut self, user: Value, position: usize, operand: Value) {
        self.operands[user][position] = operand;
    }

    pub(crate) fn make(&mut self, made: Made, label: Label, block: Block, operands: &[Value]) -> Value {
        let inherited = if let Made::Copy(original) = made { self.effects(original).0 } else { 0 };
        let effects = Effects(inherited & (Effects::APPROXIMATE | Effects::HIDES_POISON).0);
        let value = self.push(label, effects, block, operands);
        self.made.insert(value, made);
        value
    }

    /// The number of values.
    pub fn value_count(&self) -> usize {
        self.nodes.len()
    }

    /// The id that the next value gets.
    pub(crate) fn next_value(&self) -> Value {
        self.nodes.next_id()
    }

    /// The number of values and of their operands.
    pub fn size(&self) -> usize {
        self.nodes.len() + self.operands.items().len()
    }

    /// The values of `block`, in order, with constants among them.
    #[inline]
    pub fn values(&self, block: Block) -> impl DoubleEndedIterator<Item = Value> + Clone + use<> {
        span(self.block_starts[block.index()] as usize..self.block_starts[block.index() + 1] as usize)
    }

    /// The host's φs of `block`.
    pub fn phis(&self, block: Block) -> impl Iterator<Item = Value> + Clone {
        self.values(block).take_while(|&value| self.op(value) == Op::Phi)
    }

    /// The branch or switch that ends `block`, if one does.
    #[inline]
    pub fn decision(&self, block: Block) -> Option<Value> {
        self.values(block).next_back().filter(|&last| matches!(self.op(last), Op::Branch | Op::Switch))
    }

    /// The operation.
    #[inline]
    pub fn label(&self, value: Value) -> Label {
        self.nodes[value].label
    }

    /// The kind of operation.
    #[inline]
    pub fn op(&self, value: Value) -> Op {
        self.nodes[value].label.op
    }

    /// The block from which on the value exists; the entry for a constant.
    #[inline]
    pub fn block(&self, value: Value) -> Block {
        self.nodes[value].block
    }

    /// The effects.
    #[inline]
    pub fn effects(&self, value: Value) -> Effects {
        self.nodes[value].effects
    }

    /// Whether some value has one of `effects`.
    pub(crate) fn any_has(&self, effects: Effects) -> bool {
        self.all_effects.has(effects)
    }

    /// Whether `value` has [`Effects::APPROXIMATE`].
    #[inline]
    pub(crate) fn is_approximate(&self, value: Value) -> bool {
        self.effects(value).has(Effects::APPROXIMATE)
    }

    /// Whether the same operation on the same operands may give another value than `value`.
    #[inline]
    pub(crate) fn is_nondeterministic(&self, value: Value) -> bool {
        self.is_approximate(value) || self.op(value) == Op::Freeze
    }

    /// The operands.
    #[inline]
    pub fn operands(&self, value: Value) -> &[Value] {
        &self.operands[value]
    }

    /// How to make `value`, if the function does not have it yet.
    #[inline]
    pub fn made(&self, value: Value) -> Option<Made> {
        let is_late = self.block_starts.last().is_some_and(|&end| value.index() >= end as usize);
        if is_late { self.made.get(&value).copied() } else { None }
    }

    /// The constants, by the details of their labels.
    #[inline]
    pub fn constants(&self) -> &[Constant] {
        &self.constants
    }

    /// What is known of `ty`.
    #[inline]
    pub fn type_info(&self, ty: Type) -> TypeInfo {
        self.types[usize::from(ty.0)]
    }
}
