//! Congruence closure in linear time, when the graph of its classes has no cycle (section 3).
//!
//! A depth-first search *fixes* classes from the leaves up. A node is *ready* once its operands are fixed, and its
//! signature is then final. Nodes of one signature become ready together, so one discrimination finds them, where
//! the paper keeps a partition up to date. Equalities are undirected edges, and a class is what they connect.

use congruent_core::discriminate::Discriminator;
use congruent_core::graph::{Classes, Graph, Node};
use congruent_core::ids::{Id, IdVec};
use congruent_core::lists::Lists;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unseen,
    /// In the class that the search entered at this node, and has not left.
    Open(Node),
    Fixed(Node),
}

/// A class that is being scanned, and the member and operand to look at next.
struct Scan {
    members: Vec<Node>,
    member: usize,
    operand: usize,
}

struct Search<'a> {
    graph: &'a Graph,
    users: Lists<Node, Node>,
    unfixed_operands: IdVec<Node, usize>,
    equals: IdVec<Node, Vec<Node>>,
    states: IdVec<Node, State>,
    discriminator: Discriminator<usize>,
}

/// The closure of `equalities`, or `None` if its classes form a cycle.
pub fn closure(graph: &Graph, equalities: &[(Node, Node)]) -> Option<Classes> {
    let edges =
        graph.nodes().flat_map(|user| graph.operands(user).iter().map(move |&operand| (operand, user)));
    let mut search = Search {
        graph,
        users: Lists::grouped(graph.len(), edges),
        unfixed_operands: graph.nodes().map(|node| graph.operands(node).len()).collect(),
        equals: IdVec::filled(graph.len(), Vec::new()),
        states: IdVec::filled(graph.len(), State::Unseen),
        discriminator: Discriminator::default(),
    };
    equalities.iter().for_each(|&(a, b)| link(&mut search.equals, a, b));
    search.link_congruent(&Vec::from_iter(graph.nodes().filter(|&node| graph.operands(node).is_empty())));
    for root in graph.nodes() {
        if search.states[root] == State::Unseen {
            search.fix_all_below(root)?;
        }
    }
    Some(Classes::from_keys(graph.nodes().map(|node| search.number(node) as usize)))
}

fn link(equals: &mut IdVec<Node, Vec<Node>>, a: Node, b: Node) {
    equals[a].push(b);
    equals[b].push(a);
}

impl Search<'_> {
    fn fix_all_below(&mut self, root: Node) -> Option<()> {
        let mut scans = vec![self.open(root)];
        while let Some(scan) = scans.last_mut() {
            let Some(&node) = scan.members.get(scan.member) else {
                self.fix(&scans.pop()?.members);
                continue;
            };
            match self.graph.operands(node).get(scan.operand).map(|&operand| (operand, self.states[operand]))
            {
                Some((operand, State::Unseen)) => scans.push(self.open(operand)),
                Some((_, State::Open(_))) => return None,
                Some((_, State::Fixed(_))) => scan.operand += 1,
                None => self.add_equals(node, scan)?,
            }
        }
        Some(())
    }

    fn open(&mut self, node: Node) -> Scan {
        self.states[node] = State::Open(node);
        Scan { members: vec![node], member: 0, operand: 0 }
    }

    /// Finishes with `node`, which is ready and so gets no more edges. One to a postponed class closes a cycle.
    fn add_equals(&mut self, node: Node, scan: &mut Scan) -> Option<()> {
        for &equal in &self.equals[node] {
            if self.states[equal] == State::Unseen {
                self.states[equal] = self.states[node];
                scan.members.push(equal);
            }
            (self.states[equal] == self.states[node]).then_some(())?;
        }
        (scan.member, scan.operand) = (scan.member + 1, 0);
        Some(())
    }

    fn fix(&mut self, class: &[Node]) {
        let mut ready = Vec::new();
        for &member in class {
            self.states[member] = State::Fixed(class[0]);
            for &user in &self.users[member] {
                self.unfixed_operands[user] -= 1;
                ready.extend((self.unfixed_operands[user] == 0).then_some(user));
            }
        }
        self.link_congruent(&ready);
    }

    fn link_congruent(&mut self, ready: &[Node]) {
        let signature = |&node| super::signature(self.graph, node, |operand| self.number(operand));
        let signatures: Vec<Vec<u32>> = ready.iter().map(signature).collect();
        let mut indices = Vec::from_iter(0..ready.len());
        for same in self.discriminator.sequences(&mut indices, |index, at| signatures[index].get(at).copied())
        {
            same[1..].iter().for_each(|&index| link(&mut self.equals, ready[same[0]], ready[index]));
        }
    }

    fn number(&self, node: Node) -> u32 {
        let State::Fixed(first) = self.states[node] else { unreachable!("only fixed nodes are numbered") };
        first.index() as u32
    }
}
