; The merged product, with one folded arm, and the product of the merged value each get the same addend.
define void @f(i1 noundef %c, i32 noundef %a, i32 noundef %k) {
entry:
  br i1 %c, label %left, label %right
left:
  %l0 = shl i32 %a, 2
  %l = xor i32 %l0, %k
  br label %join
right:
  %r = xor i32 %k, 12
  br label %join
join:
  %v = phi i32 [ %a, %left ], [ 3, %right ]
  %x = phi i32 [ %l, %left ], [ %r, %right ]
  %y0 = shl i32 %v, 2
  %y = xor i32 %y0, %k
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
