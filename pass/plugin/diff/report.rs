//! The result, as `scripts/lib/diff` reads it: a line of JSON for each pair, in order.

use std::fmt::Write;

use super::compare::Verdict;
use super::pairing::Pairs;
use crate::bodies::ORDINAL;
use crate::llvm::{Module, Symbol, Value};

/// Where an instruction or a symbol comes from.
pub enum Position {
    /// A folder, a file and a line.
    Source((String, String, u32)),
    /// How many instructions come before it in the module.
    Ordinal(u64),
}

/// Finds the positions of instructions.
pub struct Positions {
    ordinal: u32,
}

impl Positions {
    pub fn new(module: Module) -> Self {
        Self { ordinal: module.metadata_kind(ORDINAL) }
    }

    pub fn of(&self, instruction: Value) -> Option<Position> {
        let ordinal = || instruction.number(self.ordinal).map(Position::Ordinal);
        instruction.source_position().map(Position::Source).or_else(ordinal)
    }
}

/// The lines.
pub fn write(pairs: &Pairs, verdicts: &[Verdict]) -> String {
    let line = |(members, verdict): (&[Option<Symbol>; 2], &Verdict)| {
        let members = list(members.iter().map(|member| member.map_or("null".to_owned(), symbol)));
        let through =
            list(verdict.through.iter().map(|(pair, at)| format!("[{pair},{}]", position(at.as_ref()))));
        let difference = verdict.difference.as_ref().map_or("null".to_owned(), |difference| {
            let statement =
                |(at, is_cause): &(Position, bool)| format!("[{},{is_cause}]", position(Some(at)));
            let statements = list(difference.statements.iter().map(|side| list(side.iter().map(statement))));
            let (interface, contents) = (difference.in_interface, difference.in_contents);
            format!(r#"{{"interface":{interface},"contents":{contents},"statements":{statements}}}"#)
        });
        format!(r#"{{"members":{members},"difference":{difference},"through":{through}}}"#) + "\n"
    };
    pairs.members.iter().zip(verdicts).map(line).collect()
}

fn symbol(symbol: Symbol) -> String {
    let value = symbol.as_value();
    let kind = match () {
        () if symbol.is_variable() => "variable",
        () if symbol.is_object() => "function",
        () => "alias",
    };
    let at = symbol.is_object().then(|| value.source_position()).flatten().map(Position::Source);
    format!(
        r#"{{"name":{},"kind":"{kind}","defined":{},"exported":{},"placed":{},"at":{}}}"#,
        quote(&symbol.escaped_name()),
        !symbol.is_declaration(),
        !symbol.linkage().is_discardable,
        symbol.has_section(),
        position(at.as_ref())
    )
}

fn position(position: Option<&Position>) -> String {
    match position {
        Some(Position::Source((folder, file, line))) => format!("[{},{},{line}]", quote(folder), quote(file)),
        Some(Position::Ordinal(ordinal)) => ordinal.to_string(),
        None => "null".to_owned(),
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(","))
}

fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' | ..' ' => _ = write!(quoted, "\\u{:04x}", u32::from(character)),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
