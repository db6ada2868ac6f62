//! Remarks and counters.

use congruent_core::sr::Obstacle;

use super::origin::Origin;
use super::profit::Balance;
use crate::llvm::{RemarkKind, Remarks};
use crate::pass::Run;

/// What became of a product or a sum, and why.
#[derive(Clone, Copy)]
pub enum Decision {
    /// It is replaced by a temporary; with the costs, if they were asked for.
    Reduced(Option<Balance>),
    /// It is replaced by a value that the program keeps anyway.
    Merged,
    Cheap,
    Irreducible(Obstacle),
    Affine,
    Unprofitable(Balance),
    /// The temporaries would be too many.
    TooLarge,
    NoRoom,
}

impl Decision {
    /// Its name in remarks, and in counters.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reduced(_) => "reduced-product",
            Self::Merged => "kept-counter",
            Self::Cheap => "cheap",
            Self::Irreducible(_) => "irreducible",
            Self::Affine => "affine",
            Self::Unprofitable(_) => "unprofitable",
            Self::TooLarge => "temporaries",
            Self::NoRoom => "no-room",
        }
    }

    pub fn is_rewrite(self) -> bool {
        matches!(self, Self::Reduced(_) | Self::Merged)
    }

    fn reason(self) -> String {
        match self {
            Self::Reduced(None) => "its factors are counters and invariants".to_owned(),
            Self::Reduced(Some(balance)) | Self::Unprofitable(balance) => figures(balance),
            Self::Merged => "the loop keeps its value already".to_owned(),
            Self::Cheap => "it costs no more than an addition".to_owned(),
            Self::Irreducible(Obstacle::NoLoop) => "its loop cannot have a preheader".to_owned(),
            Self::Irreducible(Obstacle::Spoiled) => {
                "a factor is neither a counter nor an invariant".to_owned()
            }
            Self::Irreducible(Obstacle::Degree) => "it multiplies too many counters".to_owned(),
            Self::Affine => "it is affine, and the back end reduces those".to_owned(),
            Self::TooLarge => "the function would need too many temporaries".to_owned(),
            Self::NoRoom => "no instruction may follow a value that it needs".to_owned(),
        }
    }
}

fn figures(balance: Balance) -> String {
    let Balance { saved, spent, spilled, .. } = balance;
    let verdict = match balance.in_size {
        _ if balance.pays_without_spills() && !balance.pays() => "registers are short",
        true if balance.pays() => "the code shrinks",
        true => "the code would not shrink",
        false if balance.pays() => "the updates cost less",
        false => "the updates would cost too much",
    };
    format!("{verdict} (cost {saved:.1} goes; {spent:.1} comes, and {spilled:.1} for spills)")
}

/// Tells of decisions.
#[derive(Clone, Copy)]
pub struct Reporter<'a> {
    pub remarks: Remarks,
    pub run: &'a Run<'a>,
}

impl Reporter<'_> {
    /// Tells of `subject`, whose instruction must exist still.
    pub fn tell(self, subject: Origin, decision: Decision) {
        let (kind, verb) = match decision {
            Decision::Reduced(_) => (RemarkKind::Passed, "reduced"),
            Decision::Merged => (RemarkKind::Passed, "replaced"),
            _ => (RemarkKind::Missed, "left"),
        };
        match decision {
            _ if decision.is_rewrite() => self.run.count(format_args!("rule.{}", decision.name()), 1),
            Decision::TooLarge => self.run.count(format_args!("limit.{}", decision.name()), 1),
            _ => {}
        }
        self.remarks.emit(kind, decision.name(), subject.value(), || {
            let part = if matches!(subject, Origin::Term(..)) { "a scaled index of " } else { "" };
            format!("{verb} {part}{}: {}", subject.value().in_words(), decision.reason())
        });
    }
}
