; Two copies of one value are exchanged on some iterations.
define void @f(ptr noundef %p) {
entry:
  br label %loop
loop:
  %u = phi ptr [ %p, %entry ], [ %u.next, %latch ]
  %v = phi ptr [ %p, %entry ], [ %v.next, %latch ]
  %hit = call i1 @more()
  br i1 %hit, label %swap, label %latch
swap:
  call void @effect()
  br label %latch
latch:
  %u.next = phi ptr [ %v, %swap ], [ %u, %loop ]
  %v.next = phi ptr [ %u, %swap ], [ %v, %loop ]
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(ptr %u.next, ptr %p)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
