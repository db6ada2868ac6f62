; Both loops walk to the end of one string, and the second has other work to do.
define void @f(ptr noundef %s) {
entry:
  br label %loop1
loop1:
  %x = phi ptr [ %s, %entry ], [ %x.next, %loop1 ]
  %u = load i8, ptr %x, !noundef !0
  %x.next = getelementptr i8, ptr %x, i64 1
  %go1 = icmp ne i8 %u, 0
  br i1 %go1, label %loop1, label %loop2
loop2:
  %y = phi ptr [ %s, %loop1 ], [ %y.next, %loop2 ]
  %sum = phi i8 [ 0, %loop1 ], [ %sum.next, %loop2 ]
  %v = load i8, ptr %y, !noundef !0
  %sum.next = add i8 %sum, %v
  call void @effect()
  %y.next = getelementptr i8, ptr %y, i64 1
  %go2 = icmp ne i8 %v, 0
  br i1 %go2, label %loop2, label %exit
exit:
  call void (...) @same(ptr %x, ptr %y)
  call void (...) @same(i8 %sum.next, i8 %sum.next)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
!0 = !{}
