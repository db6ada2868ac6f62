; The arms multiply four different values, which the phis pair crosswise.
define void @f(i1 noundef %c, i32 noundef %a, i32 noundef %b, i32 noundef %d, i32 noundef %e) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = mul i32 %a, %b
  br label %join
right:
  %r = mul i32 %e, %d
  br label %join
join:
  %u = phi i32 [ %a, %left ], [ %e, %right ]
  %v = phi i32 [ %b, %left ], [ %d, %right ]
  %x = phi i32 [ %l, %left ], [ %r, %right ]
  %y = mul i32 %u, %v
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
