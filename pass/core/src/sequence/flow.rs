//! The shape of a body's control flow: an order of its blocks and edges, its loops, and its levels.
//!
//! A loop is named by its header. A *level* is one iteration of a loop, or the body outside all loops: an
//! acyclic graph whose *sites* are blocks and whole inner loops.

use super::body::{Block, Body, Edge, Kind, Statement};
use super::state::WINDOW;
use crate::dominators::immediate_dominators;
use crate::id;
use crate::ids::{Id, IdVec, span};
use crate::lists::Lists;

/// Leaving a loop costs a vertex for each level that is left, so deeper nests are taken as irreducible.
const DEEPEST_NEST: u32 = 64;

/// An edge, as its target sees it.
#[derive(Clone, Copy)]
pub struct Arrival {
    pub from: Block,
    pub edge: Edge,
}

/// One depth-first search, whose result does not depend on how the blocks are numbered.
pub struct Order {
    /// The reachable blocks, in reverse postorder.
    pub blocks: Vec<Block>,
    /// The position of each in `blocks`.
    pub ranks: IdVec<Block, u32>,
    /// The edges into each, as the search met them. An empty block on an edge does not change that order.
    pub arrivals: Lists<Block, Arrival>,
}

impl Order {
    pub fn new(body: &Body) -> Self {
        let count = body.edges.len();
        let mut seen = IdVec::filled(count, false);
        let (mut blocks, mut met) = (Vec::with_capacity(count), Vec::with_capacity(body.edges.items().len()));
        let mut path = vec![(Body::entry(), body.edges[Body::entry()].iter())];
        while let Some((from, edges)) = path.last_mut() {
            let Some(&edge) = edges.next() else {
                blocks.push(*from);
                path.pop();
                continue;
            };
            met.push((edge.target, Arrival { from: *from, edge }));
            if !std::mem::replace(&mut seen[edge.target], true) {
                path.push((edge.target, body.edges[edge.target].iter()));
            }
        }
        blocks.reverse();
        let mut ranks = IdVec::filled(count, u32::MAX);
        (0..).zip(&blocks).for_each(|(rank, &block)| ranks[block] = rank);
        Self { blocks, ranks, arrivals: Lists::grouped(count, met.iter().copied()) }
    }

    pub fn goes_back(&self, arrival: &Arrival) -> bool {
        self.ranks[arrival.edge.target] <= self.ranks[arrival.from]
    }

    /// The edges into `block` that close a cycle, or those that do not.
    pub fn arrivals(&self, block: Block, back: bool) -> impl Iterator<Item = Arrival> + Clone {
        self.arrivals[block].iter().copied().filter(move |arrival| self.goes_back(arrival) == back)
    }
}

/// What is known of a loop.
#[derive(Clone, Default)]
pub struct Loop {
    pub parent: Option<Block>,
    /// 1 for an outermost loop.
    pub depth: u32,
    pub must_progress: bool,
    /// Its writes, unless they are many or it has effects. To run for ever is an effect.
    pub writes: Option<Vec<Statement>>,
}

impl Loop {
    fn include(&mut self, more: Option<Vec<Statement>>) {
        let all = self.writes.take().zip(more).map(|(writes, more)| [writes, more].concat());
        self.writes = all.filter(|writes| writes.len() <= WINDOW);
    }
}

/// The natural loops of a body.
pub struct Nest {
    /// The innermost loop round each block.
    pub innermost: IdVec<Block, Option<Block>>,
    /// Meaningful for headers only.
    pub loops: IdVec<Block, Loop>,
}

impl Nest {
    /// The loops, unless the flow is irreducible, is nested too deeply, or leaves it unclear whether a loop
    /// must progress.
    pub fn new(body: &Body, order: &Order) -> Option<Self> {
        let count = body.edges.len();
        let mut nest =
            Self { innermost: IdVec::filled(count, None), loops: IdVec::filled(count, Loop::default()) };
        for &header in order.blocks.iter().rev() {
            let mut promises = order.arrivals(header, true).map(|arrival| arrival.edge.must_progress);
            let Some(must_progress) = promises.next() else { continue };
            promises.all(|promise| promise == must_progress).then_some(())?;
            nest.loops[header] =
                Loop { must_progress, writes: must_progress.then(Vec::new), ..Loop::default() };
            nest.gather(header, body, order)?;
        }
        for &header in &order.blocks {
            nest.loops[header].depth = nest.depth(nest.loops[header].parent) + 1;
        }
        Some(nest)
    }

    /// Walks back from the latches of a loop whose inner loops are known.
    fn gather(&mut self, header: Block, body: &Body, order: &Order) -> Option<()> {
        let writes = |block| {
            let changes = body.statements(block).filter_map(|at| match body.operations[at].kind {
                Kind::Write(_) => Some(Some(at)),
                Kind::Effect => Some(None),
                _ => None,
            });
            changes.collect()
        };
        self.innermost[header] = Some(header);
        self.loops[header].include(writes(header));
        let mut unvisited: Vec<_> = order.arrivals(header, true).map(|arrival| arrival.from).collect();
        while let Some(block) = unvisited.pop() {
            let enclosing = std::iter::successors(self.innermost[block], |&inner| self.loops[inner].parent);
            let (depth, outermost) = enclosing.fold((0, None), |(depth, _), outer| (depth + 1, Some(outer)));
            (order.ranks[block] >= order.ranks[header] && depth < DEEPEST_NEST).then_some(())?;
            let more = match outermost {
                Some(inner) if inner == header => continue,
                Some(inner) => {
                    self.loops[inner].parent = Some(header);
                    self.loops[inner].writes.clone()
                }
                None => {
                    self.innermost[block] = Some(header);
                    writes(block)
                }
            };
            self.loops[header].include(more);
            unvisited.extend(order.arrivals(outermost.unwrap_or(block), false).map(|arrival| arrival.from));
        }
        Some(())
    }

    pub fn is_header(&self, block: Block) -> bool {
        self.innermost[block] == Some(block)
    }

    fn depth(&self, level: Option<Block>) -> u32 {
        level.map_or(0, |header| self.loops[header].depth)
    }

    /// The level at which an edge into `block` arrives.
    pub fn level_of_arrival(&self, block: Block, back: bool) -> Option<Block> {
        if self.is_header(block) && !back { self.loops[block].parent } else { self.innermost[block] }
    }

    /// The loops that hold `block` and not `level`, innermost first.
    pub fn left(&self, block: Block, mut level: Option<Block>) -> impl Iterator<Item = Block> {
        std::iter::successors(self.innermost[block], |&inner| self.loops[inner].parent).take_while(
            move |&header| {
                while let Some(inner) =
                    level.filter(|&inner| self.loops[inner].depth > self.loops[header].depth)
                {
                    level = self.loops[inner].parent;
                }
                level != Some(header)
            },
        )
    }
}

id! {
    /// A block, a whole loop, or the end of every level.
    pub struct Site;
}

impl Site {
    const END: usize = 0;

    pub fn of_block(block: Block) -> Self {
        Self::new(1 + 2 * block.index())
    }

    pub fn of_loop(header: Block) -> Self {
        Self::new(2 + 2 * header.index())
    }

    /// The site at which forward edges into `block` arrive.
    pub fn entered_at(block: Block, nest: &Nest) -> Self {
        if nest.is_header(block) { Self::of_loop(block) } else { Self::of_block(block) }
    }

    pub fn count(body: &Body) -> usize {
        1 + 2 * body.edges.len()
    }
}

/// A site's interval in a preorder of the dominator tree: it dominates the sites that start within it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Scope {
    pub start: u32,
    pub end: u32,
}

/// Dominance within levels. A loop's site dominates its blocks, and those dominate nothing outside it.
pub struct Levels {
    /// An earlier site of the same level that runs exactly when this one does, if all between them returns.
    pub equivalents: IdVec<Site, Option<Site>>,
    pub scopes: IdVec<Site, Scope>,
}

impl Levels {
    pub fn new(body: &Body, order: &Order, nest: &Nest) -> Self {
        let (count, entry) = (Site::count(body), Site::of_block(Body::entry()));
        if order.blocks.len() == 1 {
            let scope = Scope { start: 0, end: 1 };
            return Self { equivalents: IdVec::filled(count, None), scopes: IdVec::filled(count, scope) };
        }
        let edges = level_edges(body, order, nest);
        let headers = order.blocks.iter().filter(|&&block| nest.is_header(block));
        let descents = headers.map(|&header| (Site::of_loop(header), Site::of_block(header)));
        let above =
            immediate_dominators(&Lists::grouped(count, edges.iter().copied().chain(descents)), entry);
        let reversed = Lists::grouped(count, edges.iter().map(|&(from, to)| (to, from)));
        let below = immediate_dominators(&reversed, Site::new(Site::END));
        let equivalents =
            span(0..count).map(|site| above[site].filter(|&up| below[up] == Some(site))).collect();
        let sites = order.blocks.iter().flat_map(|&block| [Site::of_loop(block), Site::of_block(block)]);
        Self { equivalents, scopes: scopes(&above, sites) }
    }
}

/// The edges of all levels. One that leaves a loop ends the iteration, and goes on from the loop's site.
fn level_edges(body: &Body, order: &Order, nest: &Nest) -> Vec<(Site, Site)> {
    let end = Site::new(Site::END);
    let mut edges = Vec::with_capacity(2 * body.edges.items().len());
    for arrival in order.arrivals.items() {
        let (target, back) = (arrival.edge.target, order.goes_back(arrival));
        let mut from = Site::of_block(arrival.from);
        for header in nest.left(arrival.from, nest.level_of_arrival(target, back)) {
            edges.push((std::mem::replace(&mut from, Site::of_loop(header)), end));
        }
        edges.push((from, if back { end } else { Site::entered_at(target, nest) }));
    }
    let mut goes_on = IdVec::filled(Site::count(body), false);
    edges.iter().for_each(|&(from, _)| goes_on[from] = true);
    let sites = order.blocks.iter().map(|&block| Site::entered_at(block, nest));
    edges.extend(sites.filter(|&site| !goes_on[site]).map(|site| (site, end)));
    edges
}

/// The scopes of the tree with parents `above`, given its `sites` with parents before children.
fn scopes(
    above: &IdVec<Site, Option<Site>>,
    sites: impl DoubleEndedIterator<Item = Site> + Clone,
) -> IdVec<Site, Scope> {
    let mut sizes = IdVec::filled(above.len(), 1);
    for site in sites.clone().rev() {
        if let Some(parent) = above[site] {
            sizes[parent] += sizes[site];
        }
    }
    // A scope grows as its children are placed.
    let mut scopes = IdVec::filled(above.len(), Scope { start: 0, end: 1 });
    for site in sites {
        if let Some(parent) = above[site] {
            let start = scopes[parent].end;
            scopes[parent].end += sizes[site];
            scopes[site] = Scope { start, end: start + 1 };
        }
    }
    scopes
}
