//! Strong components, by Tarjan's algorithm without recursion.

use crate::id;
use crate::ids::{Id, IdVec, span};
use crate::lists::Lists;

id! {
    pub struct Component;
}

const UNSEEN: u32 = 0;
const DONE: u32 = u32::MAX;

/// The strong components of a graph of `count` nodes. Each comes after all those that it has `edges` to.
pub fn components<I: Id, Edges: Iterator<Item = I>>(
    count: usize,
    edges: impl Fn(I) -> Edges,
) -> Lists<Component, I> {
    let mut found = Lists::with_capacity(count, count);
    // For a node on `open`, the lowest place on it, counted from one, that the node is known to reach.
    let mut lowest: IdVec<I, u32> = IdVec::filled(count, UNSEEN);
    let (mut open, mut path) = (Vec::new(), Vec::new());
    for root in span::<I>(0..count) {
        let mut entering = (lowest[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                lowest[node] = open.len() as u32;
                path.push((node, open.len(), edges(node).peekable()));
            }
            let Some((node, place, rest)) = path.last_mut() else { break };
            match rest.peek() {
                Some(&next) if lowest[next] == UNSEEN => entering = Some(next),
                Some(&next) => {
                    lowest[*node] = lowest[*node].min(lowest[next]);
                    rest.next();
                }
                None => {
                    if lowest[*node] as usize == *place {
                        found.push(open.drain(*place - 1..).inspect(|&member| lowest[member] = DONE));
                    }
                    path.pop();
                }
            }
        }
    }
    found
}
