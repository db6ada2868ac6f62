//! The state that orders effects, kept so that the order of independent reads and writes does not show.
//!
//! A write stays *pending* until an effect, a loop or a join of unlike states needs the whole state. A read
//! sees only the pending writes that may overlap it. Writes are committed by *layer*, which is one more than
//! that of the earlier writes that they may overlap, and within a layer by address (Foata's normal form).

use super::body::Place;
use super::vertices::{Operator, Vertices};
use crate::graph::Node;
use crate::id;
use crate::ids::IdVec;

/// The most writes that are pending at once. Each access is compared with all of them.
const WINDOW: usize = 32;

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

/// Orders the allocations that one body names, as another body would order its own.
pub type ObjectRank = (u32, u32);

struct Write {
    vertex: Node,
    place: Place,
    /// Its layer, allocation and offset.
    key: (u32, ObjectRank, i32),
    earlier: Option<Pending>,
    committed: Option<Node>,
}

/// The pending writes of all the states of one body.
#[derive(Default)]
pub struct Writes(IdVec<Pending, Write>);

impl Writes {
    fn pending(&self, state: State) -> impl Iterator<Item = &Write> {
        std::iter::successors(state.last, |&write| self.0[write].earlier).map(|write| &self.0[write])
    }

    /// The state after the write `vertex`.
    pub fn add(
        &mut self,
        vertices: &mut Vertices,
        state: State,
        vertex: Node,
        place: Place,
        rank: ObjectRank,
    ) -> State {
        let state =
            if self.pending(state).count() < WINDOW { state } else { self.commit(vertices, state).into() };
        let overlapping = self.pending(state).filter(|write| write.place.may_overlap(&place));
        let layer = overlapping.map(|write| write.key.0 + 1).max().unwrap_or(0);
        let key = (layer, rank, place.bytes.map_or(0, |bytes| bytes.1));
        let write = Write { vertex, place, key, earlier: state.last, committed: None };
        State { base: state.base, last: Some(self.0.push(write)) }
    }

    /// A state that agrees with `state` on `place`.
    pub fn view(&self, vertices: &mut Vertices, state: State, place: Place) -> Node {
        let mut seen: Vec<_> = self.pending(state).filter(|write| write.place.may_overlap(&place)).collect();
        if seen.is_empty() {
            return state.base;
        }
        seen.sort_by_key(|write| write.key);
        vertices
            .apply(Operator::Commit, std::iter::once(state.base).chain(seen.iter().map(|write| write.vertex)))
    }

    /// The whole of `state`, as one vertex.
    pub fn commit(&mut self, vertices: &mut Vertices, state: State) -> Node {
        let Some(last) = state.last else { return state.base };
        let whole = self.0[last].committed.unwrap_or_else(|| self.view(vertices, state, Place::ANYWHERE));
        *self.0[last].committed.insert(whole)
    }
}
