; A loop on each arm of a branch computes what a loop before the branch did.
define void @f(i1 noundef %c, i32 noundef %a) {
entry:
  br label %l1
l1:
  %x = phi i32 [ %a, %entry ], [ %x.next, %l1 ]
  %x.next = udiv i32 %x, 10
  %go1 = icmp ugt i32 %x.next, 9
  br i1 %go1, label %l1, label %fork
fork:
  br i1 %c, label %l2, label %l3
l2:
  %u = phi i32 [ %a, %fork ], [ %u.next, %l2 ]
  %u.next = udiv i32 %u, 10
  %go2 = icmp ugt i32 %u.next, 9
  br i1 %go2, label %l2, label %exit
l3:
  %v = phi i32 [ %a, %fork ], [ %v.next, %l3 ]
  %v.next = udiv i32 %v, 10
  %go3 = icmp ugt i32 %v.next, 9
  br i1 %go3, label %l3, label %exit
exit:
  %y = phi i32 [ %u.next, %l2 ], [ %v.next, %l3 ]
  call void (...) @same(i32 %x.next, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
