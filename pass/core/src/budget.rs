//! A bound on work, counted in steps so that no result depends on the clock.

/// The steps that an algorithm may still take.
#[derive(Clone, Debug)]
pub struct Budget {
    left: u64,
    ran_out: bool,
}

impl Budget {
    /// A budget of `steps` steps.
    pub fn new(steps: u64) -> Self {
        Self { left: steps, ran_out: false }
    }

    /// A budget that no input exhausts.
    pub fn unlimited() -> Self {
        Self::new(u64::MAX)
    }

    /// Takes `steps` steps, or returns false, now and from now on, if too few are left.
    #[inline]
    #[must_use]
    pub fn spend(&mut self, steps: usize) -> bool {
        match self.left.checked_sub(steps as u64) {
            Some(left) => self.left = left,
            None => *self = Self { left: 0, ran_out: true },
        }
        !self.ran_out
    }

    /// The steps that are left.
    pub fn left(&self) -> u64 {
        self.left
    }

    /// Whether some step was refused.
    pub fn ran_out(&self) -> bool {
        self.ran_out
    }
}
