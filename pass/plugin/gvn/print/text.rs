//! The classes as lines of text.

use congruent_core::gvn::Rule;

use super::classes::Classes;

/// Each class of several values, and each other edit, with its rule.
pub fn describe(function: &str, classes: &Classes) -> String {
    let mut lines = vec![format!("Congruence classes of {function}:")];
    for (number, class) in (1..).zip(classes.members.iter().filter(|class| class.len() > 1)) {
        lines.push(format!("  class {number}"));
        for (place, member) in class.iter().enumerate() {
            lines.push(match &member.fate {
                Some((survivor, rule)) => format!("    {}  ; is {survivor} {}", member.text, reason(*rule)),
                None if place == 0 => format!("    {}", member.text),
                None => format!("    {}  ; has the same expression, and stays", member.text),
            });
        }
    }
    if !classes.edits.is_empty() {
        lines.push("  other edits".to_owned());
    }
    for (subject, how, rule) in &classes.edits {
        lines.push(format!("    {}  ; {how} {}", classes.text(*subject), reason(*rule)));
    }
    if lines.len() == 1 {
        lines.push("  no two values are equal".to_owned());
    }
    if classes.ran_out {
        lines.push("  the steps ran out, so equalities may be missing".to_owned());
    }
    lines.join("\n") + "\n"
}

fn reason(rule: Rule) -> String {
    format!("[{}: {}]", rule.name(), rule.meaning())
}
