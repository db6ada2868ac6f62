//! Compiles the C++ shim against the LLVM that `LLVM_CONFIG` names. Links no LLVM: the host supplies it.

use std::path::PathBuf;
use std::process::Command;

const SHIM: &str = "pass/shim";
const MAJOR: u32 = if cfg!(feature = "llvm19") { 19 } else { 22 };

fn main() {
    println!("cargo::rerun-if-changed={SHIM}");
    println!("cargo::rerun-if-env-changed=LLVM_CONFIG");
    let version = llvm_config("--version");
    assert!(
        version.starts_with(&format!("{MAJOR}.")),
        "this build is for LLVM {MAJOR}, but LLVM_CONFIG names LLVM {version}: the features are llvm19 and llvm22"
    );
    let mut shim = cc::Build::new();
    for flag in llvm_config("--cxxflags").split_whitespace() {
        match flag.strip_prefix("-I") {
            Some(headers) => shim.flag("-isystem").flag(headers),
            None => shim.flag(flag),
        };
    }
    shim.cpp(true).opt_level(2).debug(false).define("NDEBUG", None);
    shim.flag("-fno-rtti").flag("-fvisibility-inlines-hidden").files(sources()).compile("shim");
}

fn sources() -> Vec<PathBuf> {
    let entries = std::fs::read_dir(SHIM).expect("the shim's folder is in the package");
    let mut sources: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    sources.retain(|path| path.extension().is_some_and(|extension| extension == "cpp"));
    sources.sort();
    sources
}

fn llvm_config(question: &str) -> String {
    let tool = std::env::var("LLVM_CONFIG").unwrap_or_else(|_| format!("llvm-config-{MAJOR}"));
    match Command::new(&tool).arg(question).output() {
        Ok(answer) if answer.status.success() => String::from_utf8_lossy(&answer.stdout).trim().to_owned(),
        _ => panic!("cannot run {tool}: install LLVM {MAJOR} with its headers, or set LLVM_CONFIG"),
    }
}
