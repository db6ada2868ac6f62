//! Which attributes and metadata may be dropped, and which mean nothing. All others are part of an operation.

use crate::annotations::Meaning::{AliasTag, Hint, Licence, Poison, Precondition, Scope};
use crate::annotations::{METADATA, VALUE_ATTRIBUTES};
use crate::llvm::{Attribute, Module};

/// The metadata that numbers the instructions of IR without debug information, for the diff's report.
pub const ORDINAL: &str = "congruent.ordinal";

/// The property of a loop that is read as part of its back edges.
pub const MUST_PROGRESS: &str = "llvm.loop.mustprogress";

/// The properties of a loop that allow no new result. Not a request to vectorise, which allows sums to be
/// regrouped, nor a follow-up, which may hold one.
const LOOP_HINTS: [&str; 12] = [
    "llvm.loop.estimated_trip_count",
    "llvm.loop.isvectorized",
    "llvm.loop.licm_versioning.disable",
    "llvm.loop.peeled.count",
    "llvm.loop.unroll.count",
    "llvm.loop.unroll.disable",
    "llvm.loop.unroll.enable",
    "llvm.loop.unroll.full",
    "llvm.loop.unroll.runtime.disable",
    "llvm.loop.unswitch.injection.disable",
    "llvm.loop.unswitch.nontrivial.disable",
    "llvm.loop.unswitch.partial.disable",
];

/// It speaks only of accesses that have an `llvm.access.group`, and goes when those do.
const LOOP_PROMISE: &str = "llvm.loop.parallel_accesses";

/// Callers may have relied on the other attributes of a function.
const PROMISED_OF_FUNCTIONS: [&str; 2] = ["inlinehint", "norecurse"];

/// The metadata, besides hints and what makes poison, that says nothing of where its instruction stands.
const PLACELESS_METADATA: [&str; 2] = ["fpmath", "nosanitize"];

/// The metadata of a load that speaks of other memory than it reads.
const OF_POINTEE: [&str; 2] = ["dereferenceable", "dereferenceable_or_null"];

/// The attributes of an argument or result, besides those that make poison, that hold whatever memory is alive.
const TIMELESS_ATTRIBUTES: [&str; 13] = [
    "align",
    "captures",
    "immarg",
    "inreg",
    "nocapture",
    "nofree",
    "noundef",
    "readnone",
    "readonly",
    "returned",
    "signext",
    "writeonly",
    "zeroext",
];

/// What a kind of metadata means for behaviour.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Weight {
    /// Nothing.
    Hint,
    /// The code is at least as well defined without it.
    Promise,
    /// Unknown.
    Fixed,
}

impl Weight {
    /// What the property in `llvm.loop` with this `name` means.
    pub fn of_loop_property(name: &str) -> Self {
        match name {
            _ if LOOP_HINTS.contains(&name) => Self::Hint,
            LOOP_PROMISE => Self::Promise,
            _ => Self::Fixed,
        }
    }
}

/// The table of meanings, as the kinds of one context.
#[derive(Clone)]
pub struct Annotations {
    hints: Vec<u32>,
    scopes: Vec<u32>,
    placeless: Vec<u32>,
    of_pointee: [u32; 2],
    timeless: Vec<u32>,
    promised_metadata: Vec<u32>,
    promised_of_values: Vec<u32>,
    promised_of_functions: Vec<u32>,
}

impl Annotations {
    /// The kinds in the context of `module`.
    pub fn new(module: Module) -> Self {
        let metadata = |meanings| METADATA.names(meanings).map(|name| module.metadata_kind(name));
        // The properties in `llvm.loop` are weighed one by one, with the edges.
        let own_hints = ["llvm.loop", ORDINAL].map(|name| module.metadata_kind(name));
        Self {
            hints: metadata(&[Hint]).chain(own_hints).collect(),
            scopes: metadata(&[Scope]).collect(),
            placeless: metadata(&[Poison])
                .chain(PLACELESS_METADATA.map(|name| module.metadata_kind(name)))
                .collect(),
            of_pointee: OF_POINTEE.map(|name| module.metadata_kind(name)),
            timeless: VALUE_ATTRIBUTES
                .names(&[Poison])
                .chain(TIMELESS_ATTRIBUTES)
                .filter_map(Attribute::kind_named)
                .collect(),
            promised_metadata: metadata(&[Precondition, AliasTag, Poison, Licence]).collect(),
            promised_of_values: VALUE_ATTRIBUTES
                .names(&[Precondition, Poison, Licence])
                .filter_map(Attribute::kind_named)
                .collect(),
            promised_of_functions: PROMISED_OF_FUNCTIONS
                .into_iter()
                .filter_map(Attribute::kind_named)
                .collect(),
        }
    }

    /// What metadata of this kind means.
    pub fn weight(&self, kind: u32) -> Weight {
        match () {
            () if self.promised_metadata.contains(&kind) || self.is_scope(kind) => Weight::Promise,
            () if self.hints.contains(&kind) => Weight::Hint,
            () => Weight::Fixed,
        }
    }

    /// Whether metadata of this kind speaks of other instructions.
    pub fn is_scope(&self, kind: u32) -> bool {
        self.scopes.contains(&kind)
    }

    /// Whether metadata of this kind is known to let its instruction run anywhere.
    pub fn is_placeless(&self, kind: u32) -> bool {
        self.hints.contains(&kind) || self.placeless.contains(&kind)
    }

    /// Whether metadata of this kind speaks of the memory that a result points to.
    pub fn is_of_pointee(&self, kind: u32) -> bool {
        self.of_pointee.contains(&kind)
    }

    /// Whether an attribute of a call or its callee is known to hold whatever memory is alive.
    pub fn is_timeless(&self, attribute: &Attribute) -> bool {
        attribute.position == Attribute::WHOLE || self.timeless.contains(&attribute.kind)
    }

    /// Whether `attribute` can be dropped.
    pub fn is_promise(&self, attribute: &Attribute) -> bool {
        let is_whole = attribute.position == Attribute::WHOLE;
        (if is_whole { &self.promised_of_functions } else { &self.promised_of_values })
            .contains(&attribute.kind)
    }
}
