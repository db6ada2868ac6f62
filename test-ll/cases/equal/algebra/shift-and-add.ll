; The classic string hash, once with a product and once with a shift and an addition.
define void @f(i32 noundef %a, i32 noundef %k) {
entry:
  br label %loop
loop:
  %x = phi i32 [ %a, %entry ], [ %x.next, %loop ]
  %y = phi i32 [ %a, %entry ], [ %y.next, %loop ]
  %x.up = mul i32 %x, 33
  %x.next = add i32 %x.up, %k
  %y.shl = shl i32 %y, 5
  %y.up = add i32 %y.shl, %y
  %y.next = add i32 %y.up, %k
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %x.next, i32 %y.next)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
