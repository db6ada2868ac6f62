//! The state that orders effects, kept so that the order of independent reads and writes does not show.
//!
//! A write stays *pending* until an effect needs the whole state. A read sees only the pending writes that may
//! overlap it. Writes are committed by *layer*, which is one more than that of the earlier writes that they may
//! overlap, and within a layer by address (Foata's normal form). A branch or a loop that only writes becomes
//! one pending write, with all the places of its own.

use std::ops::Range;

use super::body::Place;
use super::vertices::{Operator, Vertices};
use crate::graph::Node;
use crate::id;
use crate::ids::IdVec;

/// How many writes may be pending, and how many places one may have. Each access is compared with them all.
pub const WINDOW: usize = 32;

id! {
    struct Pending;
}

/// Memory and the outside world at some point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct State {
    /// The state before the pending writes.
    pub base: Node,
    last: Option<Pending>,
}

impl From<Node> for State {
    fn from(base: Node) -> Self {
        Self { base, last: None }
    }
}

/// A place, and where it comes in an order that another body would give its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Target {
    pub place: Place,
    pub rank: (u32, u32, i32),
}

/// The value of a store, and the label of the loads that would yield it.
#[derive(Clone, Copy)]
pub struct Stored {
    pub content: u32,
    pub value: Node,
}

struct Write {
    /// What it does to any memory.
    vertex: Node,
    targets: Range<usize>,
    stored: Option<Stored>,
    /// Its layer and its least rank.
    key: (u32, Option<(u32, u32, i32)>),
    earlier: Option<Pending>,
    /// How many are pending with it.
    count: usize,
    committed: Option<Node>,
}

/// The pending writes of all the states of one body.
#[derive(Default)]
pub struct Writes {
    all: IdVec<Pending, Write>,
    targets: Vec<Target>,
}

impl Writes {
    /// The latest first.
    fn pending(&self, state: State) -> impl Iterator<Item = &Write> {
        std::iter::successors(state.last, |&write| self.all[write].earlier).map(|write| &self.all[write])
    }

    fn since(&self, state: State, earlier: State) -> impl Iterator<Item = &Write> {
        self.pending(state).take(self.count(state) - self.count(earlier))
    }

    fn overlaps(&self, write: &Write, place: &Place) -> bool {
        self.targets[write.targets.clone()].iter().any(|target| target.place.may_overlap(place))
    }

    pub fn count(&self, state: State) -> usize {
        state.last.map_or(0, |write| self.all[write].count)
    }

    /// The state after the write `vertex`.
    pub fn add(&mut self, state: State, vertex: Node, targets: &[Target], stored: Option<Stored>) -> State {
        let is_below = |write: &&Write| targets.iter().any(|target| self.overlaps(write, &target.place));
        let layer = self.pending(state).filter(is_below).map(|write| write.key.0 + 1).max().unwrap_or(0);
        let write = Write {
            vertex,
            targets: self.targets.len()..self.targets.len() + targets.len(),
            stored,
            key: (layer, targets.iter().map(|target| target.rank).min()),
            earlier: state.last,
            count: self.count(state) + 1,
            committed: None,
        };
        self.targets.extend(targets);
        State { base: state.base, last: Some(self.all.push(write)) }
    }

    /// The latest state that both go back to by pending writes alone.
    pub fn ancestor(&self, mut one: State, mut other: State) -> Option<State> {
        (one.base == other.base).then_some(())?;
        while one != other {
            let later = if self.count(one) > self.count(other) { &mut one } else { &mut other };
            later.last = self.all[later.last?].earlier;
        }
        Some(one)
    }

    /// The places written between `ancestor` and any of `states`.
    pub fn targets_since(&self, states: &[State], ancestor: State) -> Vec<Target> {
        let mut targets = Vec::new();
        for write in states.iter().flat_map(|&state| self.since(state, ancestor)) {
            for &target in &self.targets[write.targets.clone()] {
                if targets.len() == WINDOW {
                    return vec![Target { place: Place::ANYWHERE, ..target }];
                }
                if !targets.contains(&target) {
                    targets.push(target);
                }
            }
        }
        targets
    }

    /// The writes between `ancestor` and `state`, as one.
    pub fn batch(&self, vertices: &mut Vertices, state: State, ancestor: State) -> Node {
        vertices.apply(Operator::Batch, in_order(self.since(state, ancestor)))
    }

    /// What a load of `content` from `place` yields, if a pending store tells.
    pub fn recall(&self, state: State, place: Place, content: u32) -> Option<Node> {
        let latest = self.pending(state).find(|write| self.overlaps(write, &place))?;
        let stored = latest.stored.filter(|stored| stored.content == content)?;
        (place.bytes? == self.targets[latest.targets.start].place.bytes?).then_some(stored.value)
    }

    /// A state that agrees with `state` on `place`.
    pub fn view(&self, vertices: &mut Vertices, state: State, place: Place) -> Node {
        let mut seen = in_order(self.pending(state).filter(|write| self.overlaps(write, &place))).peekable();
        if seen.peek().is_none() {
            return state.base;
        }
        vertices.apply(Operator::Commit, std::iter::once(state.base).chain(seen))
    }

    /// The whole of `state`, as one vertex.
    pub fn commit(&mut self, vertices: &mut Vertices, state: State) -> Node {
        let Some(last) = state.last else { return state.base };
        let whole = self.all[last].committed.unwrap_or_else(|| self.view(vertices, state, Place::ANYWHERE));
        *self.all[last].committed.insert(whole)
    }
}

fn in_order<'a>(writes: impl Iterator<Item = &'a Write>) -> impl Iterator<Item = Node> {
    let mut writes: Vec<_> = writes.collect();
    writes.sort_by_key(|write| write.key);
    writes.into_iter().map(|write| write.vertex)
}
