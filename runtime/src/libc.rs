//! The little of libc that the runtime needs, behind safe functions.

use core::ffi::{CStr, c_char, c_int};
use core::fmt::{self, Write};

unsafe extern "C" {
    #[cfg(archive)]
    pub safe fn abort() -> !;
    safe fn __errno_location() -> *mut c_int;
    fn getenv(name: *const c_char) -> *const c_char;
    // ISO C leaves the name `write` to the program.
    #[cfg_attr(target_env = "gnu", link_name = "__write")]
    fn write(descriptor: c_int, bytes: *const u8, count: usize) -> isize;
}

const STDERR: c_int = 2;
const LINE_BYTES: usize = 2048;

/// A constant C string of the checked program, or null.
#[repr(transparent)]
pub struct Text(*const c_char);

impl Text {
    /// The reads are volatile so as not to become `strlen`, which an ifunc resolver in a static program cannot call.
    fn bytes(&self) -> &[u8] {
        if self.0.is_null() {
            return b"?";
        }
        // SAFETY: the plugin emits only null and terminated strings.
        unsafe {
            let length = (0..).take_while(|&at| self.0.add(at).read_volatile() != 0).count();
            core::slice::from_raw_parts(self.0.cast(), length)
        }
    }
}

impl fmt::Display for Text {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.bytes()
            .utf8_chunks()
            .try_for_each(|chunk| write!(out, "{}{}", chunk.valid(), chunk.invalid().escape_ascii()))
    }
}

/// The value of an environment variable.
pub fn variable(name: &CStr) -> Option<&CStr> {
    // SAFETY: getenv takes a terminated string, and returns one or null.
    unsafe {
        let value = getenv(name.as_ptr());
        (!value.is_null()).then(|| CStr::from_ptr(value))
    }
}

/// Prints to stderr, and leaves `errno` and stdio as they were.
pub fn print_line(text: fmt::Arguments) {
    print_line_with(text, []);
}

/// The same, with `ending` after the text.
pub fn print_line_with(text: fmt::Arguments, ending: impl IntoIterator<Item = u8>) {
    let mut line = Line { bytes: [0; LINE_BYTES], length: 0 };
    let _ = line.write_fmt(text);
    ending.into_iter().for_each(|byte| line.push(byte));
    line.push(b'\n');
    line.flush();
}

/// Gathers a line into one write, so that the lines of different threads do not mix.
struct Line {
    bytes: [u8; LINE_BYTES],
    length: usize,
}

impl Line {
    fn push(&mut self, byte: u8) {
        if self.length == self.bytes.len() {
            self.flush();
        }
        self.bytes[self.length] = byte;
        self.length += 1;
    }

    fn flush(&mut self) {
        // SAFETY: `length` is within the buffer, and errno is this thread's own.
        unsafe {
            let errno = *__errno_location();
            write(STDERR, self.bytes.as_ptr(), self.length);
            *__errno_location() = errno;
        }
        self.length = 0;
    }
}

impl Write for Line {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().for_each(|byte| self.push(byte));
        Ok(())
    }
}
