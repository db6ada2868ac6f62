//! Congruence closure (Downey, Sethi and Tarjan, *Variations on the common subexpression problem*, 1980): the
//! finest partition that holds some given equalities, and in which nodes of equal signature share a class.
//! Unlike [`partition`](crate::partition) it assumes nothing round a cycle, and it takes merges one at a time.
//!
//! Nodes are cut into binary *cells*: `f(a, b, c)` is `f((a, b), c)`. A cell's *signature* is its tag and the
//! classes of its two operands. Between calls, the table maps every cell's signature to a member of its class.
//! A merge renames the lighter class, counting members and uses, and looks up its users again; each hit is
//! another merge. So a cell is looked up O(log e) times, and all merges together take O(e log e) lookups.
//!
//! The paper deletes a signature before it changes. Here it stays in the table, where it names a class that no
//! longer exists and so is never found.
//!
//! ```
//! use congruent_core::budget::Budget;
//! use congruent_core::closure::{Closure, Phis};
//! use congruent_core::graph::{Graph, Shape};
//!
//! // From f³(a) = a and f⁵(a) = a follows f(a) = a.
//! let mut graph = Graph::default();
//! let mut powers = vec![graph.push(0, Shape::Ordered, [])];
//! (0..5).for_each(|n| powers.push(graph.push(1, Shape::Ordered, [powers[n]])));
//!
//! let budget = &mut Budget::unlimited();
//! let mut closure = Closure::new(&graph, Phis::Opaque, budget);
//! closure.merge(powers[3], powers[0], budget);
//! assert!(!closure.same(powers[1], powers[0]));
//! closure.merge(powers[5], powers[0], budget);
//! assert!(closure.same(powers[1], powers[0]));
//! ```

mod cells;
mod table;

use cells::{Cell, Cells};
use table::Table;

use crate::budget::Budget;
use crate::graph::{Classes, Graph, Node};
use crate::ids::{Id, IdVec, span};

/// What a [`Closure`] knows of φs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phis {
    /// They are operators like any other.
    Opaque,
    /// A φ whose operands are all in one class joins that class.
    Idempotent,
}

/// A cell's place in its class. A class is named after one of its cells.
#[derive(Clone, Copy, Debug)]
struct Member {
    class: Cell,
    /// The next in the ring of the class's members.
    next: Cell,
    /// In the cell that names a class: its members and their uses, counted together.
    weight: u32,
    /// In the cell that names a class: its first node that is not a φ.
    first_non_phi: Option<Node>,
}

/// The congruence closure of a graph under the merges so far.
///
/// If a budget runs out, every equality that it reports still follows, but it may miss some.
#[derive(Clone, Debug)]
pub struct Closure {
    cells: Cells,
    members: IdVec<Cell, Member>,
    /// Leaves by label, and other cells by the class of an operand.
    leaves: Table<Cell>,
    signatures: Table<Cell>,
    /// Pairs that are proven equal and not yet merged.
    pending: Vec<(Cell, Cell)>,
    phis: Phis,
}

impl Closure {
    /// The closure of `graph` under no equality: its common subexpressions.
    pub fn new(graph: &Graph, phis: Phis, budget: &mut Budget) -> Self {
        let capacity = Cells::needed(graph);
        let mut closure = Self {
            cells: Cells::with_capacity(graph.len(), capacity),
            members: IdVec::with_capacity(capacity),
            leaves: Table::with_capacity(graph.label_bound()),
            signatures: Table::with_capacity(capacity),
            pending: Vec::new(),
            phis,
        };
        closure.extend(graph, budget);
        closure
    }

    /// Takes in the nodes that were pushed on `graph` since the last call. The older ones must be unchanged.
    pub fn extend(&mut self, graph: &Graph, budget: &mut Budget) {
        let known = self.cells.len();
        self.cells.extend(graph);
        let new = span::<Cell>(known..self.cells.len());
        for cell in new.clone() {
            let first_non_phi = Some(self.cells.node(cell)).filter(|&node| !graph.is_phi(node));
            self.members.push(Member { class: cell, next: cell, weight: 1, first_non_phi });
        }
        // A cell becomes a user just before its first lookup, so the merges of a DAG look up nothing twice.
        for cell in new {
            for operand in self.cells.enlist(cell) {
                let class = self.members[operand].class;
                self.members[class].weight += 1;
            }
            if budget.spend(1) {
                self.look_up(cell);
                self.spread(budget);
            }
        }
    }

    /// Makes `a` and `b` equal, with all that follows.
    pub fn merge(&mut self, a: Node, b: Node, budget: &mut Budget) {
        self.pending.push((self.cells.of(a), self.cells.of(b)));
        self.spread(budget);
    }

    /// The member that stands for the class of `node` until the next merge. It takes constant time.
    #[inline]
    pub fn find(&self, node: Node) -> Node {
        self.cells.node(self.class(node))
    }

    /// Whether two nodes are proven equal.
    #[inline]
    pub fn same(&self, a: Node, b: Node) -> bool {
        self.class(a) == self.class(b)
    }

    /// The classes of all nodes.
    pub fn classes(&self) -> Classes {
        Classes::from_keys(self.cells.nodes().map(|node| self.find(node).index()))
    }

    /// The first node of the class of `node` that is not a φ.
    #[inline]
    pub(crate) fn first_non_phi(&self, node: Node) -> Option<Node> {
        self.members[self.class(node)].first_non_phi
    }

    #[inline]
    fn class(&self, node: Node) -> Cell {
        self.members[self.cells.of(node)].class
    }

    /// Enters the signature of `cell`, and notes what it is thereby equal to.
    #[inline]
    fn look_up(&mut self, cell: Cell) {
        let class = |operand| self.members[operand].class;
        let tag = self.cells.tag(cell);
        let twin = match self.cells.operands(cell).map(|operands| operands.map(class)) {
            None => self.leaves.get_or_insert(tag.label(), [tag.bits(), 0], cell),
            Some([a, b]) => {
                let (row, column) = if tag.commutes() { (a.max(b), a.min(b)) } else { (a, b) };
                self.signatures.get_or_insert(row.index(), [tag.bits(), column.index() as u32], cell)
            }
        };
        if class(twin) != class(cell) {
            self.pending.push((cell, twin));
        }
        if self.phis == Phis::Idempotent {
            self.pending.extend(self.cells.unanimous_phi(cell, class));
        }
    }

    fn spread(&mut self, budget: &mut Budget) {
        while let Some((a, b)) = self.pending.pop() {
            let (a, b) = (self.members[a].class, self.members[b].class);
            let (light, heavy) =
                if self.members[a].weight <= self.members[b].weight { (a, b) } else { (b, a) };
            if light != heavy && budget.spend(self.members[light].weight as usize) {
                self.absorb(light, heavy);
            }
        }
    }

    fn absorb(&mut self, light: Cell, heavy: Cell) {
        self.for_each_member(light, |this, member| this.members[member].class = heavy);
        self.for_each_member(light, |this, member| {
            let mut next = this.cells.first_use(member);
            while let Some(edge) = next {
                this.look_up(edge.user());
                next = this.cells.next_use(edge);
            }
        });
        let Member { next, weight, first_non_phi, .. } = self.members[light];
        let kept = &mut self.members[heavy];
        kept.weight += weight;
        kept.first_non_phi = kept.first_non_phi.into_iter().chain(first_non_phi).min();
        self.members[light].next = std::mem::replace(&mut kept.next, next);
    }

    fn for_each_member(&mut self, first: Cell, mut visit: impl FnMut(&mut Self, Cell)) {
        let mut next = Some(first);
        while let Some(member) = next {
            visit(self, member);
            next = Some(self.members[member].next).filter(|&next| next != first);
        }
    }
}
