; The cache starts from a folded constant.
define void @f() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 2, %entry ], [ %i.next, %loop ]
  %x = phi i32 [ 7, %entry ], [ %x.next, %loop ]
  %i.next = add i32 %i, 1
  %sq.next = mul i32 %i.next, %i.next
  %x.next = add i32 %sq.next, 3
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  %sq = mul i32 %i, %i
  %y = add i32 %sq, 3
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
