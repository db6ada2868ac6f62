//! What each kind of metadata and attribute means: the one table by which any pass keeps, drops or compares them.
//!
//! **Invariant.** Only what is listed here is ever taken to be harmless. Metadata that is not listed may be dropped,
//! as LLVM allows of all, but is never kept for a value that lacked it. An attribute that is not listed may be part
//! of a convention, so it is never dropped, and sets its call apart from those without it.
//!
//! Flags need no list: LLVM allows each to be dropped, and none is kept unless both sides have it.

/// What an annotation says of its instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// Nothing that bears on behaviour.
    Hint,
    /// It is undefined to run the instruction if this is false. That holds of it wherever its result is then used.
    Precondition,
    /// As `Precondition`, and about which other accesses may touch the same bytes.
    AliasTag,
    /// As `AliasTag`, and it names those accesses through a node that each function has of its own.
    Scope,
    /// The result or argument is poison if this is false, which `noundef` beside it makes undefined.
    Poison,
    /// It binds what is later done with the result or an operand, or loosens the result.
    Licence,
    /// The operation is another without it.
    Essential,
    /// Not listed.
    Unknown,
}

use Meaning::*;

/// Names, by their meanings.
pub struct Table(&'static [(Meaning, &'static [&'static str])]);

pub const METADATA: Table = Table(&[
    (Hint, &["DIAssignID", "annotation", "dbg", "heapallocsite", "prof", "srcloc", "unpredictable"]),
    (
        Precondition,
        &[
            "callees",
            "dereferenceable",
            "dereferenceable_or_null",
            "invariant.group",
            "invariant.load",
            "noundef",
        ],
    ),
    (AliasTag, &["noalias.addrspace", "tbaa", "tbaa.struct"]),
    (Scope, &["alias.scope", "llvm.access.group", "llvm.mem.parallel_loop_access", "noalias"]),
    (Poison, &["align", "nofpclass", "nonnull", "range"]),
    (Licence, &["captures", "fpmath"]),
    (Essential, &["llvm.preserve.access.index"]),
]);

/// The attributes of an argument or a result. Not `align`, whose meaning depends on where it stands: a convention may
/// rest on it, and some intrinsics assume more without it.
pub const VALUE_ATTRIBUTES: Table = Table(&[
    (
        Precondition,
        &[
            "dereferenceable",
            "dereferenceable_or_null",
            "nofree",
            "noundef",
            "readnone",
            "readonly",
            "writable",
            "writeonly",
        ],
    ),
    (Poison, &["nofpclass", "nonnull", "range"]),
    (Licence, &["captures", "dead_on_return", "dead_on_unwind", "initializes", "noalias", "nocapture"]),
]);

/// The attributes of a call or function as a whole.
pub const FUNCTION_ATTRIBUTES: Table = Table(&[
    (Hint, &["cold", "hot", "inlinehint"]),
    (
        Precondition,
        &[
            "memory",
            "mustprogress",
            "nocallback",
            "nofree",
            "norecurse",
            "nosync",
            "nounwind",
            "speculatable",
            "willreturn",
        ],
    ),
]);

impl Table {
    pub fn meaning(&self, name: &str) -> Meaning {
        self.0.iter().find(|row| row.1.contains(&name)).map_or(Unknown, |row| row.0)
    }

    /// The names that have one of `meanings`.
    pub fn names(&self, meanings: &[Meaning]) -> impl Iterator<Item = &'static str> {
        self.0.iter().filter(|row| meanings.contains(&row.0)).flat_map(|row| row.1).copied()
    }
}
