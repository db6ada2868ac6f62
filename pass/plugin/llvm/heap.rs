//! The plugin's allocator: the C library's, with a meter for `-congruent-stats`.
//!
//! While no thread measures, an allocation costs one more load and branch. The meter is the plugin's only
//! global state, and no rewrite depends on it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Bytes held, beyond those held when the measurement began.
#[derive(Clone, Copy, Debug, Default)]
pub struct HeapUse {
    /// At the end.
    pub held: isize,
    /// At most.
    pub peak: isize,
}

static MEASURING_THREADS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static USE: Cell<HeapUse> = const { Cell::new(HeapUse { held: 0, peak: 0 }) };
}

/// Runs `work`, and says what it did to the heap on this thread. Measurements do not nest.
pub fn measure_heap<T>(work: impl FnOnce() -> T) -> (T, HeapUse) {
    MEASURING_THREADS.fetch_add(1, Relaxed);
    USE.take();
    let result = work();
    MEASURING_THREADS.fetch_sub(1, Relaxed);
    (result, USE.get())
}

#[inline]
fn record(change: isize) {
    #[cold]
    fn add(change: isize) {
        let HeapUse { held, peak } = USE.get();
        USE.set(HeapUse { held: held + change, peak: peak.max(held + change) });
    }
    if MEASURING_THREADS.load(Relaxed) != 0 {
        add(change);
    }
}

struct Metered;

#[global_allocator]
static ALLOCATOR: Metered = Metered;

// SAFETY: each method passes its arguments, and its caller's promises, to the system's allocator.
unsafe impl GlobalAlloc for Metered {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        record(layout.size() as isize);
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(-(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(size as isize - layout.size() as isize);
        unsafe { System.realloc(block, layout, size) }
    }
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;

    #[test]
    fn the_peak_outlasts_what_was_freed() {
        let (_kept, heap) = super::measure_heap(|| {
            drop(black_box(vec![0_u8; 5000]));
            black_box(vec![1_u8; 300])
        });
        assert_eq!((heap.peak, heap.held), (5000, 300));
    }
}
