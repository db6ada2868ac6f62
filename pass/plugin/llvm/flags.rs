//! Flags on the host's command line.

use super::{Sink, Text, collect_text};

/// A flag that may be given many times.
pub struct Flag {
    /// Its name, without the dash.
    pub name: &'static str,
    /// What `-help` says of it.
    pub help: &'static str,
    /// Whether it must have a value.
    pub takes_value: bool,
}

unsafe extern "C" {
    fn congruent_flag_exists(name: Text) -> bool;
    fn congruent_declare_flag(name: Text<'static>, help: Text<'static>, takes_value: bool);
    fn congruent_flag_values(name: Text, out: Sink);
}

impl Flag {
    /// Whether the host knows a flag of this name.
    pub fn exists(name: &str) -> bool {
        unsafe { congruent_flag_exists(name.into()) }
    }

    /// Makes the flag, which must be new, known to the host. Not for two threads at once.
    pub fn declare(&self) {
        unsafe { congruent_declare_flag(self.name.into(), self.help.into(), self.takes_value) }
    }

    /// The value of each occurrence, in order.
    pub fn values(&self) -> Vec<String> {
        let lines = collect_text(|out| unsafe { congruent_flag_values(self.name.into(), out) });
        lines.lines().map(str::to_owned).collect()
    }
}
