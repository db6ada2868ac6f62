; The buffers change places on every iteration, and the one that is read was written last.
define void @f(ptr noalias noundef %p, ptr noalias noundef %q, i32 noundef %a) {
entry:
  store i32 %a, ptr %p
  br label %loop
loop:
  %from = phi ptr [ %p, %entry ], [ %to, %loop ]
  %to = phi ptr [ %q, %entry ], [ %from, %loop ]
  %x = phi i32 [ %a, %entry ], [ %x.next, %loop ]
  %y = load i32, ptr %from, !noundef !0
  %y.next = mul i32 %y, 3
  store i32 %y.next, ptr %to
  %x.next = mul i32 %x, 3
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %x.next, i32 %y.next)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
!0 = !{}
