; Only a function with unnamed_addr loses its address.
; RUN: %opt -mtriple=x86_64-linux -passes=congruent-merge -S %s | FileCheck %s --check-prefixes=CHECK,ELF
; RUN: %opt -mtriple=arm64-apple-macos -passes=congruent-merge -S %s | FileCheck %s --check-prefixes=CHECK,MACHO

; CHECK: @table = global [4 x ptr] [ptr @kept, ptr @kept, ptr @compared, ptr @used]
@table = global [4 x ptr] [ptr @kept, ptr @unnamed, ptr @compared, ptr @used]
@llvm.used = appending global [1 x ptr] [ptr @used], section "llvm.metadata"

; ELF: @exported = dso_local unnamed_addr alias i32 (i32), ptr @kept
; CHECK: define dso_local i32 @kept(i32 %x) align 64 {

define dso_local i32 @kept(i32 %x) {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define internal i32 @unnamed(i32 %x) unnamed_addr align 64 {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define internal i32 @called(i32 %x) {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define internal i32 @compared(i32 %x) {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define internal i32 @used(i32 %x) unnamed_addr {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @exported(i32 %x) unnamed_addr {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

; CHECK-NEXT: mul
; CHECK-NOT: define
; CHECK: define dso_local i32 @caller(
; CHECK-NEXT: call i32 @kept(
; CHECK-NEXT: call i32 @kept(
define dso_local i32 @caller(i32 %x) {
  %a = call i32 @called(i32 %x)
  %b = call i32 @compared(i32 %a)
  ret i32 %b
}

; A thunk would be no smaller.
; CHECK: define dso_local i32 @tiny.a(
; CHECK: define dso_local i32 @tiny.b(
; CHECK-NEXT: add
define dso_local i32 @tiny.a(i32 %x) {
  %a = add i32 %x, 1
  ret i32 %a
}

define dso_local i32 @tiny.b(i32 %x) {
  %a = add i32 %x, 1
  ret i32 %a
}

; CHECK: define internal i32 @compared(
; CHECK-NEXT: tail call i32 @kept(i32 %x)
; CHECK: define internal i32 @used(
; CHECK-NEXT: tail call i32 @kept(i32 %x)
; MACHO: define dso_local i32 @exported(
; MACHO-NEXT: tail call i32 @kept(i32 %x)
; CHECK-NOT: define
