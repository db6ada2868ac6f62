; The cell holds the square of the counter on entry and after every step.
define void @f(ptr noundef %p, i32 noundef %a) {
entry:
  %sq = mul i32 %a, %a
  store i32 %sq, ptr %p
  br label %loop
loop:
  %i = phi i32 [ %a, %entry ], [ %i.next, %loop ]
  %x = load i32, ptr %p, !noundef !0
  %y = mul i32 %i, %i
  call void (...) @same(i32 %x, i32 %y)
  %i.next = add i32 %i, 1
  %sq.next = mul i32 %i.next, %i.next
  store i32 %sq.next, ptr %p
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
!0 = !{}
