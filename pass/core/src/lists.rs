//! One list for each id, all in one array.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use crate::ids::{Id, make_room, span};

/// Lists of `T`, one for each id `I`. Only the last list can grow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lists<I, T> {
    /// List `i` is `items[starts[i]..starts[i + 1]]`.
    starts: Vec<u32>,
    items: Vec<T>,
    id: PhantomData<I>,
}

impl<I: Id, T> Lists<I, T> {
    /// No lists yet, with room for `lists` lists of `items` items in all.
    pub fn with_capacity(lists: usize, items: usize) -> Self {
        let mut starts = Vec::with_capacity(lists + 1);
        starts.push(0);
        Self { starts, items: Vec::with_capacity(items), id: PhantomData }
    }

    /// Sorts `pairs` into `count` lists by their first part, in linear time, keeping their order.
    pub fn grouped(count: usize, pairs: impl Iterator<Item = (I, T)> + Clone) -> Self
    where
        T: Copy,
    {
        let mut starts = vec![0u32; count + 2];
        pairs.clone().for_each(|(list, _)| starts[list.index() + 2] += 1);
        for list in 2..starts.len() {
            starts[list] += starts[list - 1];
        }
        let total = starts[count + 1] as usize;
        let mut items = pairs.clone().next().map_or(Vec::new(), |(_, item)| vec![item; total]);
        pairs.for_each(|(list, item)| {
            let next = &mut starts[list.index() + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        starts.pop();
        Self { starts, items, id: PhantomData }
    }

    /// Appends a list and returns its id.
    #[inline]
    pub fn push(&mut self, list: impl IntoIterator<Item = T>) -> I {
        let list = list.into_iter();
        make_room(&mut self.items, list.size_hint().0);
        make_room(&mut self.starts, 1);
        self.items.extend(list);
        self.starts.push(self.items.len() as u32);
        I::new(self.len() - 1)
    }

    /// As [`push`](Self::push), and faster for the few items of most operations.
    #[inline]
    pub(crate) fn push_slice(&mut self, list: &[T])
    where
        T: Copy,
    {
        make_room(&mut self.items, list.len());
        match *list {
            [] => {}
            [only] => self.items.push(only),
            [first, second] => self.items.extend_from_slice(&[first, second]),
            _ => self.items.extend_from_slice(list),
        }
        make_room(&mut self.starts, 1);
        self.starts.push(self.items.len() as u32);
    }

    /// Drops the lists from position `len` on.
    pub fn truncate(&mut self, len: usize) {
        self.starts.truncate(len + 1);
        self.items.truncate(self.starts[self.len()] as usize);
    }

    /// The number of lists.
    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether there is no list.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The id of every list, in order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + ExactSizeIterator + Clone + use<I, T> {
        span(0..self.len())
    }

    /// Where the list of `id` lies in [`items`](Self::items).
    #[inline]
    pub fn range(&self, id: I) -> std::ops::Range<usize> {
        self.starts[id.index()] as usize..self.starts[id.index() + 1] as usize
    }

    /// The items of all lists, one list after another.
    #[inline]
    pub fn items(&self) -> &[T] {
        &self.items
    }
}

impl<I: Id, T> Default for Lists<I, T> {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl<I: Id, T> Index<I> for Lists<I, T> {
    type Output = [T];

    #[inline]
    fn index(&self, id: I) -> &[T] {
        &self.items[self.range(id)]
    }
}

impl<I: Id, T> IndexMut<I> for Lists<I, T> {
    #[inline]
    fn index_mut(&mut self, id: I) -> &mut [T] {
        let range = self.range(id);
        &mut self.items[range]
    }
}
