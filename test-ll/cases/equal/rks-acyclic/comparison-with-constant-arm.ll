; One arm knows the result of the comparison already.
define void @f(i1 noundef %c, i32 noundef %a) {
entry:
  br i1 %c, label %left, label %join
left:
  %l = icmp eq i32 %a, 0
  br label %join
join:
  %v = phi i32 [ %a, %left ], [ 5, %entry ]
  %x = phi i1 [ %l, %left ], [ false, %entry ]
  %y = icmp eq i32 %v, 0
  call void (...) @same(i1 %x, i1 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
