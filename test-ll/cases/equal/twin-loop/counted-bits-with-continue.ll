; Both loops count the set bits of one word, one by way of two back edges.
define void @f(i32 noundef %a) {
entry:
  br label %l1
l1:
  %u = phi i32 [ %a, %entry ], [ %u.next, %b1 ], [ %u.next, %c1 ]
  %x = phi i32 [ 0, %entry ], [ %x, %b1 ], [ %x.next, %c1 ]
  %go1 = icmp ne i32 %u, 0
  br i1 %go1, label %b1, label %l2
b1:
  %u.next = lshr i32 %u, 1
  %odd1 = trunc i32 %u to i1
  br i1 %odd1, label %c1, label %l1
c1:
  %x.next = add i32 %x, 1
  br label %l1
l2:
  %v = phi i32 [ %a, %l1 ], [ %v.next, %j2 ]
  %y = phi i32 [ 0, %l1 ], [ %y.next, %j2 ]
  %go2 = icmp ne i32 %v, 0
  br i1 %go2, label %b2, label %exit
b2:
  %odd2 = trunc i32 %v to i1
  br i1 %odd2, label %c2, label %j2
c2:
  %y.up = add i32 %y, 1
  br label %j2
j2:
  %y.next = phi i32 [ %y.up, %c2 ], [ %y, %b2 ]
  %v.next = lshr i32 %v, 1
  br label %l2
exit:
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
