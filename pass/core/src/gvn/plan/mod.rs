//! From the results of a sweep to a list of edits.

mod weaken;

use super::guess::Guesses;
use super::ir::{Block, Edge, Value};
use super::numbering::Numbering;
use super::rule::Rule;

/// A function is worth solving again if it has no more values than this for each rewrite that may lead to others.
const VALUES_PER_LEAD: usize = 50;

/// One edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Change {
    /// All uses of `victim` become uses of `survivor`, and `victim` goes.
    Replace { victim: Value, survivor: Value },
    /// One operand of `user` becomes `survivor`. The position of a φ's is that of its predecessor.
    Operand { user: Value, position: u32, survivor: Value },
    /// A store goes.
    Erase { store: Value },
    /// A branch or switch always takes `slot`.
    Decide { decision: Value, slot: usize },
    /// The loop of `header` goes. Control passes on as if `decision`, in the loop, had taken `slot`.
    Skip { header: Block, decision: Value, slot: usize },
}

impl Change {
    /// The instruction that changes or goes.
    pub fn subject(self) -> Value {
        match self {
            Self::Replace { victim: subject, .. }
            | Self::Operand { user: subject, .. }
            | Self::Erase { store: subject }
            | Self::Decide { decision: subject, .. }
            | Self::Skip { decision: subject, .. } => subject,
        }
    }

    /// The value that gains a use.
    pub fn survivor(self) -> Option<Value> {
        match self {
            Self::Replace { survivor, .. } | Self::Operand { survivor, .. } => Some(survivor),
            Self::Erase { .. } | Self::Decide { .. } | Self::Skip { .. } => None,
        }
    }
}

/// An edit, with its reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rewrite {
    /// What changes.
    pub change: Change,
    /// Why it may.
    pub rule: Rule,
}

/// A loss of flags, metadata and attributes. None is ever wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Weakening {
    /// `value` keeps only what `like`, the same operation on equal operands, has too.
    Intersect { value: Value, like: Value },
    /// The value loses all that could make it poison or change its result.
    Strip(Value),
}

/// What a rewrite needs of the flags around it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Demand {
    /// `survivor` must refine `victim`.
    Refine { survivor: Value, victim: Value, rule: Rule },
    /// `survivor` must refine what `victim` will be after control has taken `edge`.
    RefineAlong { survivor: Value, victim: Value, edge: Edge },
    /// As those two, for a `survivor` that is a leaf and has the operation of `victim`.
    Repeat { survivor: Value, victim: Value, edge: Option<Edge> },
    /// `value` must refine its term in `block`.
    Define { value: Value, block: Block },
    /// What `source` read, perhaps in an earlier iteration, must refine what `reader` would.
    Source { source: Value, reader: Value, across_iterations: bool },
    /// Just this.
    Weaken(Weakening),
}

/// Rewrites that were found after the sweep, on the function as the sweep left it, and what they need.
#[derive(Default)]
pub(crate) struct Addendum {
    pub rewrites: Vec<Rewrite>,
    pub demands: Vec<Demand>,
}

/// The edits to one function: first the made values that the rewrites need, then the weakenings, and then the
/// rewrites in order. Any prefix of the rewrites is right too.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// The flags to drop.
    pub weakenings: Vec<Weakening>,
    /// The edits. A survivor may be the victim of a later one.
    pub rewrites: Vec<Rewrite>,
    /// Whether the edited function is worth solving again.
    pub hides_more: bool,
    /// Whether the budget ran out, so that equalities may be missing.
    pub ran_out: bool,
    /// What the solver believed, if it was asked to explain.
    pub evidence: Option<Box<super::Evidence>>,
}

/// No addendum knows of the rewrites of an earlier one, and so may weaken a value that one replaces. Weakenings are
/// made in order, so the demands of the last come first: each survivor then meets its victim as that is in the end.
pub(crate) fn plan(numbering: &mut Numbering, guesses: &Guesses, addenda: Vec<Addendum>) -> Plan {
    let mut demands = std::mem::take(&mut numbering.demands);
    demands.extend(addenda.iter().rev().flat_map(|addendum| &addendum.demands));
    let weakenings = weaken::weakenings(numbering, guesses, demands);
    for made in numbering.made_values() {
        for position in 0..numbering.program().operands(made).len() {
            let operand = numbering.program().operands(made)[position];
            // A made value that gave way will never exist.
            let operand = if numbering.is_host(operand) { operand } else { numbering.resolved(operand) };
            numbering.algebra.program.set_operand(made, position, operand);
        }
    }
    let mut rewrites = std::mem::take(&mut numbering.rewrites);
    rewrites.extend(addenda.into_iter().flat_map(|addendum| addendum.rewrites));
    Plan {
        weakenings,
        hides_more: numbering
            .bounds()
            .chaos
            .pays(numbering.leads * VALUES_PER_LEAD >= numbering.program().value_count())
            && !rewrites.is_empty(),
        rewrites,
        ran_out: numbering.budget.ran_out(),
        evidence: None,
    }
}
