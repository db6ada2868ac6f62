//! The one symbol that the plugin exports, and the two ways in which it stops its host.
//!
//! Nothing runs before the entry point: there are no static constructors, and calls into LLVM bind lazily.
//! So the version is checked before anything that depends on it.

use std::ffi::{c_char, c_uint, c_void};
use std::io::Write;

use super::PassBuilder;
use crate::host;

const BUILT_FOR: c_uint = if cfg!(feature = "llvm19") { 19 } else { 22 };

/// LLVM's `PassPluginLibraryInfo`.
#[repr(C)]
struct LibraryInfo {
    api_version: u32,
    name: *const c_char,
    version: *const c_char,
    register: extern "C" fn(PassBuilder),
    #[cfg(not(feature = "llvm19"))]
    before_code_generation: *const c_void,
}

unsafe extern "C" {
    safe fn congruent_remove_partial_outputs();
}

#[unsafe(no_mangle)]
extern "C" fn llvmGetPassPluginInfo() -> LibraryInfo {
    extern "C" fn register(builder: PassBuilder) {
        host::attach(builder);
    }
    check_version();
    host::load();
    LibraryInfo {
        api_version: if cfg!(feature = "llvm19") { 1 } else { 2 },
        name: c"congruent".as_ptr(),
        version: concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast(),
        register,
        #[cfg(not(feature = "llvm19"))]
        before_code_generation: std::ptr::null(),
    }
}

fn check_version() {
    let met = match host_version() {
        Some([BUILT_FOR, ..]) => return,
        Some([major, minor, patch]) => format!("LLVM {major}.{minor}.{patch}"),
        None => "an LLVM older than 16".to_owned(),
    };
    exit(&format!("this plugin was built for LLVM {BUILT_FOR}, but was loaded into {met}"), || ())
}

/// The host's version, unless it is too old to tell.
fn host_version() -> Option<[c_uint; 3]> {
    type GetVersion = unsafe extern "C" fn(&mut c_uint, &mut c_uint, &mut c_uint);
    let [mut major, mut minor, mut patch] = [0; 3];
    // SAFETY: the symbol is absent, or is the function that LLVM's C API has had since version 16.
    unsafe {
        let symbol = libc::dlsym(libc::RTLD_DEFAULT, c"LLVMGetVersion".as_ptr());
        std::mem::transmute::<*mut c_void, Option<GetVersion>>(symbol)?(&mut major, &mut minor, &mut patch);
    }
    Some([major, minor, patch])
}

/// Stops the compile with an error and status 1, leaving no half-written output and no stack dump.
pub fn fatal(message: &str) -> ! {
    exit(message, || congruent_remove_partial_outputs())
}

fn exit(message: &str, clean_up: impl FnOnce()) -> ! {
    // The lock is held to the end, so that a host with many threads prints the message once.
    let mut stderr = std::io::stderr().lock();
    let _ = stderr.write_all(format!("congruent: error: {message}\n").as_bytes());
    clean_up();
    // SAFETY: `_exit` asks nothing. Unlike `exit`, it destroys no globals under the host's other threads.
    unsafe { libc::_exit(1) }
}
