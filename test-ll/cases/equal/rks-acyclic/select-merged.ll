; Each arm selects by its own condition.
define void @f(i1 noundef %c, i32 noundef %a, i32 noundef %b, i32 noundef %m) {
entry:
  br i1 %c, label %left, label %right
left:
  %lc = icmp ult i32 %a, %m
  %l = select i1 %lc, i32 %a, i32 %m
  br label %join
right:
  %rc = icmp ult i32 %b, %m
  %r = select i1 %rc, i32 %b, i32 %m
  br label %join
join:
  %v = phi i32 [ %a, %left ], [ %b, %right ]
  %x = phi i32 [ %l, %left ], [ %r, %right ]
  %vc = icmp ult i32 %v, %m
  %y = select i1 %vc, i32 %v, i32 %m
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
