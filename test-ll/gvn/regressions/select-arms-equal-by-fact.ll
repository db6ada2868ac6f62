; RUN: %opt -passes=congruent-gvn -S %s 2>&1 | FileCheck %s
; The arms are equal only by a fact, so %b stands for %a too and must lose its nsw.
; CHECK: %b = add i32 %p, 1

define i32 @f(i32 %p, i32 %q, i1 %c) {
entry:
  %b = add nsw i32 %p, 1
  %a = add i32 %q, 1
  %eq = icmp eq i32 %p, %q
  br i1 %eq, label %then, label %else
then:
  %s = select i1 %c, i32 %a, i32 %b
  ret i32 %s
else:
  ret i32 0
}
