; Both loops subtract the lesser value from the greater until the two meet.
define void @f(i32 noundef %a, i32 noundef %b) {
entry:
  br label %l1
l1:
  %x = phi i32 [ %a, %entry ], [ %x.next, %j1 ]
  %u = phi i32 [ %b, %entry ], [ %u.next, %j1 ]
  %go1 = icmp ne i32 %x, %u
  br i1 %go1, label %b1, label %l2
b1:
  %gt1 = icmp ugt i32 %x, %u
  br i1 %gt1, label %t1, label %e1
t1:
  %x.less = sub i32 %x, %u
  br label %j1
e1:
  %u.less = sub i32 %u, %x
  br label %j1
j1:
  %x.next = phi i32 [ %x.less, %t1 ], [ %x, %e1 ]
  %u.next = phi i32 [ %u, %t1 ], [ %u.less, %e1 ]
  br label %l1
l2:
  %v = phi i32 [ %b, %l1 ], [ %v.next, %j2 ]
  %y = phi i32 [ %a, %l1 ], [ %y.next, %j2 ]
  %go2 = icmp ne i32 %y, %v
  br i1 %go2, label %b2, label %exit
b2:
  %gt2 = icmp ugt i32 %y, %v
  br i1 %gt2, label %t2, label %e2
t2:
  %y.less = sub i32 %y, %v
  br label %j2
e2:
  %v.less = sub i32 %v, %y
  br label %j2
j2:
  %y.next = phi i32 [ %y.less, %t2 ], [ %y, %e2 ]
  %v.next = phi i32 [ %v, %t2 ], [ %v.less, %e2 ]
  br label %l2
exit:
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
