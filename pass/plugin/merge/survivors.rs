//! Chooses the survivor of a group, and makes it fit to stand for all its twins.

use std::cell::Cell;
use std::collections::BTreeMap;

use congruent_core::sequence::Routine;
use rustc_hash::FxHashMap;

use super::Twins;
use crate::bodies::{Annotations, Weight};
use crate::llvm::{Attribute, Function, Module, Value, digest};
use crate::pass::Run;

/// The survivors of the groups of some twins, each prepared when first needed.
pub struct Survivors<'a> {
    twins: &'a Twins,
    annotations: &'a Annotations,
    run: &'a Run<'a>,
    /// The group of each callee that stands for its twins. A preemptible one does not.
    group_of: FxHashMap<Value, usize>,
    /// Chosen before any edit, as a function that has lost its body no longer looks fit.
    donors: Vec<Routine>,
    is_recursion_allowed: Cell<bool>,
    /// For each group, the function that has the surviving body, once it is prepared.
    pub prepared: Vec<Option<Function>>,
}

impl<'a> Survivors<'a> {
    pub fn new(twins: &'a Twins, annotations: &'a Annotations, run: &'a Run<'a>) -> Self {
        let members = twins.groups.iter().enumerate().flat_map(|(number, group)| {
            let functions = group.iter().map(|&routine| twins.functions[routine]);
            let known = functions.filter(|function| !function.as_symbol().linkage().is_preemptible);
            known.map(move |function| (function.as_value(), number))
        });
        Self {
            twins,
            annotations,
            run,
            group_of: members.collect(),
            donors: twins.groups.iter().map(|group| fittest(twins, group)).collect(),
            is_recursion_allowed: Cell::new(false),
            prepared: vec![None; twins.groups.len()],
        }
    }

    /// The member whose body survives.
    pub fn donor(&self, group: usize) -> Routine {
        self.donors[group]
    }

    /// Prepares the survivor of `group` and of each group that it relies on. No twin may have lost its body.
    pub fn prepare(&mut self, group: usize) {
        self.run.edits_begin();
        let (mut unprepared, mut calls) = (vec![group], Vec::new());
        while let Some(group) = unprepared.pop() {
            if self.prepared[group].is_none() {
                for call in self.weaken(group) {
                    let called = self.group_of[&call.callee().expect("a call")];
                    unprepared.push(called);
                    calls.push((call, called));
                }
                self.prepared[group] = Some(self.holder(group));
            }
        }
        for (call, called) in calls {
            call.set_callee(self.prepared[called].expect("it was reached"));
        }
    }

    /// The function that the twins of `group`, which call no other twins, are to compare their results with.
    pub fn prepare_for_checks(&self, group: usize) -> Function {
        self.run.edits_begin();
        self.weaken(group);
        let donor = self.twins.functions[self.donor(group)];
        let holder = self.holder(group);
        if holder != donor {
            donor.become_thunk(holder);
        }
        holder
    }

    /// The linker may swap a body that is not exact for one that was never compared. Such a body moves to a
    /// function that is named after all the twins, so that any definition of that name can stand for them all.
    /// A preemptible body moves to a local function.
    fn holder(&self, group: usize) -> Function {
        let donor = self.twins.functions[self.donor(group)];
        let linkage = donor.as_symbol().linkage();
        if linkage.is_bound() {
            return donor;
        }
        if linkage.is_preemptible {
            return donor.move_body(&format!("{}.merged", donor.as_value().name()));
        }
        let name = |&routine: &Routine| self.twins.functions[routine].as_symbol().escaped_name();
        let mut names: Vec<_> = self.twins.groups[group].iter().map(name).collect();
        names.sort_unstable();
        donor.move_body(&format!("{}.merged.{:016x}", names[0], digest(&names.join("\0"))))
    }

    /// Drops the donor's promises that some twin lacks. Returns its calls that only match through a twin.
    fn weaken(&self, group: usize) -> Vec<Value> {
        let (twins, donor) = (self.twins, self.donor(group));
        let classed = |routine: Routine| {
            let instructions = twins.readings[routine].instructions.iter();
            instructions.filter(|(_, instruction)| !instruction.is_phi()).filter_map(
                move |(at, &instruction)| {
                    Some((twins.program.data_class(&twins.classes, routine, at)?, instruction))
                },
            )
        };
        // The donor's first instruction in each class gathers the weakest promises, and passes them on.
        let mut firsts = BTreeMap::new();
        for (class, instruction) in classed(donor) {
            firsts.entry(class).or_insert((instruction, false));
        }
        for &twin in &twins.groups[group] {
            twins.functions[twin].stop_speculating_calls();
            self.intersect_attributes(twins.functions[donor].as_value(), twins.functions[twin].as_value());
            for (class, instruction) in classed(twin) {
                if let Some((first, callees_differ)) = firsts.get_mut(&class) {
                    self.intersect(*first, instruction);
                    *callees_differ |= first.callee() != instruction.callee();
                }
            }
        }
        let mut calls = Vec::new();
        for (class, instruction) in classed(donor) {
            let (first, callees_differ) = firsts[&class];
            self.intersect(instruction, first);
            let is_twin = |callee| self.group_of.contains_key(&callee);
            calls
                .extend((callees_differ && instruction.callee().is_some_and(is_twin)).then_some(instruction));
        }
        if !is_leaf(twins.functions[donor]) && !self.is_recursion_allowed.replace(true) {
            allow_recursion(twins.functions[donor].module());
        }
        calls
    }

    fn intersect(&self, kept: Value, other: Value) {
        kept.keep_flags_of(Some(other));
        let (mut own, mut others) = (Vec::new(), Vec::new());
        kept.attachments(&mut own);
        other.attachments(&mut others);
        for attachment in own {
            let is_shared = others.contains(&attachment) && !self.annotations.is_scope(attachment.kind);
            if !is_shared && self.annotations.weight(attachment.kind) == Weight::Promise {
                kept.remove_attachment(attachment.kind);
            }
        }
        if kept.is_any_call() {
            self.intersect_attributes(kept, other);
        }
    }

    fn intersect_attributes(&self, kept: Value, other: Value) {
        if kept.attribute_list() != other.attribute_list() {
            let (own, others) = (kept.attributes(), other.attributes());
            let unshared = own.iter().filter(|attribute| !others.contains(attribute));
            for &attribute in unshared.filter(|attribute| self.annotations.is_promise(attribute)) {
                kept.remove_attribute(attribute);
            }
        }
    }
}

/// An exact member, for choice a bound one, and then one that could not be erased anyway.
fn fittest(twins: &Twins, group: &[Routine]) -> Routine {
    let unfitness = |&routine: &Routine| {
        let linkage = twins.functions[routine].as_symbol().linkage();
        (!linkage.is_exact, linkage.is_preemptible, linkage.has_unnamed_address, linkage.is_discardable)
    };
    group.iter().copied().min_by_key(unfitness).expect("a group has members")
}

/// Whether `function` is sure to run no other function.
fn is_leaf(function: Function) -> bool {
    let stays_away = |callee: Function| callee.has_attribute("nocallback");
    let mut calls = function.blocks().flat_map(|block| block.instructions()).filter(|one| one.is_any_call());
    !function.as_symbol().is_declaration()
        && calls.all(|call| {
            call.is_intrinsic_call() && call.callee().and_then(Value::as_function).is_some_and(stays_away)
        })
}

/// Calls that led from one twin to another now form a cycle, and any function but a leaf may lie on it.
fn allow_recursion(module: Module) {
    let never_recurs = Attribute::kind_named("norecurse");
    for function in module.functions().filter(|&one| one.has_attribute("norecurse") && !is_leaf(one)) {
        let own = function.as_value().attributes().into_iter();
        own.filter(|attribute| Some(attribute.kind) == never_recurs)
            .for_each(|attribute| function.as_value().remove_attribute(attribute));
    }
}
