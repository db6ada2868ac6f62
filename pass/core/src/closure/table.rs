//! A signature table with no hashing: an array of rows, each a digital search tree.
//!
//! A search turns left or right by one bit of the key at each entry, so it passes at most 64 entries, whatever
//! the keys and their order, and nothing is ever rebalanced. Most rows hold one or two.

use crate::id;
use crate::ids::IdVec;

id! {
    struct Slot;
}

#[derive(Clone, Debug)]
struct Entry<T> {
    key: [u32; 2],
    value: T,
    children: [Option<Slot>; 2],
}

/// A map from a row number and two more integers to `T`.
#[derive(Clone, Debug)]
pub(super) struct Table<T> {
    rows: Vec<Option<Slot>>,
    entries: IdVec<Slot, Entry<T>>,
}

impl<T: Copy> Table<T> {
    /// An empty table with room for `capacity` rows and entries.
    pub fn with_capacity(capacity: usize) -> Self {
        Self { rows: vec![None; capacity], entries: IdVec::with_capacity(capacity) }
    }

    /// The value under `row` and `key`, which becomes `value` if there was none.
    #[inline]
    pub fn get_or_insert(&mut self, row: usize, key: [u32; 2], value: T) -> T {
        if row >= self.rows.len() {
            self.rows.resize(2 * row + 1, None);
        }
        // The first turns depend on both parts, and no two keys share all their turns.
        let mut turns = u64::from(key[0]) << 32 | u64::from(key[0] ^ key[1]);
        let free = self.entries.next_id();
        let mut slot = *self.rows[row].get_or_insert(free);
        while slot != free {
            let entry = &mut self.entries[slot];
            if entry.key == key {
                return entry.value;
            }
            slot = *entry.children[turns as usize & 1].get_or_insert(free);
            turns >>= 1;
        }
        self.entries.push(Entry { key, value, children: [None; 2] });
        value
    }
}
