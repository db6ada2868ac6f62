; Multiplying by one changes nothing, and products commute.
define void @f(double noundef %a, double noundef %k) {
entry:
  br label %loop
loop:
  %x = phi double [ %a, %entry ], [ %x.next, %loop ]
  %y = phi double [ %a, %entry ], [ %y.next, %loop ]
  %x.next = fmul double %x, %k
  %y.same = fmul double %y, 1.0
  %y.next = fmul double %k, %y.same
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(double %x.next, double %y.next)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
