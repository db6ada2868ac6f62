; Three arms each shift their own value.
define void @f(i32 noundef %s, i32 noundef %a, i32 noundef %b, i32 noundef %c, i32 noundef %n) {
entry:
  switch i32 %s, label %third [ i32 0, label %first
                                i32 1, label %second ]
first:
  %a1 = lshr i32 %a, %n
  br label %join
second:
  %b1 = lshr i32 %b, 2
  br label %join
third:
  %c1 = lshr i32 %c, %s
  br label %join
join:
  %v = phi i32 [ %a, %first ], [ %b, %second ], [ %c, %third ]
  %by = phi i32 [ %n, %first ], [ 2, %second ], [ %s, %third ]
  %x = phi i32 [ %a1, %first ], [ %b1, %second ], [ %c1, %third ]
  %y = lshr i32 %v, %by
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
