; Being below ten and being at most nine are the same test.
define void @f(i32 noundef %a, i32 noundef %k) {
entry:
  br label %loop
loop:
  %x = phi i32 [ %a, %entry ], [ %x.next, %loop ]
  %y = phi i32 [ %a, %entry ], [ %y.next, %loop ]
  %x.low = icmp slt i32 %x, 10
  %x.step = select i1 %x.low, i32 %k, i32 1
  %x.next = add i32 %x, %x.step
  %y.low = icmp sle i32 %y, 9
  %y.step = select i1 %y.low, i32 %k, i32 1
  %y.next = add i32 %y, %y.step
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %x.next, i32 %y.next)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
