; Both diamonds add one on one side and two on the other, and are compared with a select.
define void @f(i32 noundef %a, i32 noundef %b) {
entry:
  %c = icmp ult i32 %a, %b
  br i1 %c, label %left1, label %right1
left1:
  %l1 = sub i32 %b, %a
  br label %join1
right1:
  %r1 = sub i32 %a, %b
  br label %join1
join1:
  %x = phi i32 [ %l1, %left1 ], [ %r1, %right1 ]
  %d = icmp uge i32 %a, %b
  br i1 %d, label %right2, label %left2
left2:
  %l2 = sub i32 %b, %a
  br label %join2
right2:
  %r2 = sub i32 %a, %b
  br label %join2
join2:
  %y = phi i32 [ %l2, %left2 ], [ %r2, %right2 ]
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
