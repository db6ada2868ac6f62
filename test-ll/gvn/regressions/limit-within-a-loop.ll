; RUN: %opt -passes='congruent-gvn<limit=1>' -S %s | FileCheck %s
; %a stands for %b once a later rewrite has replaced its step. Without that, the flags behind the step must go.
; CHECK-NOT: %b = phi
; CHECK-NOT: nsw
; CHECK: ret
define i8 @f(i8 %s, i8 %k, i1 %go) {
e:
  br label %h
h:
  %a = phi i8 [%s, %e], [%an, %h]
  %b = phi i8 [%s, %e], [%bn, %h]
  %c = phi i1 [true, %e], [false, %h]
  %bn = add i8 %b, 1
  %t = add nsw i8 %a, 100
  %an = add i8 %t, -99
  br i1 %c, label %h, label %x
x:
  ret i8 %b
}
