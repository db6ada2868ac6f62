; RUN: %opt -passes=congruent-gvn -S %s 2>&1 | FileCheck %s
; The load may yield 1, since poison and padding may read as zero, but memory does not hold 1: the store stays.
; CHECK-LABEL: @f(
; CHECK: store i64 1
; CHECK-LABEL: @g(
; CHECK: store i64 1

define void @f(ptr %p) {
  store <2 x i32> <i32 1, i32 poison>, ptr %p
  %v = load i64, ptr %p
  store i64 1, ptr %p
  ret void
}
define void @g(ptr %p) {
  store {i8, i32} {i8 1, i32 0}, ptr %p
  %v = load i64, ptr %p
  store i64 1, ptr %p
  ret void
}
