//! `print<congruent>` and `dot-congruent`: what one round of `congruent-gvn` finds, with nothing changed.

mod classes;
mod dot;
mod text;

use std::io::Write;

use congruent_core::gvn::{Bounds, Config};

use super::names::Names;
use super::read_and_solve;
use crate::llvm::{Analyses, Function, fatal};
use crate::options::GvnOptions;
use crate::pass::{Changed, FunctionPass, Run};

/// What a printer writes.
#[derive(Clone, Copy)]
pub enum Format {
    /// The classes, to standard error.
    Text,
    /// The collapsed graph, to a file for each function.
    Dot,
}

/// A pass that shows the classes.
pub struct Printer(Format, Config);

impl Printer {
    pub fn new(format: Format, options: &GvnOptions) -> Self {
        Self(format, Config { explain: true, ..options.config() })
    }
}

impl FunctionPass for Printer {
    fn run(&mut self, function: Function, analyses: &Analyses, _: &Run) -> Changed {
        let Some((reading, plan)) = read_and_solve(function, analyses, self.1, &Bounds::default()) else {
            function.warn(&format!("'{}' is too large to show", function.as_value().name()));
            return Changed::Nothing;
        };
        let (names, name) = (Names::new(function, &reading), function.as_value().name());
        let title = function.as_value().as_operand_text();
        let message = match self.0 {
            Format::Text => text::describe(&title, &names, &plan),
            Format::Dot => {
                let path = dot::file_name(if name.is_empty() { &title } else { &name });
                if let Err(error) = std::fs::write(&path, dot::draw(&title, &names, &plan)) {
                    fatal(&format!("dot-congruent cannot write '{path}': {error}"));
                }
                format!("Writing '{path}'...\n")
            }
        };
        // One write, so that the lines of several threads do not mingle.
        let _ = std::io::stderr().write_all(message.as_bytes());
        Changed::Nothing
    }
}
