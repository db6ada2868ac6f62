; The inner join has a folded arm, and the product is repeated only after the outer join.
define void @f(i1 noundef %c, i1 noundef %d, i32 noundef %a, i32 noundef %b) {
entry:
  br i1 %c, label %outer, label %other
outer:
  br i1 %d, label %inner, label %middle
inner:
  %a4 = mul i32 %a, 5
  br label %middle
middle:
  %u = phi i32 [ %a, %inner ], [ 2, %outer ]
  %s = phi i32 [ %a4, %inner ], [ 10, %outer ]
  br label %join
other:
  %b4 = mul i32 %b, 5
  br label %join
join:
  %v = phi i32 [ %u, %middle ], [ %b, %other ]
  %x = phi i32 [ %s, %middle ], [ %b4, %other ]
  %y = mul i32 %v, 5
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
