; Two pairs are rebuilt from their own fields in the same way.
define void @f({ i32, i32 } noundef %a) {
entry:
  br label %loop
loop:
  %x = phi { i32, i32 } [ %a, %entry ], [ %x.next, %loop ]
  %y = phi { i32, i32 } [ %a, %entry ], [ %y.next, %loop ]
  %x0 = extractvalue { i32, i32 } %x, 0
  %x1 = extractvalue { i32, i32 } %x, 1
  %xs = add i32 %x0, %x1
  %x.next = insertvalue { i32, i32 } %x, i32 %xs, 1
  %y0 = extractvalue { i32, i32 } %y, 0
  %y1 = extractvalue { i32, i32 } %y, 1
  %ys = add i32 %y0, %y1
  %y.next = insertvalue { i32, i32 } %y, i32 %ys, 1
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %xs, i32 %ys)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
