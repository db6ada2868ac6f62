; Two values change places on every iteration, and so do their cached negations.
define void @f(float noundef %a, float noundef %b) {
entry:
  %na = fneg float %a
  %nb = fneg float %b
  br label %loop
loop:
  %u = phi float [ %a, %entry ], [ %v, %loop ]
  %v = phi float [ %b, %entry ], [ %u, %loop ]
  %x = phi float [ %na, %entry ], [ %w, %loop ]
  %w = phi float [ %nb, %entry ], [ %x, %loop ]
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  %y = fneg float %u
  call void (...) @same(float %x, float %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
