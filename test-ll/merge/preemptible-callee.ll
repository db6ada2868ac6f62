; A call of a preemptible function stays one, however a twin spells it.
; RUN: %opt -mtriple=x86_64-linux -passes=congruent-merge -S %s | FileCheck %s

define i32 @f(i32 %x) {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define i32 @g(i32 %x) {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

; CHECK: define dso_local i32 @direct(
; CHECK-NEXT: call i32 @f(
define dso_local i32 @direct(i32 %x) {
  %r = call i32 @f(i32 %x)
  %s = mul i32 %r, %r
  ret i32 %s
}

; CHECK: define dso_local i32 @copied(
; CHECK-NEXT: tail call i32 @direct(
define dso_local i32 @copied(i32 %x) {
  %p = bitcast ptr @f to ptr
  %r = call i32 %p(i32 %x)
  %s = mul i32 %r, %r
  ret i32 %s
}
