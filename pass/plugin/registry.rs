//! The table of passes.

use crate::diff::Diff;
use crate::gvn::Gvn;
use crate::gvn::print::{Format, Printer};
use crate::merge::Merge;
use crate::options::{self, Options, Parameter};
use crate::pass::{FunctionPass, ModulePass};
use crate::sr::StrengthReduction;

/// The name of value numbering.
pub const GVN: &str = "congruent-gvn";
/// The name of strength reduction.
pub const SR: &str = "congruent-sr";
/// The name of function merging.
pub const MERGE: &str = "congruent-merge";

/// Every pass.
pub static PASSES: &[Entry] = &[
    function(GVN, options::GVN, |options| Box::new(Gvn::new(options.gvn()))),
    function("print<congruent>", options::PRINTER, |options| {
        Box::new(Printer::new(Format::Text, &options.gvn()))
    })
    .printer(),
    function("dot-congruent", options::PRINTER, |options| {
        Box::new(Printer::new(Format::Dot, &options.gvn()))
    })
    .printer(),
    function(SR, options::SR, |options| Box::new(StrengthReduction::new(options.sr()))),
    module(MERGE, options::MERGE, |options| Box::new(Merge(options.merge()))),
    module("print<congruent-diff>", &[], |_| Box::new(Diff)).printer(),
];

/// A pass, as the table knows it.
pub struct Entry {
    /// Its name in `-passes`.
    pub name: &'static str,
    /// What may follow the name, in angle brackets.
    pub parameters: &'static [Parameter],
    /// Whether it only reports, and so runs in spite of `optnone` and `-opt-bisect-limit`.
    pub is_printer: bool,
    /// How it is made.
    pub make: Make,
}

/// The constructor of a pass.
#[derive(Clone, Copy)]
pub enum Make {
    Function(fn(&Options) -> Box<dyn FunctionPass>),
    Module(fn(&Options) -> Box<dyn ModulePass>),
}

const fn function(
    name: &'static str,
    parameters: &'static [Parameter],
    make: fn(&Options) -> Box<dyn FunctionPass>,
) -> Entry {
    Entry { name, parameters, is_printer: false, make: Make::Function(make) }
}

const fn module(
    name: &'static str,
    parameters: &'static [Parameter],
    make: fn(&Options) -> Box<dyn ModulePass>,
) -> Entry {
    Entry { name, parameters, is_printer: false, make: Make::Module(make) }
}

impl Entry {
    const fn printer(self) -> Self {
        Self { is_printer: true, ..self }
    }

    /// Whether it runs on whole modules.
    pub fn is_module_pass(&self) -> bool {
        matches!(self.make, Make::Module(_))
    }
}

/// The pass and the parameter list that `text` spells, as `NAME` or `NAME<LIST>`.
pub fn find(text: &str) -> Option<(&'static Entry, &str)> {
    PASSES.iter().find_map(|entry| match text.strip_prefix(entry.name)? {
        "" => Some((entry, "")),
        rest => Some((entry, rest.strip_prefix('<')?.strip_suffix('>')?)),
    })
}
