//! The record that the plugin emits for each comparison, and the list of those that have run.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicPtr, AtomicU64};
use core::{fmt, iter, ptr};

use crate::libc::Text;

/// One comparison in the program. The first three fields start as zero, and belong to the runtime.
#[repr(C)]
pub struct Site {
    executions: AtomicU64,
    failures: AtomicU64,
    next: AtomicPtr<Site>,
    function: Text,
    file: Text,
    rule: Text,
    /// 0 without debug information.
    line: u32,
    bytes: u32,
}

static NEWEST: AtomicPtr<Site> = AtomicPtr::new(ptr::null_mut());

impl Site {
    /// The sites that have run, the latest to start first.
    pub(crate) fn all() -> impl Iterator<Item = &'static Site> {
        // SAFETY: links are null, or were made from static references by `count_execution`.
        let follow = |link: &AtomicPtr<Site>| unsafe { link.load(Acquire).as_ref() };
        iter::successors(follow(&NEWEST), move |site| follow(&site.next))
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes as usize
    }

    pub(crate) fn executions(&self) -> u64 {
        self.executions.load(Relaxed)
    }

    /// Exactly one caller sees the count leave zero, and that one lists the site.
    pub(crate) fn count_execution(&'static self) {
        if self.executions.fetch_add(1, Relaxed) == 0 {
            let _ = NEWEST.fetch_update(Release, Acquire, |newest| {
                self.next.store(newest, Relaxed);
                Some(ptr::from_ref(self).cast_mut())
            });
        }
    }

    /// Returns the failures so far, this one included.
    pub(crate) fn count_failure(&self) -> u64 {
        self.failures.fetch_add(1, Relaxed) + 1
    }
}

impl fmt::Display for Site {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", self.function)?;
        if self.line != 0 {
            write!(out, " at {}:{}", self.file, self.line)?;
        }
        write!(out, " ({})", self.rule)
    }
}
