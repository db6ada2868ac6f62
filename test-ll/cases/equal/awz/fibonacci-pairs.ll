; Two Fibonacci generators with their variables declared in different orders.
define void @f(i64 noundef %a, i64 noundef %b) {
entry:
  br label %loop
loop:
  %p = phi i64 [ %a, %entry ], [ %q, %loop ]
  %s = phi i64 [ %b, %entry ], [ %y, %loop ]
  %q = phi i64 [ %b, %entry ], [ %x, %loop ]
  %r = phi i64 [ %a, %entry ], [ %s, %loop ]
  %x = add i64 %p, %q
  %y = add i64 %r, %s
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i64 %x, i64 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
