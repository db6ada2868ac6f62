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
    weaken_references_to_llvm();
}

/// References to data, such as a vtable, bind when the plugin is loaded. If they are weak, it also loads into
/// an LLVM that lacks one, and so gets to say that the version is wrong.
fn weaken_references_to_llvm() {
    let objcopy = PathBuf::from(llvm_config("--bindir")).join("llvm-objcopy");
    let archive = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR")).join("libshim.a");
    let patterns =
        ["_ZN4llvm*", "_ZNK4llvm*", "_ZTVN4llvm*"].map(|pattern| format!("--weaken-symbol={pattern}"));
    let status = Command::new(&objcopy).arg("--wildcard").args(patterns).arg(archive).status();
    assert!(status.is_ok_and(|status| status.success()), "{} failed", objcopy.display());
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
