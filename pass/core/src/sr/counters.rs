//! Induction variables.
//!
//! **Terms.** A value *flows* into the sums, differences, copies, φs, select arms and products that use it. An
//! opaque node is a *spoiler*, and so is a product in a loop where it flows into itself. A node is a *counter* of
//! a loop that it is in when no spoiler flows into it without leaving that loop. Counters need not be affine.
//!
//! **Departure.** The paper takes one loop at a time. A counter of a loop is also a counter of the inner loops that
//! it is in, so one number for each node, the depth of the innermost loop that spoils it, serves a whole nest.
//!
//! **Cost.** Linear, plus for each use from one loop in another the depth at which the two branch apart.

use super::components::components;
use super::{Loop, Node, Op, Program};
use crate::ids::IdVec;

/// The most counters that one product may multiply. The temporaries grow with a power of it.
const MAX_DEGREE: u32 = 4;

/// The most searches for cycles of products. Each looks into loops deeper than the last did.
const MAX_PASSES: u32 = 8;

/// Why a product is not reducible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// It is in no loop.
    NoLoop,
    /// A factor is neither invariant in the loop nor one of its counters.
    Spoiled,
    /// It multiplies too many counters.
    Degree,
}

#[derive(Clone, Copy, Default)]
struct Facts {
    /// The depth of the innermost loop that it spoils of itself.
    spoils: Option<u32>,
    /// The node is a counter of the loops around it that are deeper than this.
    spoiled_to: u32,
    /// The most products on a path of flow that ends here.
    height: u32,
    /// Its degree as a polynomial in φs, selects and sums.
    degree: u32,
}

/// The counters of all loops.
pub struct Counters<'a> {
    program: &'a Program,
    facts: IdVec<Node, Facts>,
}

impl<'a> Counters<'a> {
    /// The counters of `program`.
    pub fn find(program: &'a Program) -> Self {
        let mut counters = Self { program, facts: program.table(Facts::default()) };
        let mut passes = 1;
        let strong = loop {
            let strong = components(program.nodes().len(), |node| counters.sources(node));
            let cyclic = strong.ids().filter(|&each| multiplies_itself(program, &strong[each]));
            if passes == MAX_PASSES || cyclic.map(|each| counters.cut(&strong[each])).count() == 0 {
                break strong;
            }
            passes += 1;
        };
        strong.ids().for_each(|component| counters.measure(&strong[component]));
        counters.spread_spoilers();
        counters
    }

    /// The values that flow into `node`, other than those that are cut off from it.
    fn sources(&self, node: Node) -> impl Iterator<Item = Node> + Clone {
        let (program, flow) = (self.program, self.program.flow());
        let depth = move |source| flow.depth(flow.common(program.loop_of(source), program.loop_of(node)));
        let flows = move |&source: &Node| self.facts[source].spoils.is_none_or(|cut| depth(source) > cut);
        program.sources(node).iter().copied().filter(flows)
    }

    /// Makes `members` spoil the innermost loop that holds them all. They may still count in loops inside it.
    fn cut(&mut self, members: &[Node]) {
        let (program, flow) = (self.program, self.program.flow());
        let around = members.iter().map(|&member| program.loop_of(member)).reduce(|a, b| flow.common(a, b));
        members
            .iter()
            .for_each(|&member| self.facts[member].spoils = around.map(|region| flow.depth(region)));
    }

    /// Measures one strong component, after those that flow into it.
    fn measure(&mut self, members: &[Node]) {
        let program = self.program;
        let sources =
            members.iter().flat_map(|&member| self.sources(member)).map(|source| self.facts[source]);
        let mut height = sources.clone().map(|facts| facts.height).max().unwrap_or(0);
        let degrees = sources.map(|facts| facts.degree);
        let is_lone_product = matches!(members, &[node] if program[node].op == Op::Multiply);
        let degree = if is_lone_product { degrees.sum() } else { degrees.max().unwrap_or(0) };
        height += u32::from(is_lone_product);
        for &node in members {
            let is_spoiler = match program[node].op {
                Op::Multiply => !is_lone_product || degree > MAX_DEGREE,
                _ => !program.is_computed(node),
            };
            let depth = program.flow().depth(program.loop_of(node));
            let degree = if is_spoiler || depth == 0 { 0 } else { degree.max(1) };
            let spoils = if is_spoiler { Some(depth) } else { self.facts[node].spoils };
            self.facts[node] = Facts { spoils, spoiled_to: 0, height, degree };
        }
    }

    /// Lets each spoiler flow as far as it stays in a loop, the deepest first so that each node is settled once.
    fn spread_spoilers(&mut self) {
        let (program, flow) = (self.program, self.program.flow());
        let mut reached =
            vec![Vec::new(); flow.loops().map(|region| flow.depth(region) as usize + 1).max().unwrap_or(0)];
        for (node, facts) in self.facts.iter() {
            facts.spoils.into_iter().for_each(|depth| reached[depth as usize].push(node));
        }
        let users = program.users(Program::sources);
        for depth in (1..reached.len() as u32).rev() {
            while let Some(node) = reached[depth as usize].pop() {
                if self.facts[node].spoiled_to == 0 {
                    self.facts[node].spoiled_to = depth;
                    for &user in &users[node] {
                        let shared = flow.common(program.loop_of(node), program.loop_of(user));
                        reached[depth.min(flow.depth(shared)) as usize].push(user);
                    }
                }
            }
        }
    }

    /// Whether `node` is a counter of the innermost loop around it.
    pub fn is_counter(&self, node: Node) -> bool {
        self.facts[node].spoiled_to < self.program.flow().depth(self.program.loop_of(node))
    }

    /// Whether `node` is a product that can be reduced in the innermost loop around it.
    pub fn is_reducible(&self, node: Node) -> bool {
        self.program[node].op == Op::Multiply && self.obstacle_to(node).is_none()
    }

    /// What keeps `product` from being reduced, if anything does.
    pub fn obstacle_to(&self, product: Node) -> Option<Obstacle> {
        self.obstacle(self.program.operands(product), self.program.loop_of(product))
    }

    /// What keeps a temporary in `region` from following the product of `factors`, if anything does.
    pub(super) fn obstacle(&self, factors: &[Node], region: Loop) -> Option<Obstacle> {
        let flow = self.program.flow();
        let inside = factors.iter().filter(|&&factor| flow.contains(region, self.program.loop_of(factor)));
        let mut inside = inside.map(|&factor| self.facts[factor]);
        if region == Loop::function() {
            Some(Obstacle::NoLoop)
        } else if inside.clone().any(|facts| facts.spoiled_to >= flow.depth(region)) {
            Some(Obstacle::Spoiled)
        } else {
            (inside.by_ref().map(|facts| facts.degree).sum::<u32>() > MAX_DEGREE).then_some(Obstacle::Degree)
        }
    }

    /// The most products on a path of flow that ends at `node`.
    pub(super) fn height(&self, node: Node) -> usize {
        self.facts[node].height as usize
    }
}

/// Whether a product flows into itself among the `members` of a strong component.
fn multiplies_itself(program: &Program, members: &[Node]) -> bool {
    members.len() > 1 && members.iter().any(|&member| program[member].op == Op::Multiply)
}
