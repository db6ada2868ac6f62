; Both loops count Collatz steps, one with a branch and one with a select.
define void @f(i64 noundef %a) {
entry:
  br label %loop1
loop1:
  %u = phi i64 [ %a, %entry ], [ %u.next, %latch1 ]
  %x = phi i32 [ 0, %entry ], [ %x.next, %latch1 ]
  %done1 = icmp eq i64 %u, 1
  br i1 %done1, label %loop2, label %body1
body1:
  %odd1 = trunc i64 %u to i1
  br i1 %odd1, label %up, label %down
up:
  %u3 = mul i64 %u, 3
  %u31 = add i64 %u3, 1
  br label %latch1
down:
  %uh = lshr i64 %u, 1
  br label %latch1
latch1:
  %u.next = phi i64 [ %u31, %up ], [ %uh, %down ]
  %x.next = add i32 %x, 1
  br label %loop1
loop2:
  %v = phi i64 [ %a, %loop1 ], [ %v.next, %body2 ]
  %y = phi i32 [ 0, %loop1 ], [ %y.next, %body2 ]
  %go2 = icmp ne i64 %v, 1
  br i1 %go2, label %body2, label %exit
body2:
  %odd2 = trunc i64 %v to i1
  %v3 = mul i64 %v, 3
  %v31 = add i64 %v3, 1
  %vh = lshr i64 %v, 1
  %v.next = select i1 %odd2, i64 %v31, i64 %vh
  %y.next = add i32 %y, 1
  br label %loop2
exit:
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
