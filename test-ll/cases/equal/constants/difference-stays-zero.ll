; The counters differ only if their difference was already nonzero.
define void @f(i32 noundef %a) {
entry:
  br label %loop
loop:
  %x = phi i32 [ %a, %entry ], [ %x.next, %latch ]
  %y = phi i32 [ %a, %entry ], [ %y.next, %latch ]
  %d = sub i32 %x, %y
  %off = icmp ne i32 %d, 0
  br i1 %off, label %fix, label %latch
fix:
  call void @effect()
  br label %latch
latch:
  %step = phi i32 [ 2, %fix ], [ 1, %loop ]
  %x.next = add i32 %x, %step
  %y.next = add i32 %y, 1
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %x.next, i32 %y.next)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
