; The sum is updated at two successive joins, each of which changes one operand.
define void @f(i1 noundef %c, i1 noundef %d, i32 noundef %a, i32 noundef %b, i32 noundef %a2, i32 noundef %b2) {
entry:
  %s0 = add i32 %a, %b
  br i1 %c, label %one, label %middle
one:
  %s1 = add i32 %a2, %b
  br label %middle
middle:
  %u = phi i32 [ %a2, %one ], [ %a, %entry ]
  %s = phi i32 [ %s1, %one ], [ %s0, %entry ]
  br i1 %d, label %two, label %join
two:
  %s2 = add i32 %u, %b2
  br label %join
join:
  %v = phi i32 [ %b2, %two ], [ %b, %middle ]
  %x = phi i32 [ %s2, %two ], [ %s, %middle ]
  %y = add i32 %u, %v
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
