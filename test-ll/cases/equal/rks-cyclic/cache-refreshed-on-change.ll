; The hash is recomputed only on the iterations that change the key.
define void @f(i32 noundef %a) {
entry:
  %x.0 = call i32 @pure(i32 %a)
  br label %loop
loop:
  %key = phi i32 [ %a, %entry ], [ %key.next, %latch ]
  %x = phi i32 [ %x.0, %entry ], [ %x.next, %latch ]
  %hit = call i1 @more()
  br i1 %hit, label %change, label %latch
change:
  %new = call i32 @next()
  %hash = call i32 @pure(i32 %new)
  br label %latch
latch:
  %key.next = phi i32 [ %new, %change ], [ %key, %loop ]
  %x.next = phi i32 [ %hash, %change ], [ %x, %loop ]
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  %y = call i32 @pure(i32 %key.next)
  call void (...) @same(i32 %x.next, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @pure(i32) memory(none) nounwind willreturn
