//! The runtime of programs built with `check`: it compares values that the passes proved equal.
//!
//! A *site* is one such comparison in the program. Its first mismatch is printed at once, and the totals
//! are printed at exit. Nothing here locks or allocates, so a check may run in any thread or signal handler.

#![no_std]

mod libc;
mod report;
mod site;
mod tally;

use core::slice;
use core::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub use site::Site;

static CHECKS: AtomicU64 = AtomicU64::new(0);
static FAILURES: AtomicU64 = AtomicU64::new(0);

/// Compares the bytes of a value with those of the value that would have replaced it.
///
/// # Safety
/// Both pointers must lead to as many readable bytes as `site` says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn __congruent_check(site: &Site, original: *const u8, replacement: *const u8) {
    // SAFETY: the caller's promise.
    let [original, replacement] =
        [original, replacement].map(|at| unsafe { slice::from_raw_parts(at, site.bytes()) });
    CHECKS.fetch_add(1, Relaxed);
    site.count_execution();
    // `!=` would call `bcmp`, a name that ISO C leaves to the program.
    if original.iter().zip(replacement).fold(0, |bits, (one, other)| bits | (one ^ other)) != 0 {
        FAILURES.fetch_add(1, Relaxed);
        if site.count_failure() == 1 {
            report::mismatch(site, original, replacement);
        }
    }
}

extern "C" fn at_exit() {
    report::totals(CHECKS.load(Relaxed), FAILURES.load(Relaxed));
    report::top_sites();
}

// The lowest priority that is open to programs runs last, so checks in their destructors count.
#[used]
#[unsafe(link_section = ".fini_array.00101")]
static AT_EXIT: extern "C" fn() = at_exit;

#[cfg(archive)]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    libc::abort()
}
