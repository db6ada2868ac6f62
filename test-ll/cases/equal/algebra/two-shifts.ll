; Two right shifts are one.
define void @f(i32 noundef %a, i32 noundef %k) {
entry:
  br label %loop
loop:
  %x = phi i32 [ %a, %entry ], [ %x.next, %loop ]
  %y = phi i32 [ %a, %entry ], [ %y.next, %loop ]
  %x.1 = lshr i32 %x, 2
  %x.2 = lshr i32 %x.1, 3
  %x.next = xor i32 %x.2, %k
  %y.2 = lshr i32 %y, 5
  %y.next = xor i32 %y.2, %k
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %x.next, i32 %y.next)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
