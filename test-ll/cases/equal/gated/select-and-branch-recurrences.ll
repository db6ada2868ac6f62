; One recurrence steps by a select and the other by a branch, each on its own value.
define void @f(i64 noundef %a) {
entry:
  br label %loop
loop:
  %x = phi i64 [ %a, %entry ], [ %x.next, %latch ]
  %y = phi i64 [ %a, %entry ], [ %y.next, %latch ]
  %y.bit = and i64 %y, 1
  %y.even = icmp eq i64 %y.bit, 0
  br i1 %y.even, label %halve, label %triple
halve:
  %y.half = lshr i64 %y, 1
  br label %latch
triple:
  %y.3 = mul i64 %y, 3
  %y.up = add i64 %y.3, 1
  br label %latch
latch:
  %y.next = phi i64 [ %y.half, %halve ], [ %y.up, %triple ]
  %x.bit = and i64 %x, 1
  %x.odd = icmp ne i64 %x.bit, 0
  %x.half = lshr i64 %x, 1
  %x.3 = mul i64 %x, 3
  %x.up = add i64 %x.3, 1
  %x.next = select i1 %x.odd, i64 %x.up, i64 %x.half
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i64 %x.next, i64 %y.next)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
