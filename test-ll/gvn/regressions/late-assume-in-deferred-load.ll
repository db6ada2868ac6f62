; RUN: %opt -passes=congruent-gvn -S %s 2>&1 | FileCheck %s
; The assumption comes after a call that may not return, so it says nothing of the path to the load.
; CHECK: call void @leave(i32 %

declare void @leave(i32) memory(inaccessiblemem: readwrite)
define void @f(i1 %c, ptr %p, ptr %q) {
entry:
  br i1 %c, label %set, label %pre
set:
  store i32 7, ptr %p
  br label %pre
pre:
  br label %loop
loop:
  %v = load i32, ptr %p
  call void @leave(i32 %v)
  call void @llvm.assume(i1 %c)
  br i1 %c, label %out, label %latch
latch:
  store i32 0, ptr %q
  br label %loop
out:
  ret void
}
