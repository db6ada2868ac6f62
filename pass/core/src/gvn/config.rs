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

/// The settings of one run.
#[derive(Clone, Copy, Debug)]
pub struct Config {
    /// Which algorithms run.
    pub level: Level,
    /// Whether loads and stores are numbered. Only [`Level::Full`] does so.
    pub memory: bool,
    /// Whether an instruction may be inserted on the one edge that lacks it.
    pub pre: bool,
    /// Whether the plan comes with its [`Evidence`](super::Evidence).
    pub explain: bool,
}
