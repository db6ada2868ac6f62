; Each of three back edges updates both values alike.
define void @f(i32 noundef %a, ptr noundef %p) {
entry:
  br label %loop
loop:
  %x = phi ptr [ %p, %entry ], [ %x1, %one ], [ %x2, %two ], [ %x, %loop ]
  %y = phi ptr [ %y, %loop ], [ %y2, %two ], [ %y1, %one ], [ %p, %entry ]
  %op = call i32 @next()
  switch i32 %op, label %exit [ i32 0, label %one
                                i32 1, label %two
                                i32 2, label %loop ]
one:
  %x1 = getelementptr i32, ptr %x, i32 %a
  %y1 = getelementptr i32, ptr %y, i32 %a
  br label %loop
two:
  %x2 = getelementptr i8, ptr %x, i32 %op
  %y2 = getelementptr i8, ptr %y, i32 %op
  br label %loop
exit:
  call void (...) @same(ptr %x, ptr %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
