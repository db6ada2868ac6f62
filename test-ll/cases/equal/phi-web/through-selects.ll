; The web runs through a select as well as through phis.
define void @f(i32 noundef %a) {
entry:
  br label %loop
loop:
  %u = phi i32 [ %a, %entry ], [ %x, %loop ]
  %v = phi i32 [ %a, %entry ], [ %u, %loop ]
  %hit = call i1 @more()
  %x = select i1 %hit, i32 %u, i32 %v
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %x, i32 %a)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
