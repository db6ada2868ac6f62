//! The classes of one function, in words.

use std::collections::BTreeMap;

use congruent_core::gvn::ir::{self, Made, Op, Program};
use congruent_core::gvn::{Change, Formula, Plan, Rewrite, Rule};
use congruent_core::ids::span;
use rustc_hash::FxHashMap;

use crate::gvn::read::Reading;
use crate::llvm::{Function, Value};

/// A value in a class.
pub struct Member {
    pub value: ir::Value,
    /// Its instruction, or the name of an argument or constant.
    pub text: String,
    /// What takes its place, and why.
    pub fate: Option<(String, Rule)>,
}

/// The values of a function, grouped, and the edits that replace no value.
pub struct Classes<'a> {
    /// Every argument and reachable instruction, and each constant or new value that takes another's place.
    /// Those that stay come first in their class.
    pub members: Vec<Vec<Member>>,
    /// Each instruction that changes in another way, with how and why.
    pub edits: Vec<(ir::Value, String, Rule)>,
    /// Whether the solver stopped early.
    pub ran_out: bool,
    pub reading: &'a Reading,
    places: BTreeMap<ir::Value, usize>,
    lines: FxHashMap<Value, String>,
}

impl<'a> Classes<'a> {
    pub fn new(function: Function, reading: &'a Reading, plan: &Plan) -> Self {
        let lines = function.listing().into_iter().map(|(value, line)| (value, bare(&line))).collect();
        let (members, edits, places) = Default::default();
        let mut classes = Self { members, edits, ran_out: plan.ran_out, reading, places, lines };
        let mut fates = BTreeMap::new();
        for &Rewrite { change, rule } in &plan.rewrites {
            let how = match change {
                Change::Replace { victim, survivor } => {
                    fates.insert(victim, (survivor, rule));
                    continue;
                }
                Change::Operand { user, position, survivor } => {
                    let operand = reading.program.operands(user)[position as usize];
                    format!("uses {} for {}", classes.name(survivor), classes.name(operand))
                }
                Change::Erase { .. } => "goes".to_owned(),
                Change::Decide { slot, .. } => format!("always takes successor {slot}"),
                Change::Skip { .. } => "goes, with its loop".to_owned(),
            };
            classes.edits.push((change.subject(), how, rule));
        }
        classes.group(plan, &fates);
        classes
    }

    fn group(&mut self, plan: &Plan, fates: &BTreeMap<ir::Value, (ir::Value, Rule)>) {
        let evidence = plan.evidence.as_ref().expect("a printer asks for evidence");
        let is_listed = |id| self.reading.dictionary.get(id).is_some_and(|at| self.lines.contains_key(&at));
        let listed = span(0..self.reading.program.value_count()).filter(|&id| is_listed(id));
        let mut values: Vec<ir::Value> = listed.chain(fates.values().map(|fate| fate.0)).collect();
        values.sort_by_key(|id| (fates.contains_key(id), *id));
        values.dedup();
        let mut places: BTreeMap<Formula, usize> = BTreeMap::new();
        for value in values {
            let chain = std::iter::successors(Some(value), |victim| fates.get(victim).map(|fate| fate.0));
            let place = *places.entry(evidence.class(chain.last().unwrap_or(value))).or_insert_with(|| {
                self.members.push(Vec::new());
                self.members.len() - 1
            });
            let fate = fates.get(&value).map(|&(survivor, rule)| (self.name(survivor), rule));
            let member = Member { value, text: self.text(value), fate };
            self.members[place].push(member);
            self.places.insert(value, place);
        }
    }

    /// The place in `members` of the class of `value`, if it has one.
    pub fn place(&self, value: ir::Value) -> Option<usize> {
        self.places.get(&value).copied()
    }

    /// The instruction of `value`, or else its name.
    pub fn text(&self, value: ir::Value) -> String {
        let program = &self.reading.program;
        if program.made(value).is_some() {
            let names: Vec<String> = program.operands(value).iter().map(|&id| self.name(id)).collect();
            return format!("{} of {}", self.name(value), names.join(", "));
        }
        let line = self.reading.dictionary.get(value).and_then(|value| self.lines.get(&value));
        line.cloned().unwrap_or_else(|| self.name(value))
    }

    fn name(&self, id: ir::Value) -> String {
        match self.reading.program.made(id) {
            None if id == Program::NOTHING => "poison".to_owned(),
            None => {
                let value = self.reading.dictionary.value(id);
                match self.lines.get(&value) {
                    Some(line) if value.name().is_empty() => {
                        line.split(' ').next().unwrap_or(line).to_owned()
                    }
                    _ => value.as_operand_text(),
                }
            }
            Some(Made::Phi) => "a new phi".to_owned(),
            Some(Made::Select(_)) => "a new select".to_owned(),
            Some(Made::Piece { .. }) => "a new piece".to_owned(),
            Some(Made::Copy(original)) => format!("a copy of {}", self.name(original)),
        }
    }

    /// Whether `value` is a constant.
    pub fn is_constant(&self, value: ir::Value) -> bool {
        self.reading.program.op(value).is_constant()
    }

    /// Whether `value` is a φ.
    pub fn is_phi(&self, value: ir::Value) -> bool {
        self.reading.program.op(value) == Op::Phi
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
