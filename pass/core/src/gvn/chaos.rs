//! Seeded bad decisions, for testing. No result may depend on a guess, a cost rule or a bound being sensible, and
//! the paths that a sensible solver seldom takes are where faults hide.

use std::cell::Cell;

/// A source of bad decisions. The default makes none.
#[derive(Default)]
pub(crate) struct Chaos(Option<Cell<u64>>);

impl Chaos {
    pub fn seeded(seed: u64) -> Self {
        Self(Some(Cell::new(seed)))
    }

    #[inline]
    pub fn is_on(&self) -> bool {
        self.0.is_some()
    }

    /// A random number below `limit`, by SplitMix64; none if chaos is off or `limit` is zero.
    pub fn below(&self, limit: usize) -> Option<usize> {
        let state = self.0.as_ref()?;
        state.set(state.get().wrapping_add(0x9e37_79b9_7f4a_7c15));
        let mut bits = state.get();
        bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (bits ^ bits >> 31).checked_rem(limit as u64).map(|number| number as usize)
    }

    /// True once in `times` on average, and never if chaos is off.
    #[inline]
    pub fn strikes(&self, times: usize) -> bool {
        self.is_on() && self.below(times) == Some(0)
    }

    /// What a cost rule says of some work. Chaos does half of the work that does not pay, and shuns a little that does.
    #[inline]
    pub fn pays(&self, by_rule: bool) -> bool {
        by_rule != self.strikes(if by_rule { 16 } else { 2 })
    }
}
