; The scale is squared on every iteration, and changed only if it has grown.
define void @f(double noundef %k) {
entry:
  br label %loop
loop:
  %s = phi double [ 1.0, %entry ], [ %s.next, %loop ]
  %sq = fmul double %s, %s
  %big = fcmp ogt double %sq, 2.0
  %s.next = select i1 %big, double %k, double %sq
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(double %s.next, double 1.0)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
