//! `congruent-merge`: keeps one body for functions that behave alike.
//!
//! **Terms.** *Twins* are sequence-congruent functions. One of each group, the *survivor*, keeps its body and
//! gets the direct calls. Each other is erased, becomes an alias or a thunk, or stays for its address.
//!
//! **Invariant.** Before a survivor gets a twin's callers, it drops each promise that any of its group lacks.
//! If it was only assumed to match them because their callees are twins, it calls that group's survivor.
//! A survivor is *bound*: neither the linker nor the loader can put another body in its place. A function that the
//! loader may preempt keeps its callers, and gets no others.
//!
//! **Cost.** One walk finds the functions that could have a twin. Only those are read and partitioned.

mod candidates;
mod check;
mod replace;
mod survivors;

use congruent_core::ids::{Id, IdVec};
use congruent_core::sequence::{Congruence, Program, Routine, Source};
use rustc_hash::FxHashMap;

use crate::bodies::{Annotations, Labels, Naming, Reader, Reading, Tag};
use crate::llvm::{Function, Module, RemarkKind, Remarks, Value};
use crate::options::MergeOptions;
use crate::pass::{Changed, ModulePass, Run};

/// Two functions that refer to twins match only once those have one address, so merging goes on this often.
const ROUNDS: usize = 4;

/// The pass.
pub struct Merge(pub MergeOptions);

/// Functions in groups of twins, and the proof.
struct Twins {
    functions: IdVec<Routine, Function>,
    readings: IdVec<Routine, Reading>,
    program: Program,
    classes: Congruence,
    /// Those with several members.
    groups: Vec<Vec<Routine>>,
}

/// Constants are themselves, but a candidate that is called stands for any of its twins, unless it is preemptible.
#[derive(Default)]
struct Callees(FxHashMap<Value, Routine>);

impl Naming for Callees {
    fn constant(&mut self, labels: &mut Labels, constant: Value) -> Source {
        Source::Leaf(labels.of(&[Tag::Constant as u64, constant.identity()]))
    }

    fn callee(&mut self, labels: &mut Labels, constant: Value) -> Source {
        self.0.get(&constant).copied().map_or_else(|| self.constant(labels, constant), Source::Routine)
    }
}

impl ModulePass for Merge {
    fn run(&mut self, module: Module, run: &Run) -> Changed {
        let mut labels = Labels::new(Annotations::new(module), false);
        let mut candidates = candidates::find(module, &mut labels);
        run.count("merge.candidates", candidates.len() as u64);
        for _ in 0..ROUNDS {
            let twins = Twins::find(candidates, &mut labels, module, self.0.verify);
            let mut survivors = survivors::Survivors::new(&twins, &labels.annotations, run);
            if self.0.check {
                check::instrument(&twins, &mut survivors, &self.0.limit, run);
                break;
            }
            candidates = replace::replace(module, &twins, &mut survivors, &self.0.limit, run);
            if candidates.is_empty() {
                break;
            }
        }
        if run.is_editing() { Changed::Everything } else { Changed::Nothing }
    }
}

impl Twins {
    fn find(candidates: Vec<Function>, labels: &mut Labels, module: Module, verify: bool) -> Self {
        let functions: IdVec<Routine, _> = candidates.into_iter().collect();
        let known = functions.iter().filter(|(_, function)| !function.as_symbol().linkage().is_preemptible);
        let mut callees = Callees(known.map(|(at, function)| (function.as_value(), at)).collect());
        let mut reader = Reader::new(labels, &mut callees, module.layout());
        let mut readings: IdVec<Routine, _> =
            functions.as_slice().iter().map(|&one| reader.read(one)).collect();
        for (routine, reading) in (0..).zip(readings.as_mut_slice()) {
            if reading.is_tied_to_function {
                let identity = functions[Routine::new(routine)].as_value().identity();
                reading.body.signature = labels.of(&[Tag::Symbol as u64, identity]);
            }
        }
        let mut program = Program::new(readings.as_slice().iter().map(|reading| &reading.body));
        let (mut groups, classes) = program.twins();
        if verify && let Err(cause) = program.confirm(&groups, &classes) {
            panic!("the checker refuses the result: {cause}");
        }
        groups.retain(|group| group.len() > 1);
        Self { functions, readings, program, classes, groups }
    }
}

/// Emits a remark at the start of `function`, which has a body.
fn remark(function: Function, kind: RemarkKind, name: &str, message: impl FnOnce() -> String) {
    let remarks = Remarks::new(c"congruent-merge", function);
    if remarks.wanted() {
        let instructions = || function.blocks().take(1).flat_map(|block| block.instructions());
        let located = instructions().find(|instruction| instruction.source_line().is_some());
        remarks.emit(kind, name, located.or(instructions().next()).expect("a body"), message);
    }
}
