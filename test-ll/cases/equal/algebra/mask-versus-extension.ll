; Truncating to a byte and extending again is masking.
define void @f(i32 noundef %a, i32 noundef %k) {
entry:
  br label %loop
loop:
  %x = phi i32 [ %a, %entry ], [ %x.next, %loop ]
  %y = phi i32 [ %a, %entry ], [ %y.next, %loop ]
  %x.low = and i32 %x, 255
  %x.next = mul i32 %x.low, %k
  %y.byte = trunc i32 %y to i8
  %y.low = zext i8 %y.byte to i32
  %y.next = mul i32 %y.low, %k
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %x.next, i32 %y.next)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
