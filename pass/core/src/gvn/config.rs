//! What value numbering is asked to do.

/// Which algorithms run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// The partition refinement of Alpern, Wegman and Zadeck alone.
    Awz,
    /// That, with the φ normalisation of Rüthing, Knoop and Steffen.
    Rks,
    /// Everything.
    Full,
}
