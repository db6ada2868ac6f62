//! Lists that the shim fills.

use std::ffi::c_void;
use std::marker::PhantomData;

/// Where the shim writes a list, as its `Items`.
#[repr(C)]
pub(super) struct Items<'a, T> {
    target: *mut c_void,
    append: unsafe extern "C" fn(*mut c_void, *const T, usize),
    owner: PhantomData<&'a mut ()>,
}

impl<'a, T: Copy> From<&'a mut Vec<T>> for Items<'a, T> {
    fn from(target: &'a mut Vec<T>) -> Self {
        unsafe extern "C" fn append<T: Copy>(target: *mut c_void, more: *const T, count: usize) {
            if count > 0 {
                // SAFETY: the shim hands back the borrowed vector, with `count` readable items.
                unsafe {
                    (*target.cast::<Vec<T>>()).extend_from_slice(std::slice::from_raw_parts(more, count))
                }
            }
        }
        Self { target: std::ptr::from_mut(target).cast(), append: append::<T>, owner: PhantomData }
    }
}

/// The items that `write` sends.
pub(super) fn collect_items<T: Copy>(write: impl FnOnce(Items<T>)) -> Vec<T> {
    let mut items = Vec::new();
    write((&mut items).into());
    items
}
