; The inner loop that would raise the bound runs only while its counter is below the bound.
define void @f(i32 noundef %a) {
entry:
  br label %loop
loop:
  %bound = phi i32 [ 0, %entry ], [ %b, %latch ]
  br label %inner
inner:
  %j = phi i32 [ 0, %loop ], [ %j.next, %body ]
  %b = phi i32 [ %bound, %loop ], [ %b.next, %body ]
  %in = icmp slt i32 %j, %bound
  br i1 %in, label %body, label %latch
body:
  %j.next = add i32 %j, 1
  %b.next = add i32 %b, %a
  br label %inner
latch:
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %b, i32 0)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
