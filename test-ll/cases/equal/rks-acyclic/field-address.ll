; Each arm takes the address of one field of its own element.
define void @f(i1 noundef %c, ptr noundef %p, ptr noundef %q, i64 noundef %i) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = getelementptr { i32, i64 }, ptr %p, i64 %i, i32 1
  br label %join
right:
  %r = getelementptr { i32, i64 }, ptr %q, i64 3, i32 1
  br label %join
join:
  %base = phi ptr [ %p, %left ], [ %q, %right ]
  %at = phi i64 [ %i, %left ], [ 3, %right ]
  %x = phi ptr [ %l, %left ], [ %r, %right ]
  %y = getelementptr { i32, i64 }, ptr %base, i64 %at, i32 1
  call void (...) @same(ptr %x, ptr %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
