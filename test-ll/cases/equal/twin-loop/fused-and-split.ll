; One loop computes a sum and a product, and two later loops compute one each.
define void @f(i32 noundef %n, i32 noundef %k) {
entry:
  br label %l1
l1:
  %i = phi i32 [ 1, %entry ], [ %i.next, %l1 ]
  %s = phi i32 [ 0, %entry ], [ %s.next, %l1 ]
  %p = phi i32 [ 1, %entry ], [ %p.next, %l1 ]
  %s.next = add i32 %s, %i
  %p.next = mul i32 %p, %i
  %i.next = add i32 %i, 1
  %go1 = icmp ule i32 %i.next, %n
  br i1 %go1, label %l1, label %l2
l2:
  %j = phi i32 [ 1, %l1 ], [ %j.next, %l2 ]
  %t = phi i32 [ 0, %l1 ], [ %t.next, %l2 ]
  %t.next = add i32 %t, %j
  %j.next = add i32 %j, 1
  %go2 = icmp ule i32 %j.next, %n
  br i1 %go2, label %l2, label %l3
l3:
  %l = phi i32 [ 1, %l2 ], [ %l.next, %l3 ]
  %q = phi i32 [ 1, %l2 ], [ %q.next, %l3 ]
  %q.next = mul i32 %q, %l
  %l.next = add i32 %l, 1
  %go3 = icmp ule i32 %l.next, %n
  br i1 %go3, label %l3, label %exit
exit:
  %x = xor i32 %s.next, %p.next
  %y = xor i32 %t.next, %q.next
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
