//! What the runtime prints.

use core::cmp::Reverse;
use core::fmt;

use crate::libc::{self, print_line, print_line_with};
use crate::{Site, tally};

pub fn mismatch(site: &Site, original: &[u8], replacement: &[u8]) {
    let (original, replacement) = (Hex(original), Hex(replacement));
    print_line(format_args!("congruent: mismatch in {site}: original {original}, replacement {replacement}"));
}

pub fn totals(checks: u64, failures: u64) {
    print_line(format_args!("congruent: {checks} checks, {failures} failed"));
}

/// Lists the `CONGRUENT_TOP` sites that ran most, with one pass over all sites for each.
pub fn top_sites() {
    let Some(wanted) = libc::variable(c"CONGRUENT_TOP").filter(|text| !text.is_empty()) else { return };
    let Some(wanted) = wanted.to_str().ok().and_then(|text| text.parse::<usize>().ok()) else {
        return print_line(format_args!("congruent: CONGRUENT_TOP must be a whole number, not {wanted:?}"));
    };
    let mut previous = None;
    for _ in 0..wanted {
        let next = tally::all()
            .iter()
            .enumerate()
            .map(|(number, tally)| ((Reverse(tally.executions()), number), tally))
            .filter(|&(rank, tally)| Some(rank) > previous && tally.executions() > 0)
            .min_by_key(|&(rank, _)| rank);
        let Some((rank, tally)) = next else { break };
        print_line_with(format_args!("congruent: {} executions in ", tally.executions()), tally.name());
        previous = Some(rank);
    }
    if tally::unlisted() > 0 {
        print_line(format_args!("congruent: {} executions in sites too many to rank", tally::unlisted()));
    }
}

/// Bytes in memory, shown as one number.
struct Hex<'a>(&'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("0x")?;
        let show = |byte| write!(out, "{byte:02x}");
        if cfg!(target_endian = "little") {
            self.0.iter().rev().try_for_each(show)
        } else {
            self.0.iter().try_for_each(show)
        }
    }
}
