; A function that is not dso_local gets no other's callers and keeps its own, where the loader can preempt it.
; RUN: %opt -mtriple=x86_64-linux -passes=congruent-merge -S %s | FileCheck %s --check-prefixes=CHECK,ELF
; RUN: %opt -mtriple=wasm32 -passes=congruent-merge -S %s | FileCheck %s --check-prefixes=CHECK,WASM
; RUN: %opt -mtriple=arm64-apple-macos -passes=congruent-merge -S %s | FileCheck %s --check-prefix=MACHO

; ELF-DAG: @unnamed = unnamed_addr alias i32 (i32), ptr @exported.merged
; ELF-DAG: @exported = alias i32 (i32), ptr @exported.merged
; ELF: define internal i32 @exported.merged(i32 %x) {
; WASM: define internal i32 @exported.merged(
; CHECK-NEXT: mul
; MACHO: define i32 @exported(
; MACHO-NEXT: mul
define i32 @exported(i32 %x) {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define i32 @unnamed(i32 %x) unnamed_addr {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define linkonce_odr i32 @inline(i32 %x) {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

; CHECK: define i32 @caller(
; CHECK-NEXT: call i32 @exported(
; CHECK-NEXT: call i32 @unnamed(
; CHECK-NEXT: call i32 @exported.merged(
; MACHO: define i32 @caller(
; MACHO-COUNT-3: call i32 @exported(
define i32 @caller(i32 %x) {
  %a = call i32 @exported(i32 %x)
  %b = call i32 @unnamed(i32 %a)
  %c = call i32 @inline(i32 %b)
  ret i32 %c
}

; WASM: define i32 @exported(
; WASM-NEXT: tail call i32 @exported.merged(
