; The first loop's last step is repeated after the second, which leaves before it.
define void @f(i32 noundef %a, i32 noundef %n) {
entry:
  br label %loop1
loop1:
  %i = phi i32 [ %n, %entry ], [ %i.next, %loop1 ]
  %u = phi i32 [ %a, %entry ], [ %x, %loop1 ]
  %x = call i32 @pure(i32 %u)
  %i.next = add i32 %i, -1
  %go1 = icmp ne i32 %i, 0
  br i1 %go1, label %loop1, label %loop2
loop2:
  %j = phi i32 [ %n, %loop1 ], [ %j.next, %body2 ]
  %v = phi i32 [ %a, %loop1 ], [ %v.next, %body2 ]
  %go2 = icmp ne i32 %j, 0
  br i1 %go2, label %body2, label %exit
body2:
  %v.next = call i32 @pure(i32 %v)
  %j.next = sub i32 %j, 1
  br label %loop2
exit:
  %y = call i32 @pure(i32 %v)
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @pure(i32) memory(none) nounwind willreturn
