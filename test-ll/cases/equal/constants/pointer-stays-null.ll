; The pointer is replaced only once it is not null.
define void @f(ptr noundef %q) {
entry:
  br label %loop
loop:
  %p = phi ptr [ null, %entry ], [ %p.next, %latch ]
  %set = icmp ne ptr %p, null
  br i1 %set, label %then, label %latch
then:
  call void @effect()
  br label %latch
latch:
  %p.next = phi ptr [ %q, %then ], [ %p, %loop ]
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(ptr %p.next, ptr null)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
