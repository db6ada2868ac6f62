; Each arm compares its own pair, one with the operands exchanged.
define void @f(i1 noundef %c, i32 noundef %a, i32 noundef %b, i32 noundef %d) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = icmp slt i32 %a, %b
  br label %join
right:
  %r = icmp slt i32 %d, %b
  br label %join
join:
  %v = phi i32 [ %a, %left ], [ %d, %right ]
  %x = phi i1 [ %l, %left ], [ %r, %right ]
  %y = icmp sgt i32 %b, %v
  call void (...) @same(i1 %x, i1 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
