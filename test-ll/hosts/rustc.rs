// The program links only if rustc has run the plugin, with one code generation unit or with several.
//
// REQUIRES: rustc
// DEFINE: %{rustc} = env RUSTC_BOOTSTRAP=1 rustc --edition=2024 -Copt-level=2 %s -o %t
// RUN: not %{rustc} 2>&1 | FileCheck %s
// CHECK: undefined {{.*}}unproven
//
// RUN: rm -rf %t.dir && mkdir %t.dir && cd %t.dir && ln -s %plugin plugin.so
// RUN: %{rustc} -Zllvm-plugins=./plugin.so -Ccodegen-units=1 && %t
// RUN: %{rustc} -Zllvm-plugins=./plugin.so -Ccodegen-units=8 && %t

unsafe extern "C" {
    safe fn unproven();
}

#[inline(never)]
fn twins(bytes: &[u8], seed: u32) {
    let (mut left, mut right) = (seed, seed);
    for &byte in bytes {
        left = (left ^ u32::from(byte)).wrapping_mul(16_777_619);
        right = (u32::from(byte) ^ right).wrapping_mul(16_777_619);
    }
    if left != right {
        unproven();
    }
}

fn main() {
    for argument in std::env::args() {
        twins(argument.as_bytes(), std::process::id());
    }
}
