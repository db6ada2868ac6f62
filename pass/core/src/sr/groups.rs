//! The parts of a plan that can be taken or left on their own.

use super::components::components;
use super::{Node, Operand, Plan, Program, Temporary};
use crate::id;
use crate::ids::Id;
use crate::lists::Lists;

id! {
    /// A node, or after all nodes a temporary.
    struct Member;
}

/// Products that share temporaries, or that together leave a node useless.
#[derive(Clone, Debug, Default)]
pub struct Group {
    /// The nodes that go.
    pub useless: Vec<Node>,
    /// The values that come.
    pub temporaries: Vec<Temporary>,
}

/// The groups of `plan`, in linear time.
pub fn groups(program: &Program, plan: &Plan) -> Vec<Group> {
    let nodes = program.nodes().len();
    let mut is_useless = program.table(false);
    plan.useless.iter().for_each(|&node| is_useless[node] = true);
    let member = |value| match value {
        Operand::Node(node) if is_useless[node] => Some(Member::new(node.index())),
        Operand::Temporary(temporary) => Some(Member::new(nodes + temporary.index())),
        _ => None,
    };
    let needs = plan.useless.iter().flat_map(|&node| {
        program.needs(node).iter().map(move |&needed| (Operand::Node(node), Operand::Node(needed)))
    });
    let reads = plan.temporaries.ids().flat_map(|temporary| {
        plan.temporaries[temporary].operands().iter().map(move |&read| (Operand::Temporary(temporary), read))
    });
    let replacements =
        plan.replacements.iter().map(|replacement| (Operand::Node(replacement.node), replacement.by));
    let links = needs.chain(reads).chain(replacements).filter_map(|(a, b)| member(a).zip(member(b)));
    let links = Lists::grouped(nodes + plan.temporaries.len(), links.flat_map(|(a, b)| [(a, b), (b, a)]));

    let connected = components(links.len(), |member| links[member].iter().copied());
    let group = |members: &[Member]| {
        let mut group = Group::default();
        for member in members {
            match member.index().checked_sub(nodes) {
                Some(index) => group.temporaries.push(Temporary::new(index)),
                None => {
                    group.useless.extend(Some(Node::new(member.index())).filter(|&node| is_useless[node]))
                }
            }
        }
        group
    };
    connected.ids().map(|each| group(&connected[each])).filter(|group| !group.useless.is_empty()).collect()
}
