; Both loops sum the same array, each behind its own test for an empty one.
define void @f(ptr noundef %p, i64 noundef %n) {
entry:
  %any1 = icmp sgt i64 %n, 0
  br i1 %any1, label %loop1, label %between
loop1:
  %i = phi i64 [ 0, %entry ], [ %i.next, %loop1 ]
  %s = phi i32 [ 0, %entry ], [ %s.next, %loop1 ]
  %pi = getelementptr i32, ptr %p, i64 %i
  %u = load i32, ptr %pi, !noundef !0
  %s.next = add i32 %s, %u
  %i.next = add i64 %i, 1
  %go1 = icmp slt i64 %i.next, %n
  br i1 %go1, label %loop1, label %between
between:
  %x = phi i32 [ 0, %entry ], [ %s.next, %loop1 ]
  call void @effect()
  %none = icmp sle i64 %n, 0
  br i1 %none, label %exit, label %loop2
loop2:
  %j = phi i64 [ 0, %between ], [ %j.next, %loop2 ]
  %t = phi i32 [ 0, %between ], [ %t.next, %loop2 ]
  %pj = getelementptr i32, ptr %p, i64 %j
  %v = load i32, ptr %pj, !noundef !0
  %t.next = add i32 %v, %t
  %j.next = add i64 %j, 1
  %go2 = icmp sgt i64 %n, %j.next
  br i1 %go2, label %loop2, label %exit
exit:
  %y = phi i32 [ 0, %between ], [ %t.next, %loop2 ]
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
!0 = !{}
