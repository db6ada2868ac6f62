; A body does not leave a comdat that has a local member: the linker may discard that, and keep the body.
; RUN: %opt -passes=congruent-merge -S %s | FileCheck %s --implicit-check-not=.merged
; CHECK-COUNT-2: define {{.*}} comdat
target triple = "x86_64-unknown-linux-gnu"
$c = comdat any
@tab = private constant [4 x i32] [i32 1, i32 2, i32 3, i32 4], comdat($c)
define weak_odr dso_local i32 @c(i64 %i) comdat {
  %p = getelementptr i32, ptr @tab, i64 %i
  %v = load i32, ptr %p
  %r = mul i32 %v, %v
  ret i32 %r
}
define weak_odr dso_local i32 @d(i64 %i) comdat($c) {
  %p = getelementptr i32, ptr @tab, i64 %i
  %v = load i32, ptr %p
  %r = mul i32 %v, %v
  ret i32 %r
}
