; Subtracting a value and adding its negation are the same step.
define void @f(i64 noundef %a, i64 noundef %k) {
entry:
  br label %loop
loop:
  %x = phi i64 [ %a, %entry ], [ %x.next, %loop ]
  %y = phi i64 [ %a, %entry ], [ %y.next, %loop ]
  %x.next = sub i64 %x, %k
  %neg = sub i64 0, %k
  %y.next = add i64 %neg, %y
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i64 %x.next, i64 %y.next)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
