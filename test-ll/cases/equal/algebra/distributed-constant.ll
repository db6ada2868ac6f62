; Multiplying a sum by a constant multiplies each part.
define void @f(i32 noundef %a, i32 noundef %k) {
entry:
  br label %loop
loop:
  %x = phi i32 [ %a, %entry ], [ %x.next, %loop ]
  %y = phi i32 [ %a, %entry ], [ %y.next, %loop ]
  %x.up = add i32 %x, 3
  %x.next = mul i32 %x.up, 5
  %y.up = mul i32 %y, 5
  %y.next = add i32 %y.up, 15
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %x.next, i32 %y.next)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
