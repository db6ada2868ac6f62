; The second loop has an inner loop that touches none of the compared values.
define void @f(i32 noundef %a, i32 noundef %n) {
entry:
  br label %l1
l1:
  %x = phi i32 [ %a, %entry ], [ %x.next, %l1 ]
  %x.next = mul i32 %x, 3
  %go1 = icmp ult i32 %x.next, %n
  br i1 %go1, label %l1, label %l2
l2:
  %y = phi i32 [ %a, %l1 ], [ %y.next, %latch ]
  br label %wait
wait:
  %busy = call i1 @more()
  br i1 %busy, label %wait, label %latch
latch:
  %y.next = mul i32 %y, 3
  %go2 = icmp ult i32 %y.next, %n
  br i1 %go2, label %l2, label %exit
exit:
  call void (...) @same(i32 %x.next, i32 %y.next)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
