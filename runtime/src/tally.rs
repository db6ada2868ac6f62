//! How often each site ran. A site goes away with an unloaded library, so its count and its name are kept here.
//!
//! The tables start as zeros, and take memory only as far as they are used.

use core::fmt::{self, Display, Write};
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicU8, AtomicU64, AtomicUsize};

const MOST_TALLIES: usize = 1 << 18;
const NAME_BYTES: usize = 1 << 24;

static TALLIES: [Tally; MOST_TALLIES] = [const { Tally::new() }; MOST_TALLIES];
static NAMES: [AtomicU8; NAME_BYTES] = [const { AtomicU8::new(0) }; NAME_BYTES];
static TALLIES_USED: AtomicUsize = AtomicUsize::new(0);
static NAMES_USED: AtomicUsize = AtomicUsize::new(0);
static UNLISTED: AtomicU64 = AtomicU64::new(0);

pub struct Tally {
    executions: AtomicU64,
    name_start: AtomicUsize,
    name_end: AtomicUsize,
}

impl Tally {
    const fn new() -> Self {
        Self { executions: AtomicU64::new(0), name_start: AtomicUsize::new(0), name_end: AtomicUsize::new(0) }
    }

    pub fn executions(&self) -> u64 {
        self.executions.load(Relaxed)
    }

    pub fn name(&self) -> impl Iterator<Item = u8> {
        let end = self.name_end.load(Acquire);
        NAMES
            .get(self.name_start.load(Relaxed)..end)
            .unwrap_or_default()
            .iter()
            .map(|byte| byte.load(Relaxed))
    }
}

/// The number of a new tally. If there is no room, it lies beyond the table.
pub fn open(name: &impl Display) -> usize {
    let mut length = 0;
    let _ = write!(EachByte(|_| length += 1), "{name}");
    let Some(start) = reserve(&NAMES_USED, length, NAME_BYTES) else { return MOST_TALLIES };
    let Some(number) = reserve(&TALLIES_USED, 1, MOST_TALLIES) else { return MOST_TALLIES };
    let mut end = start;
    let append = |byte| {
        NAMES[end].store(byte, Relaxed);
        end += 1;
    };
    let _ = write!(EachByte(append), "{name}");
    TALLIES[number].name_start.store(start, Relaxed);
    TALLIES[number].name_end.store(end, Release);
    number
}

pub fn count(number: usize) {
    TALLIES.get(number).map_or(&UNLISTED, |tally| &tally.executions).fetch_add(1, Relaxed);
}

/// The tallies, the oldest first.
pub fn all() -> &'static [Tally] {
    &TALLIES[..TALLIES_USED.load(Relaxed)]
}

/// The executions of the sites that found no room.
pub fn unlisted() -> u64 {
    UNLISTED.load(Relaxed)
}

fn reserve(used: &AtomicUsize, wanted: usize, room: usize) -> Option<usize> {
    used.fetch_update(Relaxed, Relaxed, |used| (wanted <= room - used).then(|| used + wanted)).ok()
}

struct EachByte<F>(F);

impl<F: FnMut(u8)> Write for EachByte<F> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().for_each(&mut self.0);
        Ok(())
    }
}
