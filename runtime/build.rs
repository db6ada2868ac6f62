//! Compiles the crate into `libcongruent_rt.a`, beside the plugin.
//!
//! A static library without std needs `panic=abort`, the plugin needs `panic=unwind`, and Cargo allows a
//! workspace only one of them. So Cargo checks and lints the crate, and this script makes the archive.

use std::env;
use std::path::PathBuf;
use std::process::Command;

fn main() {
    let variable = |name| env::var_os(name).unwrap_or_else(|| panic!("Cargo did not set {name}"));
    let out_dir = PathBuf::from(variable("OUT_DIR"));
    let profile_dir = out_dir.ancestors().nth(3).expect("OUT_DIR is PROFILE/build/PACKAGE/out");
    let built = out_dir.join("libcongruent_rt.a");
    let status = Command::new(variable("RUSTC"))
        .args(["src/lib.rs", "--crate-name=congruent_rt", "--crate-type=staticlib", "--edition=2024"])
        .args(["--cfg=archive", "-Cpanic=abort", "-Copt-level=3", "-Clto", "-Ccodegen-units=1", "--target"])
        .arg(variable("TARGET"))
        .arg("-o")
        .arg(&built)
        .status()
        .expect("cannot run rustc");
    assert!(status.success(), "rustc could not build the runtime");
    std::fs::copy(&built, profile_dir.join("libcongruent_rt.a")).expect("cannot copy the runtime");

    println!("cargo::rerun-if-changed=src");
    println!("cargo::rustc-check-cfg=cfg(archive)");
    println!("cargo::rustc-env=ARCHIVE={}", built.display());
}
