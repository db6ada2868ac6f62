//! Depth-first orders and dominators of a directed graph.
//!
//! **Terms.** `a` *dominates* `b` when every path from the entry to `b` passes through `a`. Nodes that the
//! entry does not reach are in no order and have no dominator.
//!
//! **Cost.** Lengauer and Tarjan's algorithm with simple path compression: O(e log n), without recursion.

use crate::ids::{Id, IdVec};
use crate::lists::Lists;

const NONE: u32 = u32::MAX;

/// One depth-first search. Vectors named by *number* are indexed by position in the preorder.
struct Search<B> {
    preorder: Vec<B>,
    postorder: Vec<B>,
    number: IdVec<B, u32>,
    parent_by_number: Vec<u32>,
}

impl<B: Id> Search<B> {
    /// Visits the last successor first, so that a reverse postorder has the first successor first.
    fn new(successors: &Lists<B, B>, entry: B) -> Self {
        let count = successors.len();
        let mut search = Self {
            preorder: Vec::with_capacity(count),
            postorder: Vec::with_capacity(count),
            number: IdVec::filled(count, NONE),
            parent_by_number: Vec::with_capacity(count),
        };
        search.reach(entry, 0);
        let mut path = vec![(entry, successors[entry].iter())];
        while let Some((node, rest)) = path.last_mut() {
            match rest.next_back() {
                Some(&next) if search.number[next] == NONE => {
                    search.reach(next, search.number[*node]);
                    path.push((next, successors[next].iter()));
                }
                Some(_) => {}
                None => {
                    search.postorder.push(*node);
                    path.pop();
                }
            }
        }
        search
    }

    fn reach(&mut self, node: B, parent: u32) {
        self.number[node] = self.preorder.len() as u32;
        self.preorder.push(node);
        self.parent_by_number.push(parent);
    }
}

/// The nodes that `entry` reaches, each before its successors except along edges that close a cycle.
pub fn reverse_postorder<B: Id>(successors: &Lists<B, B>, entry: B) -> Vec<B> {
    let mut order = Search::new(successors, entry).postorder;
    order.reverse();
    order
}

/// The closest strict dominator of each node; none for `entry` and for nodes that it does not reach.
pub fn immediate_dominators<B: Id>(successors: &Lists<B, B>, entry: B) -> IdVec<B, Option<B>> {
    dominators_and_postorder(successors, entry).0
}

pub(crate) fn dominators_and_postorder<B: Id>(
    successors: &Lists<B, B>,
    entry: B,
) -> (IdVec<B, Option<B>>, Vec<B>) {
    let search = Search::new(successors, entry);
    let edges = search.preorder.iter().flat_map(|&from| successors[from].iter().map(move |&to| (to, from)));
    let predecessors = Lists::grouped(successors.len(), edges);
    let mut forest = Forest::new(&search.parent_by_number);
    for node in (1..search.preorder.len() as u32).rev() {
        let sources = predecessors[search.preorder[node as usize]].iter();
        forest.link(node, search.parent_by_number[node as usize], sources.map(|&from| search.number[from]));
    }
    let mut dominators = IdVec::filled(successors.len(), None);
    for node in 1..search.preorder.len() {
        dominators[search.preorder[node]] = Some(search.preorder[forest.settle(node) as usize]);
    }
    (dominators, search.postorder)
}

#[derive(Clone, Copy)]
struct Vertex {
    ancestor: u32,
    /// The vertex of least semidominator on the compressed path up to `ancestor`.
    best: u32,
    semidominator: u32,
    dominator: u32,
    /// The first of the vertices whose semidominator this is, and this vertex's successor in such a list.
    bucket: u32,
    next_in_bucket: u32,
}

/// The search tree, linked from the highest number down.
struct Forest {
    vertices: Vec<Vertex>,
    lowest_linked: u32,
    path: Vec<u32>,
}

impl Forest {
    fn new(parents: &[u32]) -> Self {
        let vertex = |(number, &parent)| Vertex {
            ancestor: parent,
            best: number,
            semidominator: number,
            dominator: parent,
            bucket: NONE,
            next_in_bucket: NONE,
        };
        Self { vertices: (0..).zip(parents).map(vertex).collect(), lowest_linked: NONE, path: Vec::new() }
    }

    fn at(&mut self, number: u32) -> &mut Vertex {
        &mut self.vertices[number as usize]
    }

    fn link(&mut self, node: u32, parent: u32, predecessors: impl Iterator<Item = u32>) {
        let mut semidominator = parent;
        for from in predecessors {
            let best = self.best_above(from);
            semidominator = semidominator.min(self.at(best).semidominator);
        }
        self.at(node).semidominator = semidominator;
        self.at(node).next_in_bucket = std::mem::replace(&mut self.at(semidominator).bucket, node);
        self.lowest_linked = node;
        let mut waiting = std::mem::replace(&mut self.at(parent).bucket, NONE);
        while waiting != NONE {
            let best = self.best_above(waiting);
            self.at(waiting).dominator = if self.at(best).semidominator < parent { best } else { parent };
            waiting = self.at(waiting).next_in_bucket;
        }
    }

    /// The linked ancestor of `node` with the least semidominator.
    fn best_above(&mut self, node: u32) -> u32 {
        if node < self.lowest_linked {
            return node;
        }
        let mut top = node;
        while self.at(top).ancestor >= self.lowest_linked {
            self.path.push(top);
            top = self.at(top).ancestor;
        }
        while let Some(below) = self.path.pop() {
            let (above, own_best) = (*self.at(top), self.at(below).best);
            if self.at(above.best).semidominator < self.at(own_best).semidominator {
                self.at(below).best = above.best;
            }
            self.at(below).ancestor = above.ancestor;
            top = below;
        }
        self.at(node).best
    }

    /// The immediate dominator of `node`, once those of all lower numbers are settled.
    fn settle(&mut self, node: usize) -> u32 {
        let Vertex { dominator, semidominator, .. } = self.vertices[node];
        if dominator != semidominator {
            self.vertices[node].dominator = self.at(dominator).dominator;
        }
        self.vertices[node].dominator
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ids::span;

    crate::id! { struct N; }

    fn reached_without(successors: &Lists<N, N>, removed: Option<N>) -> IdVec<N, bool> {
        let mut reached = IdVec::filled(successors.len(), false);
        let mut work = vec![N::new(0)];
        while let Some(node) = work.pop() {
            if Some(node) != removed && !std::mem::replace(&mut reached[node], true) {
                work.extend(&successors[node]);
            }
        }
        reached
    }

    #[test]
    fn dominators_are_the_nodes_whose_removal_cuts_off() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let count = random.usize(1..14);
            let mut successors = Lists::default();
            for _ in 0..count {
                let targets: Vec<N> =
                    (0..random.usize(0..4)).map(|_| N::new(random.usize(..count))).collect();
                successors.push(targets);
            }
            let dominators = immediate_dominators(&successors, N::new(0));
            let reached = reached_without(&successors, None);
            for above in span::<N>(0..count) {
                let still_reached = reached_without(&successors, Some(above));
                for below in span::<N>(0..count).filter(|&below| reached[below]) {
                    let in_chain = std::iter::successors(Some(below), |&n| dominators[n]).any(|n| n == above);
                    assert_eq!(in_chain, !still_reached[below], "{successors:?}");
                }
            }
        }
    }
}
