; The results of one loop start the next, and each loop treats both alike.
define void @f(double noundef %a) {
entry:
  br label %first
first:
  %u = phi double [ %a, %entry ], [ %u.next, %first ]
  %v = phi double [ %a, %entry ], [ %v.next, %first ]
  %u.next = call double @llvm.fmuladd.f64(double %u, double %u, double %a)
  %v.next = call double @llvm.fmuladd.f64(double %v, double %v, double %a)
  %again = call i1 @more()
  br i1 %again, label %first, label %loop
loop:
  %x = phi double [ %u.next, %first ], [ %x.next, %loop ]
  %y = phi double [ %v.next, %first ], [ %y.next, %loop ]
  %x.next = fdiv double %x, %v
  %y.next = fdiv double %y, %u
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(double %x.next, double %y.next)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
