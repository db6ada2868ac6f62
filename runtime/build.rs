//! Compiles the crate into `libcongruent_rt.a`, beside the plugin.
//!
//! A static library without std needs `panic=abort`, the plugin needs `panic=unwind`, and Cargo allows a
//! workspace only one of them. So Cargo checks and lints the crate, and this script makes the archive.
//! It holds the crate's one object alone: rustc's own archive would replace functions of the program's libm.

use std::env;
use std::path::PathBuf;
use std::process::Command;

fn main() {
    let variable = |name| env::var_os(name).unwrap_or_else(|| panic!("Cargo did not set {name}"));
    let out_dir = PathBuf::from(variable("OUT_DIR"));
    let profile_dir = out_dir.ancestors().nth(3).expect("OUT_DIR is PROFILE/build/PACKAGE/out");
    let [object, whole, built] = ["runtime.o", "whole.a", "libcongruent_rt.a"].map(|name| out_dir.join(name));
    let status = Command::new(variable("RUSTC"))
        .args(["src/lib.rs", "--crate-name=congruent_rt", "--crate-type=staticlib", "--edition=2024"])
        .args(["--cfg=archive", "-Cpanic=abort", "-Copt-level=3", "-Clto", "-Ccodegen-units=1", "--target"])
        .arg(variable("TARGET"))
        .arg(format!("--emit=obj={},link={}", object.display(), whole.display()))
        .status()
        .expect("cannot run rustc");
    assert!(status.success(), "rustc could not build the runtime");
    // `ar` adds to an archive that exists.
    std::fs::write(&built, "!<arch>\n").expect("cannot start the archive");
    let status =
        Command::new(env::var_os("AR").unwrap_or("ar".into())).arg("crsD").arg(&built).arg(&object).status();
    assert!(status.expect("cannot run ar").success(), "ar could not pack the runtime");
    std::fs::copy(&built, profile_dir.join("libcongruent_rt.a")).expect("cannot copy the runtime");

    println!("cargo::rerun-if-changed=src");
    println!("cargo::rustc-check-cfg=cfg(archive)");
    println!("cargo::rustc-env=ARCHIVE={}", built.display());
}
