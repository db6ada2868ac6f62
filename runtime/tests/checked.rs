//! Links the archive into a C program, with libc alone, and reads what it prints.

use std::process::Command;
use std::sync::Once;

const PROGRAM: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/checked");

fn stderr_of(scenario: &str, top: &str) -> String {
    static BUILD: Once = Once::new();
    BUILD.call_once(|| {
        let arguments =
            ["tests/checked.c", env!("ARCHIVE"), "-nodefaultlibs", "-lpthread", "-lc", "-o", PROGRAM];
        assert!(Command::new("cc").args(arguments).status().unwrap().success());
    });
    let output = Command::new(PROGRAM).arg(scenario).env("CONGRUENT_TOP", top).output().unwrap();
    assert!(output.status.success() && output.stdout.is_empty(), "{output:?}");
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn only_the_sites_own_bytes_are_compared() {
    assert_eq!(stderr_of("equal", ""), "congruent: 5 checks, 0 failed\n");
}

#[test]
fn totals_are_printed_when_nothing_ran() {
    assert_eq!(stderr_of("nothing", "3"), "congruent: 0 checks, 0 failed\n");
}

#[test]
fn checks_in_destructors_count() {
    assert_eq!(stderr_of("destructor", ""), "congruent: 1 checks, 0 failed\n");
}

#[test]
fn a_site_prints_its_first_mismatch_and_counts_all() {
    assert_eq!(
        stderr_of("unequal", ""),
        "congruent: mismatch in sum at a\\xff.c:7 (phi): original 0x00001234, replacement 0xff001234\n\
         congruent: 4 checks, 3 failed\n"
    );
}

#[test]
fn a_long_name_is_printed_whole() {
    let expected = format!(" in {} (load): original 0x01, replacement 0x02\n", "x".repeat(5000));
    assert!(stderr_of("long", "").contains(&expected));
}

#[test]
fn a_failed_write_leaves_errno_alone() {
    assert_eq!(stderr_of("closed", ""), "");
}

#[test]
fn top_sites_come_in_order() {
    let first = "congruent: 5 checks, 0 failed\ncongruent: 3 executions in low (load)\n";
    assert_eq!(stderr_of("equal", "1"), first);
    assert_eq!(
        stderr_of("equal", "9"),
        format!("{first}congruent: 2 executions in sum at a\\xff.c:7 (phi)\n")
    );
}

#[test]
fn a_wrong_top_is_named() {
    assert!(stderr_of("equal", "ten").ends_with("CONGRUENT_TOP must be a whole number, not \"ten\"\n"));
}

#[test]
fn threads_lose_no_count_and_no_site() {
    let printed = stderr_of("threads", "2000");
    assert_eq!(printed.matches("mismatch").count(), 1);
    assert!(printed.contains("congruent: 400000 checks, 400 failed\n"));
    assert_eq!(printed.matches("congruent: 400 executions").count(), 1000);
}

#[test]
fn an_unloaded_site_is_still_ranked() {
    assert_eq!(
        stderr_of("unloaded", "9"),
        "congruent: 3 checks, 0 failed\n\
         congruent: 2 executions in gone (load)\n\
         congruent: 1 executions in low (load)\n"
    );
}

#[test]
fn sites_beyond_the_table_are_counted_together() {
    assert!(stderr_of("crowd", "1").ends_with("(load)\ncongruent: 3 executions in sites too many to rank\n"));
}

#[test]
#[cfg(target_env = "gnu")]
fn only_reserved_names_are_called() {
    let output = Command::new("nm").args(["-u", env!("ARCHIVE")]).output().unwrap();
    let listing = String::from_utf8(output.stdout).unwrap();
    let names: Vec<_> = listing.lines().filter_map(|line| line.trim().strip_prefix("U ")).collect();
    let is_reserved = |name: &&str| {
        ["_", "mem", "str"].iter().any(|start| name.starts_with(start)) || ["abort", "getenv"].contains(name)
    };
    assert!(!names.is_empty() && names.iter().all(is_reserved), "{names:?}");
}
