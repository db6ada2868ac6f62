; One arm adds nothing, so its sum is the value itself.
define void @f(i1 noundef %c, i64 noundef %a, i64 noundef %b) {
entry:
  br i1 %c, label %left, label %join
left:
  %l = add i64 %a, %b
  br label %join
join:
  %extra = phi i64 [ %b, %left ], [ 0, %entry ]
  %x = phi i64 [ %l, %left ], [ %a, %entry ]
  %y = add i64 %a, %extra
  call void (...) @same(i64 %x, i64 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
