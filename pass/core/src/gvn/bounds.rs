//! Every bound on the solver's work. To reach one loses an equality, or a flag, and never makes a result wrong.

use std::cell::Cell;

use super::chaos::Chaos;

macro_rules! bounds {
    ($($bound:ident $name:literal $limit:literal $meaning:literal,)*) => {
        /// One bound.
        #[derive(Clone, Copy)]
        pub(crate) enum Bound {
            $(#[doc = $meaning] $bound,)*
        }

        const NAMES: &[&str] = &[$($name),*];
        const LIMITS: [u32; NAMES.len()] = [$($limit),*];
    };
}

bounds! {
    StepsAtLeast "steps-at-least" 50_000 "The steps that even the smallest function may spend on searches.",
    StepsPerItem "steps-per-item" 200 "The further steps for each value and operand.",
    FailedSweeps "failed-sweeps" 3 "The sweeps that may refute a guess before all guesses are dropped.",
    ScopedEntries "scoped-entries" 32 "The newest leaders or facts of a term that a look-up reads.",
    SwitchSlots "switch-slots" 256 "The slots of a switch that a search reads, or whose edges are split.",

    PhiDepth "phi-depth" 6 "The operations between a term and the φs that it is translated through.",
    DistributedDepth "distributed-depth" 64 "How deep a φ is distributed over its inputs' operations.",
    RegroupedParts "regrouped-parts" 6 "The parts of a sum or product that are regrouped.",
    StepsToObject "steps-to-object" 6 "The steps of address arithmetic that are undone to find an object.",
    UndefSearch "undef-search" 24 "The terms, and the values, read to show that no undef reaches a term.",

    FactChain "fact-chain" 16 "The facts that are followed from one term.",
    RebuiltTerms "rebuilt-terms" 48 "The terms that are built again for one equality.",
    BlocksAboveJoin "blocks-above-join" 4 "The blocks above a join whose facts are tried on its other edges.",
    FactsAtJoin "facts-at-join" 8 "The facts that are tried there.",
    Comparisons "comparisons" 6 "The earlier comparisons of an operand that are tried on a new one.",

    CandidateInputs "candidate-inputs" 4 "The inputs of a φ that are tried as the value of all the others.",
    JoinsAbove "joins-above" 3 "The joins above an operation at which it is looked for on each edge.",
    PhisOfJoin "phis-of-join" 64 "The φs of one join that a search reads.",
    GateBlocks "gate-blocks" 48 "The blocks that one gate may span.",
    GateNesting "gate-nesting" 3 "How deep in the inputs of a φ another φ becomes a gate.",

    WalkSteps "walk-steps" 2000 "The blocks and accesses that the walk from one read may pass.",
    WalkSuspects "walk-suspects" 200 "The writers that it may pass.",
    StepsBeforeQuestions "steps-before-questions" 24 "Its steps before it asks about each writer at once.",
    VisitsTested "visits-tested" 12 "Its nearest visits that are tested against what is known at the read.",
    TargetsPerBlock "targets-per-block" 4 "The addresses for which it searches one block.",
    CopiedAddressSteps "copied-address-steps" 3 "The steps of address arithmetic that are copied with a load.",

    GuessRounds "guess-rounds" 12 "The rounds in which the guesses about one loop nest must settle.",
    EvaluatedDepth "evaluated-depth" 150 "The deepest term that is evaluated under guesses.",
    BlocksAboveEdge "blocks-above-edge" 8 "The blocks above an edge that are searched for a branch that avoids it.",
    RelatedPhis "related-phis" 24 "The classes of φs in a header that are expressed by each other.",
    ComputedExpressions "computed-expressions" 32 "The computed expressions that are tried for one header.",

    TwinCandidates "twin-candidates" 4 "The earlier loops that are tried as the twin of one loop.",
    TwinSteps "twin-steps" 10_000 "The steps, besides one for every two values, without finding a twin.",
    TwinBlocks "twin-blocks" 80 "The blocks of a nest that may have a twin.",
    TwinValues "twin-values" 1000 "Its values.",
    TwinDepth "twin-depth" 200 "The deepest term that is compared between twins.",
    ExitTestTerms "exit-test-terms" 64 "The terms of an exit test that are read to find what it rests on.",
    BlocksBetweenTwins "blocks-between-twins" 250 "The blocks that may lie between the reads of two twins.",
    WritersBetweenTwins "writers-between-twins" 32 "The writers that may.",
    BlocksAfterTwin "blocks-after-twin" 12 "The blocks after a twin that are searched for φs.",

    MatchedPairs "matched-pairs" 200 "The pairs of operations whose flags are intersected for one rewrite.",
    PairsPerItem "pairs-per-item" 20 "The pairs for all rewrites together, for each value and operand.",
    TrustedValues "trusted-values" 24 "The values that keep their flags because their poison would be the victim's.",
    TrustedBranches "trusted-branches" 16 "The dominators whose conditions keep their flags.",
}

/// The bounds of one run of the solver, how often it reached each, and whether it heeds them.
#[doc(hidden)]
pub struct Bounds {
    limits: [u32; NAMES.len()],
    hits: [Cell<u32>; NAMES.len()],
    pub(crate) chaos: Chaos,
}

impl Default for Bounds {
    fn default() -> Self {
        Self { limits: LIMITS, hits: [const { Cell::new(0) }; NAMES.len()], chaos: Chaos::default() }
    }
}

impl Bounds {
    /// Bounds of which some are shrunk, for a solver that also guesses wrongly and ignores its cost rules.
    pub fn chaotic(seed: u64) -> Self {
        let chaos = Chaos::seeded(seed);
        let one_in = 2 << chaos.below(5).unwrap_or(0);
        let shrunk = |limit: u32| {
            let bits = chaos.below(limit.ilog2() as usize + 2)?;
            Some(limit.min(chaos.below(1 << bits)? as u32))
        };
        let limits =
            LIMITS.map(|limit| if chaos.strikes(one_in) { shrunk(limit).unwrap_or(0) } else { limit });
        Self { limits, chaos, ..Self::default() }
    }

    /// The name of each bound that was reached, and how often.
    pub fn reached(&self) -> impl Iterator<Item = (&'static str, u32)> {
        NAMES.iter().zip(&self.hits).map(|(&name, hits)| (name, hits.get())).filter(|entry| entry.1 > 0)
    }

    #[inline]
    pub(crate) fn limit(&self, bound: Bound) -> usize {
        self.limits[bound as usize] as usize
    }

    /// Whether `amount` is within `bound`.
    #[inline]
    pub(crate) fn allow(&self, bound: Bound, amount: usize) -> bool {
        amount <= self.limit(bound) || {
            self.reach(bound);
            false
        }
    }

    /// As many of `items` as `bound` allows.
    #[inline]
    pub(crate) fn take<T>(&self, bound: Bound, items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
        (1..).zip(items).map_while(move |(count, item)| self.allow(bound, count).then_some(item))
    }

    #[cold]
    fn reach(&self, bound: Bound) {
        let hits = &self.hits[bound as usize];
        hits.set(hits.get().saturating_add(1));
    }
}
