//! Labels for the constants of two modules: by their structure, and for a symbol by its pair.

use congruent_core::sequence::{Kind, Operation, Source};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::bodies::{Labels, Naming, Reader, Reading, Tag, address_ordinal, spell_steps};
use crate::llvm::{Function, Layout, Module, Symbol, Value};

/// The number of each symbol's pair. All symbols without one look alike.
pub type Numbers = FxHashMap<Symbol, usize>;

/// Whether a symbol is only its contents: a string or a table, whose address means nothing.
pub fn is_literal(symbol: Symbol) -> bool {
    let linkage = symbol.linkage();
    symbol.is_read_only()
        && linkage.is_local
        && linkage.has_unnamed_address
        && !symbol.has_section()
        && symbols_in(symbol.as_value().constant_parts(), &mut FxHashSet::default()).is_empty()
}

/// The symbols in some constants, but for those in the constants that have been `seen`.
pub fn symbols_in(mut unvisited: Vec<Value>, seen: &mut FxHashSet<Value>) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    while let Some(constant) = unvisited.pop() {
        if constant.is_constant() && seen.insert(constant) {
            match constant.as_symbol() {
                Some(symbol) => symbols.push(symbol),
                None => unvisited.extend(parts(constant)),
            }
        }
    }
    symbols
}

/// The definitions that this inline assembly may name: by a word or a quoted string, less a prefix of the target's.
pub fn named_by_assembly(assembly: Value, module: Module) -> Vec<Value> {
    let Some(text) = assembly.assembly_text() else { return Vec::new() };
    let words = |joiners: &'static [u8]| {
        text.split(move |byte| byte.is_ascii() && !byte.is_ascii_alphanumeric() && !joiners.contains(byte))
    };
    let mut named = Vec::new();
    for word in [&b"_"[..], b"_.", b"_.$"].into_iter().flat_map(words).chain(text.split(|&byte| byte == b'"'))
    {
        let bare = [&b""[..], b"_", b".L", b"L_", b"l_", b"$$"]
            .into_iter()
            .filter_map(|prefix| word.strip_prefix(prefix));
        for name in bare.flat_map(|name| [name.to_vec(), [b"\x01", name].concat()]) {
            named.extend(
                module.symbol_named(&name).filter(|symbol| !symbol.is_declaration()).map(Symbol::as_value),
            );
        }
    }
    named
}

/// The library functions that the module defines and that a call of this intrinsic may be compiled to.
pub fn implementations(intrinsic: Symbol) -> Vec<Symbol> {
    let name = intrinsic.name_bytes();
    let Some(name) = name.strip_prefix(b"llvm.") else { return Vec::new() };
    let name = name.strip_prefix(b"experimental.constrained.").unwrap_or(name);
    let stems: &[&[u8]] = match name.split(|&byte| byte == b'.').next().unwrap_or_default() {
        b"memcpy" | b"memmove" | b"memset" => &[b"memcpy", b"memmove", b"memset"],
        b"maxnum" => &[b"fmax"],
        b"minnum" => &[b"fmin"],
        b"fmuladd" => &[b"fma"],
        stem => &[stem],
    };
    let names = stems.iter().flat_map(|&stem| [&b""[..], b"f", b"l"].map(|suffix| [stem, suffix].concat()));
    let found = names.filter_map(|name| intrinsic.module().symbol_named(&name));
    found
        .filter(|one| {
            !one.is_declaration() && one.as_value().as_function().is_some_and(Function::has_library_name)
        })
        .collect()
}

fn parts(constant: Value) -> Vec<Value> {
    match (constant.addressed_block(), constant.as_symbol()) {
        (Some(block), _) => vec![block.function().as_value()],
        (_, Some(symbol)) if !is_literal(symbol) => Vec::new(),
        _ if constant.is_constant() => constant.constant_parts(),
        _ => Vec::new(),
    }
}

/// Reads a function, or any other symbol as one statement on its initialiser.
pub fn read(symbol: Symbol, labels: &mut Labels, numbers: &Numbers) -> Reading {
    let (module, layout) = (symbol.module(), symbol.module().layout());
    let mut naming = Structure { numbers, module, layout, known: FxHashMap::default() };
    if let Some(function) = symbol.as_value().as_function().filter(|_| !symbol.is_declaration()) {
        return Reader::new(labels, &mut naming, layout).read(function);
    }
    labels.forget_metadata();
    let mut reading = Reading::default();
    reading.body.signature = Reader::new(labels, &mut naming, layout).signature(symbol);
    let parts = symbol.as_value().constant_parts();
    let operands: Vec<_> = parts.into_iter().map(|part| naming.constant(labels, part).into()).collect();
    reading.body.push(Operation::new(labels.of(&[Tag::Operation as u64]), Kind::Effect), operands);
    reading.body.end_block([]);
    reading
}

struct Structure<'a> {
    numbers: &'a Numbers,
    module: Module,
    layout: Layout,
    known: FxHashMap<Value, u32>,
}

impl Naming for Structure<'_> {
    fn constant(&mut self, labels: &mut Labels, constant: Value) -> Source {
        let mut unlabelled = vec![constant];
        while let Some(&next) = unlabelled.last() {
            if self.known.contains_key(&next) {
                unlabelled.pop();
                continue;
            }
            let parts = if next.is_constant() { parts(next) } else { named_by_assembly(next, self.module) };
            let waiting = unlabelled.len();
            unlabelled.extend(parts.iter().filter(|part| !self.known.contains_key(part)));
            if unlabelled.len() == waiting {
                let key = self.key(labels, next, parts);
                self.known.insert(next, labels.of(&key));
            }
        }
        Source::Leaf(self.known[&constant])
    }
}

impl Structure<'_> {
    /// The key of a constant whose `parts` have labels.
    fn key(&mut self, labels: &mut Labels, constant: Value, mut parts: Vec<Value>) -> Vec<u64> {
        let mut key = vec![Tag::Constant as u64, constant.class_number(), labels.ty(constant.ty())];
        if let Some(symbol) = constant.as_symbol() {
            if parts.is_empty() {
                let meant = [symbol].into_iter().chain(implementations(symbol));
                let pairs = meant.map(|one| self.numbers.get(&one).map_or(u64::MAX, |&pair| pair as u64));
                return [Tag::Symbol as u64].into_iter().chain(pairs).collect();
            }
            let layout = self.layout;
            key.push(Reader::new(labels, self, layout).signature(symbol).into());
        } else if let Some(block) = constant.addressed_block() {
            key.push(address_ordinal(block));
        } else if let Some(opcode) = constant.constant_opcode() {
            key.extend([opcode as u64, constant.flag_bits().into()]);
            if constant.is_address() {
                let mut steps = Vec::new();
                constant.address_steps(self.layout, &mut steps);
                constant.address_range(&mut key);
                parts.truncate(1);
                parts.extend(spell_steps(&steps, constant.flag_bits(), &mut key).0);
            }
        } else if !constant.is_constant() || parts.is_empty() && !constant.is_blank() {
            key.push(constant.identity());
        }
        key.extend(parts.iter().map(|part| u64::from(self.known[part])));
        key
    }
}
