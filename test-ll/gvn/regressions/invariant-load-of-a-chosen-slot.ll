; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; The call is what gives the invariant memory its value, whichever slot that is.
; CHECK: %v = load i32, ptr %p
declare void @init(ptr)
define i32 @f(i1 %c) {
entry:
  %a = alloca i32
  %b = alloca i32
  br i1 %c, label %then, label %join
then:
  br label %join
join:
  %p = phi ptr [ %a, %entry ], [ %b, %then ]
  call void @init(ptr %p)
  %v = load i32, ptr %p, !invariant.load !{}
  ret i32 %v
}
