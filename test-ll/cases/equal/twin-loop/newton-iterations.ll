; Both loops refine the same square root until it stops changing.
define void @f(double noundef %a) {
entry:
  br label %l1
l1:
  %x = phi double [ 1.0, %entry ], [ %x.next, %l1 ]
  %xq = fdiv double %a, %x
  %xs = fadd double %x, %xq
  %x.next = fmul double %xs, 0.5
  %go1 = fcmp one double %x.next, %x
  br i1 %go1, label %l1, label %l2
l2:
  %y = phi double [ 1.0, %l1 ], [ %y.next, %l2 ]
  %yq = fdiv double %a, %y
  %ys = fadd double %yq, %y
  %y.next = fmul double 0.5, %ys
  %stop2 = fcmp ueq double %y, %y.next
  br i1 %stop2, label %exit, label %l2
exit:
  call void (...) @same(double %x.next, double %y.next)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
