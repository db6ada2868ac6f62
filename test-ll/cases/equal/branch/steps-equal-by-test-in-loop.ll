; The loop goes round only if the two new values were found equal.
define void @f(i32 noundef %a) {
entry:
  br label %loop
loop:
  %x = phi i32 [ %a, %entry ], [ %x.next, %loop ]
  %y = phi i32 [ %a, %entry ], [ %y.next, %loop ]
  call void (...) @same(i32 %x, i32 %y)
  %x.next = call i32 @pure(i32 %x)
  %y.next = call i32 @next()
  %go = icmp eq i32 %x.next, %y.next
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @pure(i32) memory(none) nounwind willreturn
