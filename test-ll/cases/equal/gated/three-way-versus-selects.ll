; An if, else-if chain and two selects clamp alike.
define void @f(i32 noundef %a, i32 noundef %lo, i32 noundef %hi) {
entry:
  %below = icmp slt i32 %a, %lo
  br i1 %below, label %join, label %second
second:
  %above = icmp sgt i32 %a, %hi
  br i1 %above, label %join, label %inside
inside:
  call void @effect()
  br label %join
join:
  %x = phi i32 [ %lo, %entry ], [ %hi, %second ], [ %a, %inside ]
  %above2 = icmp sgt i32 %a, %hi
  %upper = select i1 %above2, i32 %hi, i32 %a
  %y = select i1 %below, i32 %lo, i32 %upper
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
