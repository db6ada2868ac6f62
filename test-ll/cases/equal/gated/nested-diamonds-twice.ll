; Each of two regions has an inner diamond with a join of its own.
define void @f(i1 noundef %c, i1 noundef %d, i32 noundef %a, i32 noundef %b, i32 noundef %e) {
entry:
  br i1 %c, label %outer1, label %join1
outer1:
  br i1 %d, label %inner1, label %mid1
inner1:
  call void @effect()
  br label %mid1
mid1:
  %u = phi i32 [ %a, %inner1 ], [ %b, %outer1 ]
  %u1 = add i32 %u, 1
  br label %join1
join1:
  %x = phi i32 [ %u1, %mid1 ], [ %e, %entry ]
  br i1 %c, label %outer2, label %join2
outer2:
  br i1 %d, label %inner2, label %mid2
inner2:
  call void @effect()
  br label %mid2
mid2:
  %v = phi i32 [ %a, %inner2 ], [ %b, %outer2 ]
  %v1 = add i32 %v, 1
  br label %join2
join2:
  %y = phi i32 [ %v1, %mid2 ], [ %e, %join1 ]
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
