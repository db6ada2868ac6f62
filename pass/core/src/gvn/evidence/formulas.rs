//! Expressions as plain data, each distinct one once. No rule is applied to them.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use crate::gvn::ir::{Block, Label, Op, Program, Type, Value};
use crate::ids::{Id, IdVec};
use crate::lists::Lists;

crate::id! {
    /// An expression. It names the latest result of each value in it.
    pub struct Formula;
}

/// What a formula does with its operands. Only the first four occur in evidence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Constant(Value),
    /// A value that stands for itself.
    Leaf(Value),
    Apply(Label),
    /// The operand for the edge by which the block was last entered.
    Phi(Block),
    /// As `Phi`, but the last operand is a `Way` that tells the edge.
    Choice,
    /// One more than the position of some true operand; zero if there is none. The block sets it apart.
    Way(Block),
    /// An unknown that only the same number and operands give.
    Symbol(u32),
    Number(i64),
    /// Whether two operands have the same bits.
    Same,
    Not,
    All,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    kind: Kind,
    ty: Type,
    home: Block,
}

/// A kind and a type as numbers, and the operands.
type Signature = (u8, u64, Type, SmallVec<[Formula; 3]>);

#[derive(Clone, Debug, Default)]
pub(crate) struct Formulas {
    nodes: IdVec<Formula, Node>,
    operands: Lists<Formula, Formula>,
    known: BTreeMap<Signature, Formula>,
}

impl Formulas {
    /// The formula in which `value` stands for itself.
    pub fn leaf(&mut self, program: &Program, value: Value) -> Formula {
        let kind = if program.op(value).is_constant() { Kind::Constant(value) } else { Kind::Leaf(value) };
        self.intern(kind, program.label(value).ty, &[], program.block(value))
    }

    /// The formula of `kind`, which is no leaf, on `operands`.
    pub fn add(&mut self, kind: Kind, ty: Type, operands: &[Formula]) -> Formula {
        let own = if let Kind::Phi(block) | Kind::Way(block) = kind { block } else { Block::new(0) };
        let home = operands.iter().map(|&operand| self.home(operand)).fold(own, Block::max);
        self.intern(kind, ty, operands, home)
    }

    /// The formula of the operation `label` on `operands`.
    pub fn apply(&mut self, label: Label, operands: &[Formula]) -> Formula {
        self.add(Kind::Apply(label), label.ty, operands)
    }

    fn intern(&mut self, kind: Kind, ty: Type, operands: &[Formula], home: Block) -> Formula {
        let (tag, detail) = match kind {
            Kind::Constant(value) | Kind::Leaf(value) => (0, value.index() as u64),
            Kind::Apply(label) => (1, label.code()),
            Kind::Phi(block) => (2, block.index() as u64),
            Kind::Choice => (3, 0),
            Kind::Way(block) => (4, block.index() as u64),
            Kind::Number(number) => (5, number as u64),
            Kind::Same => (6, 0),
            Kind::Not => (7, 0),
            Kind::All => (8, 0),
            Kind::Symbol(number) => (9, number.into()),
        };
        *self.known.entry((tag, detail, ty, operands.into())).or_insert_with(|| {
            self.operands.push(operands.iter().copied());
            self.nodes.push(Node { kind, ty, home })
        })
    }

    pub fn kind(&self, formula: Formula) -> Kind {
        self.nodes[formula].kind
    }

    /// The integer that `formula` is, sign-extended.
    pub fn integer(&self, program: &Program, formula: Formula) -> Option<i64> {
        match self.kind(formula) {
            Kind::Number(number) => Some(number),
            Kind::Constant(value) if program.op(value) == Op::Integer => {
                Some(program.constants()[program.label(value).detail as usize].number)
            }
            _ => None,
        }
    }

    pub fn ty(&self, formula: Formula) -> Type {
        self.nodes[formula].ty
    }

    /// The latest block among the leaves and φs of `formula`.
    pub fn home(&self, formula: Formula) -> Block {
        self.nodes[formula].home
    }

    pub fn operands(&self, formula: Formula) -> &[Formula] {
        &self.operands[formula]
    }
}
