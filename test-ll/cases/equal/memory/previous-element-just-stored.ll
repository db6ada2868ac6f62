; Each iteration loads the element that the one before stored.
define void @f(ptr noundef %p, i32 noundef %a) {
entry:
  store i32 %a, ptr %p
  br label %loop
loop:
  %i = phi i64 [ 1, %entry ], [ %i.next, %loop ]
  %x = phi i32 [ %a, %entry ], [ %new, %loop ]
  %before = add i64 %i, -1
  %from = getelementptr i32, ptr %p, i64 %before
  %y = load i32, ptr %from, !noundef !0
  call void (...) @same(i32 %x, i32 %y)
  %new = mul i32 %y, 3
  %to = getelementptr i32, ptr %p, i64 %i
  store i32 %new, ptr %to
  %i.next = add i64 %i, 1
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
!0 = !{}
