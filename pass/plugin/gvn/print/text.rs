//! The classes as lines of text.

use std::collections::BTreeSet;

use congruent_core::gvn::Plan;

use super::classes::Classes;
use crate::gvn::names::Names;

/// Each class of several values, each other edit, and what their rules say.
pub fn describe(function: &str, names: &Names, plan: &Plan) -> String {
    let classes = Classes::new(names, plan);
    let mut lines = vec![format!("Congruence classes of {function}:")];
    for (number, class) in (1..).zip(classes.members.iter().filter(|class| class.len() > 1)) {
        lines.push(format!("  class {number}"));
        for (place, &member) in class.iter().enumerate() {
            let text = names.text(member);
            lines.push(match classes.fates.get(&member) {
                Some(&fate) => format!("    {text}  ; {}", names.tell(fate)),
                None if place == 0 => format!("    {text}"),
                None => format!("    {text}  ; has the same expression, and stays"),
            });
        }
    }
    if !classes.edits.is_empty() {
        lines.push("  other edits".to_owned());
    }
    for &edit in &classes.edits {
        lines.push(format!("    {}  ; {}", names.text(edit.change.subject()), names.tell(edit)));
    }
    if lines.len() == 1 {
        lines.push("  no two values are equal".to_owned());
    }
    let rules: BTreeSet<_> = plan.rewrites.iter().map(|rewrite| rewrite.rule).collect();
    lines.extend(rules.iter().map(|rule| format!("  [{}] {}", rule.name(), rule.meaning())));
    if plan.ran_out {
        lines.push("  the steps ran out, so equalities may be missing".to_owned());
    }
    lines.join("\n") + "\n"
}
