; RUN: %opt -passes=congruent-gvn -S %s 2>&1 | FileCheck %s
; The two calls restrict different values, so the survivor keeps no range.
; CHECK: %x = call { i32, i1 } @llvm.sadd.with.overflow.i32(i32 %a, i32 %b)

declare void @use({i32,i1})
define {i32,i1} @f(i32 %a, i32 %b) {
  %x = call {i32,i1} @llvm.sadd.with.overflow.i32(i32 range(i32 0, 10) %a, i32 %b)
  call void @use({i32,i1} %x)
  %y = call {i32,i1} @llvm.sadd.with.overflow.i32(i32 range(i32 0, 10) %b, i32 %a)
  ret {i32,i1} %y
}
