; The test made at the end of one iteration is the test of the next one's counter.
define void @f(i32 noundef %a, i32 noundef %n) {
entry:
  %x.0 = icmp slt i32 %a, %n
  br label %loop
loop:
  %i = phi i32 [ %a, %entry ], [ %i.next, %loop ]
  %x = phi i1 [ %x.0, %entry ], [ %x.next, %loop ]
  %y = icmp slt i32 %i, %n
  call void (...) @same(i1 %x, i1 %y)
  %i.next = add i32 %i, 2
  %x.next = icmp slt i32 %i.next, %n
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
