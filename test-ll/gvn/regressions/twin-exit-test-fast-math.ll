; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; The first loop's count rests on an approximate division, the second's on an exact one: the flags go, or the loop stays.
; CHECK: fdiv double

declare void @use(i32)
define i32 @f(double %a, double %k) {
entry:
  br label %one
one:
  %i = phi i32 [ 0, %entry ], [ %i.next, %one ]
  %x = phi double [ %a, %entry ], [ %x.next, %one ]
  %x.next = fdiv arcp afn double %x, %k
  %i.next = add i32 %i, 1
  %go1 = fcmp ogt double %x.next, 1.0
  br i1 %go1, label %one, label %between
between:
  call void @use(i32 %i.next)
  br label %two
two:
  %j = phi i32 [ 0, %between ], [ %j.next, %two ]
  %y = phi double [ %a, %between ], [ %y.next, %two ]
  %y.next = fdiv double %y, %k
  %j.next = add i32 %j, 1
  %go2 = fcmp ogt double %y.next, 1.0
  br i1 %go2, label %two, label %exit
exit:
  ret i32 %j.next
}
