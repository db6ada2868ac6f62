//! Multiset discrimination: finding duplicates with neither hashing nor sorting (Cai and Paige, *Using multiset
//! discrimination to solve language processing problems without hashing*, 1995).
//!
//! A *key* is a small integer. The *directory* has a slot for each key, and every slot is zero between calls,
//! so a call visits only the slots of its own keys: its cost is linear in what it is handed, once the directory
//! has grown to the largest key. Sequences are split one position at a time, and each is read only as far as
//! tells it from all others. Constants are sequences of bytes, and a [`dag`] is sequences, one height at a time.
//!
//! ```
//! use congruent_core::discriminate::Discriminator;
//!
//! let mut words = ["to", "be", "or", "not", "to", "be"];
//! let mut discriminator = Discriminator::default();
//! let sizes: Vec<_> = discriminator.constants(&mut words, |word| word).map(|same| same.len()).collect();
//! assert_eq!(words, ["to", "to", "be", "be", "or", "not"]);
//! assert_eq!(sizes, [2, 2, 1, 1]);
//! ```

mod dag;

use std::ops::Range;

pub use dag::dag;
pub(crate) use dag::dag_with;

use crate::graph::Graph;

/// The directory slot of a sequence that has ended. Key `k` has slot `k + 1`.
const END: u32 = 0;

/// Groups equal items. Keep one for many calls: it reuses its space.
///
/// Each method reorders the items so that equal ones are adjacent, and returns the groups from left to right.
/// Within a group, items keep their order.
#[derive(Clone, Debug)]
pub struct Discriminator<T> {
    directory: Vec<u32>,
    /// The slots in use, in order of first use.
    used: Vec<u32>,
    /// The items being split, each with its slot.
    slotted: Vec<(u32, T)>,
    /// Runs still to split, leftmost last, each with the position to look at; `None` if it is a group already.
    unsolved: Vec<(Range<u32>, Option<u32>)>,
    /// Where each group ends.
    ends: Vec<u32>,
}

impl<T> Default for Discriminator<T> {
    fn default() -> Self {
        Self { directory: vec![], used: vec![], slotted: vec![], unsolved: vec![], ends: vec![] }
    }
}

impl<T: Copy> Discriminator<T> {
    /// One that will not need to grow on a small graph, where growing would be most of the work.
    pub(crate) fn for_graph(graph: &Graph) -> Self {
        let room = graph.len().min(256);
        Self {
            directory: vec![0; graph.len().max(graph.label_bound()) + 2],
            used: Vec::with_capacity(room),
            slotted: Vec::with_capacity(room),
            unsolved: Vec::with_capacity(room),
            ends: Vec::with_capacity(room),
        }
    }

    /// Groups `items` by `key`, in the order in which the keys first occur.
    pub fn items<'a, Key: Fn(T) -> u32>(
        &'a mut self,
        items: &'a mut [T],
        key: Key,
    ) -> impl Iterator<Item = &'a [T]> + use<'a, T, Key> {
        self.ends.clear();
        self.split(items, |item| key(item) + 1);
        self.ends.extend(self.used.iter().map(|&slot| std::mem::take(&mut self.directory[slot as usize])));
        groups(&self.ends, items)
    }

    /// Groups `items` by their sequences of keys. `key(item, position)` is `None` at the sequence's end.
    pub fn sequences<'a, Key: Fn(T, usize) -> Option<u32>>(
        &'a mut self,
        items: &'a mut [T],
        key: Key,
    ) -> impl Iterator<Item = &'a [T]> + use<'a, T, Key> {
        self.group_sequences(items, key);
        groups(&self.ends, items)
    }

    /// Groups `items` by their `bytes`: a string's, or an integer's `to_le_bytes()`.
    pub fn constants<'a, Bytes: AsRef<[u8]>, Key: Fn(T) -> Bytes>(
        &'a mut self,
        items: &'a mut [T],
        bytes: Key,
    ) -> impl Iterator<Item = &'a [T]> + use<'a, T, Bytes, Key> {
        self.sequences(items, move |item, position| {
            bytes(item).as_ref().get(position).map(|&byte| byte.into())
        })
    }

    fn group_sequences(&mut self, items: &mut [T], key: impl Fn(T, usize) -> Option<u32>) {
        self.ends.clear();
        let mut next = (!items.is_empty()).then_some((0..items.len() as u32, Some(0)));
        while let Some((run, position)) = next {
            match (&mut items[run.start as usize..run.end as usize], position) {
                (_, None) | ([_], _) => self.ends.push(run.end),
                (&mut [a, b], Some(position)) => {
                    let mut pairs = (position as usize..).map(|at| (key(a, at), key(b, at)));
                    if pairs.find(|(a, b)| a != b || a.is_none()) != Some((None, None)) {
                        self.ends.push(run.start + 1);
                    }
                    self.ends.push(run.end);
                }
                (items, Some(position)) => {
                    self.split(items, |item| key(item, position as usize).map_or(END, |key| key + 1));
                    self.queue_parts(run.start, position + 1);
                }
            }
            next = self.unsolved.pop();
        }
    }

    /// Groups `items` by `slot`, and leaves in each used slot the end of its group, for the caller to take.
    fn split(&mut self, items: &mut [T], slot: impl Fn(T) -> u32) {
        self.used.clear();
        self.slotted.clear();
        self.slotted.extend(items.iter().map(|&item| (slot(item), item)));
        for &(slot, _) in &self.slotted {
            if slot as usize >= self.directory.len() {
                self.directory.resize((slot as usize + 1).next_multiple_of(64), 0);
            }
            let count = &mut self.directory[slot as usize];
            if *count == 0 {
                self.used.push(slot);
            }
            *count += 1;
        }
        if self.used.len() == 1 {
            return;
        }
        let mut start = 0;
        for &slot in &self.used {
            start += std::mem::replace(&mut self.directory[slot as usize], start);
        }
        for &(slot, item) in &self.slotted {
            let next = &mut self.directory[slot as usize];
            items[*next as usize] = item;
            *next += 1;
        }
    }

    /// Queues the groups of the run that was just split and began at `offset`.
    fn queue_parts(&mut self, offset: u32, position: u32) {
        while let Some(slot) = self.used.pop() {
            let start = self.used.last().map_or(0, |&before| self.directory[before as usize]);
            let end = std::mem::take(&mut self.directory[slot as usize]);
            self.unsolved.push((offset + start..offset + end, (slot != END).then_some(position)));
        }
    }
}

fn groups<'a, T>(ends: &'a [u32], items: &'a [T]) -> impl Iterator<Item = &'a [T]> {
    let mut start = 0;
    ends.iter().map(move |&end| &items[std::mem::replace(&mut start, end as usize)..end as usize])
}
