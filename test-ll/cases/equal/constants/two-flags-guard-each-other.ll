; Each flag is set only when the other is, by a short-circuit test.
define void @f(i1 noundef %c) {
entry:
  br label %loop
loop:
  %p = phi i1 [ false, %entry ], [ %p.next, %loop ]
  %q = phi i1 [ false, %entry ], [ %q.next, %loop ]
  %hit = call i1 @more()
  %p.next = select i1 %hit, i1 %q, i1 false
  %both = and i1 %p, %c
  %q.next = select i1 %both, i1 true, i1 %q
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i1 %p.next, i1 false)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
