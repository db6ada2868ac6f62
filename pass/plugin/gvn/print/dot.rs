//! The collapsed graph for Graphviz: a box for each class, and an arrow from each operand to its user.
//!
//! A class of several values is shaded. An arrow into a φ is dashed, and one round a loop does not count in the
//! layout, so that the picture reads from the top down.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use congruent_core::gvn::Plan;
use congruent_core::gvn::ir::{Op, Value};

use super::classes::Classes;
use crate::gvn::names::Names;
use crate::gvn::read::Reading;

/// The longest part of a file's name that is taken from a function's.
const MAX_NAME_BYTES: usize = 160;

/// The graph of the classes of `plan`.
pub fn draw(function: &str, names: &Names, plan: &Plan) -> String {
    let mut lines = vec![
        "digraph congruent {".to_owned(),
        format!("  graph [label=\"{}\", labelloc=t, fontname=\"Helvetica\", ranksep=0.3];", escape(function)),
        "  node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=\"Courier\", fontsize=11];"
            .into(),
        "  edge [color=gray40, arrowsize=0.7];".to_owned(),
    ];
    let classes = Classes::new(names, plan);
    let mut remarks: BTreeMap<Value, String> = BTreeMap::new();
    for &rewrite in classes.fates.values().chain(&classes.edits) {
        remarks
            .entry(rewrite.change.subject())
            .or_default()
            .push_str(&format!("  ; {}", names.tell(rewrite)));
    }
    for (place, class) in classes.members.iter().enumerate() {
        let rows = class.iter().map(|member| {
            escape(&(names.text(*member) + remarks.get(member).map_or("", String::as_str))) + "\\l"
        });
        let shade = if class.len() > 1 { ", fillcolor=\"#ffe9a8\", penwidth=2" } else { "" };
        lines.push(format!("  c{place} [label=\"{}\"{shade}];", rows.collect::<String>()));
    }
    for (from, to, style) in arrows(names.reading, &classes) {
        lines.push(format!("  c{from} -> c{to}{style};"));
    }
    lines.join("\n") + "\n}\n"
}

/// The arrows into the values that stay. Constants get none: they are written where they are used.
fn arrows(
    Reading { program, cfg, .. }: &Reading,
    classes: &Classes,
) -> BTreeSet<(usize, usize, &'static str)> {
    let mut arrows = BTreeSet::new();
    for (to, class) in classes.members.iter().enumerate() {
        for &user in class.iter().filter(|member| !classes.fates.contains_key(member)) {
            let block = program.block(user);
            for (position, &operand) in program.operands(user).iter().enumerate() {
                let style = match program.op(user) == Op::Phi {
                    true if cfg.predecessors(block)[position] >= block => " [style=dashed, constraint=false]",
                    true => " [style=dashed]",
                    false => "",
                };
                let from = classes.places.get(&operand).filter(|_| !program.op(operand).is_constant());
                arrows.extend(from.map(|&from| (from, to, style)));
            }
        }
    }
    arrows
}

/// `text` as it stands in a quoted label, where Graphviz reads escapes and HTML entities.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// The file for `function`, in the current folder whatever the name holds.
pub fn file_name(function: &str) -> String {
    let spell = |byte: u8| match byte {
        b'_' | b'.' | b'-' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    let mut name: String = function.bytes().map(spell).collect();
    if name.len() > MAX_NAME_BYTES {
        let mut digest = DefaultHasher::new();
        function.hash(&mut digest);
        name = format!("{}+{:016x}", &name[..MAX_NAME_BYTES], digest.finish());
    }
    format!("congruent.{name}.dot")
}
