//! The solver's values in words, for the printers and for a refusal.

use congruent_core::gvn::ir::{self, Made, Program};
use congruent_core::gvn::{Change, Rewrite};
use rustc_hash::FxHashMap;

use super::read::Reading;
use crate::llvm::{Function, Value};

/// The words for the values of a function that has not been edited since it was read.
pub struct Names<'a> {
    pub reading: &'a Reading,
    lines: FxHashMap<Value, String>,
}

impl<'a> Names<'a> {
    pub fn new(function: Function, reading: &'a Reading) -> Self {
        let lines = function.listing().into_iter().map(|(value, line)| (value, bare(&line))).collect();
        Self { reading, lines }
    }

    /// The text of `id`, if it is an argument or an instruction of the function.
    pub fn line(&self, id: ir::Value) -> Option<&str> {
        self.lines.get(&self.reading.dictionary.get(id)?).map(String::as_str)
    }

    /// The instruction of `id`, or else its name.
    pub fn text(&self, id: ir::Value) -> String {
        let program = &self.reading.program;
        if program.made(id).is_some() {
            let names: Vec<String> = program.operands(id).iter().map(|&operand| self.name(operand)).collect();
            return format!("{} of {}", self.name(id), names.join(", "));
        }
        self.line(id).map_or_else(|| self.name(id), str::to_owned)
    }

    /// What `rewrite` does to its instruction, and by which rule.
    pub fn tell(&self, rewrite: Rewrite) -> String {
        let deed = match rewrite.change {
            Change::Replace { survivor, .. } => format!("is {}", self.name(survivor)),
            Change::Operand { user, position, survivor } => {
                let operand = self.reading.program.operands(user)[position as usize];
                format!("uses {} for {}", self.name(survivor), self.name(operand))
            }
            Change::Erase { .. } => "goes".to_owned(),
            Change::Decide { slot, .. } => format!("always takes successor {slot}"),
            Change::Skip { .. } => "goes, with its loop".to_owned(),
        };
        format!("{deed} [{}]", rewrite.rule.name())
    }

    fn name(&self, id: ir::Value) -> String {
        match self.reading.program.made(id) {
            None if id == Program::NOTHING => "poison".to_owned(),
            None => {
                let value = self.reading.dictionary.value(id);
                let number =
                    self.line(id).filter(|_| value.name().is_empty()).and_then(|line| line.split(' ').next());
                number.map_or_else(|| value.as_operand_text(), str::to_owned)
            }
            Some(Made::Phi) => "a new phi".to_owned(),
            Some(Made::Select(_)) => "a new select".to_owned(),
            Some(Made::Piece { .. }) => "a new piece".to_owned(),
            Some(Made::Copy(original)) => format!("a copy of {}", self.name(original)),
        }
    }
}

/// An instruction on one line, without the metadata attached to it. Quoted names stay as they are.
fn bare(instruction: &str) -> String {
    let mut line = String::new();
    for (part, is_quoted) in instruction.split_inclusive('"').zip([false, true].into_iter().cycle()) {
        if is_quoted {
            line.push_str(part);
            continue;
        }
        let attachment = part.match_indices(", !").find(|&(at, _)| {
            let mut words = part[at + 3..].split(' ');
            words.next().is_some_and(|kind| kind.starts_with(char::is_alphabetic) && !kind.contains('('))
        });
        let kept = &part[..attachment.map_or(part.len(), |(at, _)| at)];
        let mut lines = kept.lines();
        line.extend(lines.next());
        lines.for_each(|next| line.extend([" ", next.trim_start()]));
        if attachment.is_some() {
            break;
        }
    }
    line
}
