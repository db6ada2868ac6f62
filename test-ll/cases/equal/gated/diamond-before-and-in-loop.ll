; A diamond in the loop repeats one before it, on a condition that never changes.
define void @f(i1 noundef %c, i32 noundef %a, i32 noundef %b) {
entry:
  br i1 %c, label %then1, label %join1
then1:
  call void @effect()
  br label %join1
join1:
  %x = phi i32 [ %a, %then1 ], [ %b, %entry ]
  br label %loop
loop:
  %y = phi i32 [ %x, %join1 ], [ %y.next, %latch ]
  br i1 %c, label %then2, label %latch
then2:
  call void @effect()
  br label %latch
latch:
  %y.next = phi i32 [ %a, %then2 ], [ %b, %loop ]
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
