//! Programs from text, and an oracle for them.
//!
//! A line is `BLOCK: STATEMENT; ...`. A statement is `NAME = OP OPERANDS`, `br CONDITION YES NO` or `jump BLOCK`.
//! A φ lists blocks and inputs in turn. Numbers are constants, and all values have 32 bits but for conditions
//! and pointers.

use std::collections::BTreeMap;

use congruent_core::gvn::ir::{
    Binary, Block, Cfg, Effects, Label, Op, Oracle, Predicate, Program, Reading, Source, Type, TypeInfo,
    Value,
};
use congruent_core::ids::Id;
use congruent_core::lists::Lists;

const WORD: Type = Type(1);
const BIT: Type = Type(2);
const POINTER: Type = Type(3);
const BYTE: Type = Type(4);

/// A function, with the names of its values. A branch goes by the name of its block.
pub struct Function {
    pub program: Program,
    pub cfg: Cfg,
    pub names: BTreeMap<String, Value>,
}

/// An oracle that gives one answer about all pairs of pointers.
#[derive(Clone, Copy, Default)]
pub struct Host {
    pub nothing_aliases: bool,
    pub pointers_are_numbers: bool,
}

impl Oracle for Host {
    fn integer(&mut self, program: &mut Program, ty: Type, number: i64) -> Value {
        let known =
            program.constants().iter().find(|it| program.label(it.value).ty == ty && it.number == number);
        known.map(|it| it.value).unwrap_or_else(|| program.push_constant(Op::Integer, ty, None, number))
    }

    fn may_substitute(&mut self, _: Value, _: Value) -> bool {
        self.pointers_are_numbers
    }

    fn tags_agree(&mut self, _: Value, _: Value) -> bool {
        true
    }

    fn clobbers(&mut self, _: Value, _: Reading) -> bool {
        !self.nothing_aliases
    }
}

fn classify(word: &str) -> (Label, Effects) {
    let (op, ty) = match word {
        "word" => (Op::Opaque, WORD),
        "pointer" => (Op::Opaque, POINTER),
        "bit" => (Op::Opaque, BIT),
        "and" => (Op::Binary(Binary::And), BIT),
        "add" => (Op::Binary(Binary::Add), WORD),
        "sub" => (Op::Binary(Binary::Sub), WORD),
        "mul" => (Op::Binary(Binary::Mul), WORD),
        "div" => (Op::Binary(Binary::UDiv), WORD),
        "eq" => (Op::Compare(Predicate(Predicate::EQUAL)), BIT),
        "lt" => (Op::Compare(Predicate(Predicate::LESS)), BIT),
        "select" => (Op::Select, WORD),
        "phi" => (Op::Phi, WORD),
        "freeze" => (Op::Freeze, WORD),
        "at" => return (Label { op: Op::Index, ty: POINTER, detail: 1 }, Effects::NONE),
        "load" => (Op::Load, WORD),
        "store" => return (Label::new(Op::Store, WORD), Effects::WRITES),
        "assume" => (Op::Assume, Program::VOID),
        "use" => (Op::Opaque, Program::VOID),
        _ => panic!("no operation is called {word}"),
    };
    (Label::new(op, ty), Effects::NONE)
}

pub fn parse(text: &str) -> Function {
    let lines = text.lines().filter_map(|line| line.trim().split_once(':'));
    let blocks: Vec<(&str, Vec<Vec<&str>>)> = lines
        .map(|(name, body)| {
            (name, body.split(';').map(|statement| statement.split_whitespace().collect()).collect())
        })
        .collect();
    let source = |name: &&str| Source::new(blocks.iter().position(|block| block.0 == *name).expect(name));
    let mut targets = Lists::default();
    for (_, statements) in &blocks {
        targets.push(match statements.last().map(Vec::as_slice) {
            Some(["br", _, next @ ..] | ["jump", next @ ..]) => next.iter().map(source).collect(),
            _ => Vec::new(),
        });
    }
    let (cfg, mut program) = (Cfg::new(&targets), Program::with_capacity(0));
    let info = |width, bytes| TypeInfo { width, bytes, ..TypeInfo::default() };
    program.types.extend([info(32, 4), info(1, 1), info(0, 4), info(8, 1)]);
    (program.index_type, program.byte_type) = (WORD, BYTE);
    let (mut names, mut users) = (BTreeMap::new(), Vec::new());
    for word in text.split([' ', ';', '\n']) {
        if let Ok(number) = word.parse() {
            names.insert(word.to_owned(), Host::default().integer(&mut program, WORD, number));
        }
    }
    for block in cfg.blocks() {
        let own = cfg.source(block).map(|source| &blocks[source.index()]);
        for (title, statement) in own.iter().flat_map(|own| own.1.iter().map(|statement| (own.0, statement)))
        {
            let (name, (label, effects), operands) = match statement[..] {
                ["br", condition, ..] => {
                    (title, (Label::new(Op::Branch, Program::VOID), Effects::NONE), vec![condition])
                }
                [name, "=", "phi", ref inputs @ ..] => {
                    let input = |&from: &Block| {
                        let from = cfg.source(cfg.terminated_by(from));
                        inputs.chunks(2).find(|pair| Some(source(&pair[0])) == from).expect(name)[1]
                    };
                    (name, classify("phi"), cfg.predecessors(block).iter().map(input).collect())
                }
                [name, "=", word, ref operands @ ..] => (name, classify(word), operands.to_vec()),
                _ => continue,
            };
            let value = program.push(label, effects, block, &vec![Program::NOTHING; operands.len()]);
            names.insert(name.to_owned(), value);
            users.push((value, operands));
        }
        program.end_block();
    }
    for (user, operands) in users {
        (0..).zip(operands).for_each(|(position, name)| program.set_operand(user, position, names[name]));
    }
    Function { program, cfg, names }
}
