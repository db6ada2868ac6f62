; Each of two equal loops feeds its result to one of two further equal loops.
define void @f(i32 noundef %a) {
entry:
  br label %l1
l1:
  %p = phi i32 [ %a, %entry ], [ %p.next, %l1 ]
  %p.next = lshr i32 %p, 1
  %go1 = icmp ugt i32 %p.next, 100
  br i1 %go1, label %l1, label %l2
l2:
  %x = phi i32 [ %p.next, %l1 ], [ %x.next, %l2 ]
  %x.next = mul i32 %x, 3
  %go2 = icmp ult i32 %x.next, 999
  br i1 %go2, label %l2, label %l3
l3:
  %q = phi i32 [ %a, %l2 ], [ %q.next, %l3 ]
  %q.next = lshr i32 %q, 1
  %go3 = icmp ugt i32 %q.next, 100
  br i1 %go3, label %l3, label %l4
l4:
  %y = phi i32 [ %q.next, %l3 ], [ %y.next, %l4 ]
  %y.next = mul i32 %y, 3
  %go4 = icmp ult i32 %y.next, 999
  br i1 %go4, label %l4, label %exit
exit:
  call void (...) @same(i32 %x.next, i32 %y.next)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
