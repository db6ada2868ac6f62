; Both loops look for the same key, and give the same answer if it is missing.
define void @f(ptr noundef %p, i64 noundef %n, i8 noundef %key) {
entry:
  br label %loop1
loop1:
  %i = phi i64 [ 0, %entry ], [ %i.next, %latch1 ]
  %pi = getelementptr i8, ptr %p, i64 %i
  %u = load i8, ptr %pi, !noundef !0
  %hit1 = icmp eq i8 %u, %key
  br i1 %hit1, label %between, label %latch1
latch1:
  %i.next = add i64 %i, 1
  %go1 = icmp ult i64 %i.next, %n
  br i1 %go1, label %loop1, label %between
between:
  %x = phi i64 [ %i, %loop1 ], [ -1, %latch1 ]
  br label %loop2
loop2:
  %j = phi i64 [ 0, %between ], [ %j.next, %latch2 ]
  %pj = getelementptr i8, ptr %p, i64 %j
  %v = load i8, ptr %pj, !noundef !0
  %miss2 = icmp ne i8 %key, %v
  br i1 %miss2, label %latch2, label %exit
latch2:
  %j.next = add i64 %j, 1
  %go2 = icmp ult i64 %j.next, %n
  br i1 %go2, label %loop2, label %exit
exit:
  %y = phi i64 [ %j, %loop2 ], [ -1, %latch2 ]
  call void (...) @same(i64 %x, i64 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
!0 = !{}
