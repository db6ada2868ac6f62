//! A graph cut into cells of two operands, so that a change to one operand of a wide node costs one lookup.
//!
//! A node of arity k > 2 has k - 2 *inner* cells and then its own, in a row. The first holds its first two
//! operands, and each of the others the cell before it and one more operand. A lone operand is held twice.

use crate::graph::{Graph, Node, Shape};
use crate::id;
use crate::ids::{Id, IdVec, span};

id! {
    pub(super) struct Cell;
}

id! {
    /// One of the two operand positions of a cell.
    pub(super) struct Use;
}

impl Use {
    pub fn user(self) -> Cell {
        Cell::new(self.index() / 2)
    }
}

/// What congruent cells share besides their operands: a label, a shape and three flags.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tag(u32);

impl Tag {
    const COMMUTES: u32 = 1;
    const INNER: u32 = 2;
    const UNARY: u32 = 4;
    const SHAPE_SHIFT: u32 = 3;
    const LABEL_SHIFT: u32 = 5;

    fn new(graph: &Graph, node: Node, flags: u32) -> Self {
        Self(graph.label(node) << Self::LABEL_SHIFT | (graph.shape(node) as u32) << Self::SHAPE_SHIFT | flags)
    }

    pub fn label(self) -> usize {
        (self.0 >> Self::LABEL_SHIFT) as usize
    }

    pub fn commutes(self) -> bool {
        self.0 & Self::COMMUTES != 0
    }

    /// The tag as an integer whose low bits vary most.
    pub fn bits(self) -> u32 {
        self.0.rotate_right(Self::LABEL_SHIFT)
    }

    fn is_inner(self) -> bool {
        self.0 & Self::INNER != 0
    }

    fn is_phi(self) -> bool {
        self.0 >> Self::SHAPE_SHIFT & 3 == Shape::Phi as u32
    }
}

#[derive(Clone, Copy, Debug)]
struct Contents {
    node: Node,
    tag: Tag,
    operands: Option<[Cell; 2]>,
    first_use: Option<Use>,
    /// For each operand, its next use.
    next_uses: [Option<Use>; 2],
}

#[derive(Clone, Copy, Debug)]
struct Row {
    own: Cell,
    /// In a φ: the last cell that is not known to agree with the last operand. `None` once all do.
    dissenter: Option<Cell>,
}

#[derive(Clone, Debug)]
pub(super) struct Cells {
    rows: IdVec<Node, Row>,
    contents: IdVec<Cell, Contents>,
}

fn row_length(graph: &Graph, node: Node) -> usize {
    graph.operands(node).len().max(2) - 1
}

impl Cells {
    /// The number of cells of `graph`.
    pub fn needed(graph: &Graph) -> usize {
        graph.nodes().map(|node| row_length(graph, node)).sum()
    }

    pub fn with_capacity(nodes: usize, cells: usize) -> Self {
        Self { rows: IdVec::with_capacity(nodes), contents: IdVec::with_capacity(cells) }
    }

    /// Adds the cells of the nodes that have none.
    pub fn extend(&mut self, graph: &Graph) {
        assert!(graph.label_bound() <= 1 << (32 - Tag::LABEL_SHIFT), "labels must be below 2^27");
        let new = span::<Node>(self.rows.len()..graph.len());
        let mut end = self.len();
        for node in new.clone() {
            end += row_length(graph, node);
            let own = Cell::new(end - 1);
            self.rows.push(Row { own, dissenter: graph.is_phi(node).then_some(own) });
        }
        new.for_each(|node| self.push_row(graph, node));
    }

    fn push_row(&mut self, graph: &Graph, node: Node) {
        let mut push = |flags, operands| {
            let tag = Tag::new(graph, node, flags);
            self.contents.push(Contents { node, tag, operands, first_use: None, next_uses: [None; 2] })
        };
        match *graph.operands(node) {
            [] => _ = push(0, None),
            [only] => _ = push(Tag::UNARY, Some([self.rows[only].own; 2])),
            [first, ref rest @ ..] => {
                let mut left = self.rows[first].own;
                for (position, &right) in rest.iter().enumerate() {
                    let commutes = if position == 0 && graph.commutes(node) { Tag::COMMUTES } else { 0 };
                    let inner = if position + 1 < rest.len() { Tag::INNER } else { 0 };
                    left = push(commutes | inner, Some([left, self.rows[right].own]));
                }
            }
        }
    }

    /// Puts `cell` on the use lists of its operands, and returns them.
    pub fn enlist(&mut self, cell: Cell) -> impl Iterator<Item = Cell> + use<> {
        let operands = self.operands(cell).into_iter().flatten();
        for (side, operand) in operands.clone().enumerate() {
            let edge = Use::new(2 * cell.index() + side);
            self.contents[cell].next_uses[side] = self.contents[operand].first_use.replace(edge);
        }
        operands
    }

    /// If `cell` is part of a φ whose operands have now come to share a `class`: the φ and an operand.
    /// Each operand is passed once, over all calls.
    #[inline]
    pub fn unanimous_phi(&mut self, cell: Cell, class: impl Fn(Cell) -> Cell) -> Option<(Cell, Cell)> {
        let Contents { node, tag, .. } = self.contents[cell];
        let row = tag.is_phi().then(|| &mut self.rows[node])?;
        let value = class(self.contents[row.own].operands?[1]);
        loop {
            let [left, right] = self.contents[row.dissenter?].operands?;
            let goes_on = self.contents[left].tag.is_inner();
            if class(right) != value || !goes_on && class(left) != value {
                return None;
            }
            row.dissenter = goes_on.then_some(left);
            if !goes_on {
                return Some((row.own, value));
            }
        }
    }

    pub fn len(&self) -> usize {
        self.contents.len()
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node> + use<> {
        self.rows.ids()
    }

    /// The cell that stands for `node`.
    #[inline]
    pub fn of(&self, node: Node) -> Cell {
        self.rows[node].own
    }

    /// The node that `cell` is a part of.
    #[inline]
    pub fn node(&self, cell: Cell) -> Node {
        self.contents[cell].node
    }

    pub fn tag(&self, cell: Cell) -> Tag {
        self.contents[cell].tag
    }

    pub fn operands(&self, cell: Cell) -> Option<[Cell; 2]> {
        self.contents[cell].operands
    }

    pub fn first_use(&self, cell: Cell) -> Option<Use> {
        self.contents[cell].first_use
    }

    pub fn next_use(&self, edge: Use) -> Option<Use> {
        self.contents[edge.user()].next_uses[edge.index() % 2]
    }
}
