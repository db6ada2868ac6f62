; RUN: %opt -passes=congruent-gvn -S %s 2>&1 | FileCheck %s
; The call may be what makes %p dereferenceable, so the load must not move above it (gvn moves it too).
; CHECK-NOT: %y.pre
; CHECK: call void @map

declare void @map(ptr) nounwind willreturn
declare void @use(i32) memory(none)
define i32 @f(i1 %c, ptr %p) {
entry:
  br i1 %c, label %t, label %j
t:
  %x = load i32, ptr %p
  call void @use(i32 %x)
  br label %j
j:
  call void @map(ptr %p)
  %y = load i32, ptr %p, !invariant.load !{}
  ret i32 %y
}
