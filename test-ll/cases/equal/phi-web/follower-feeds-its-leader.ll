; The merged value is one of two counters, and steps the second.
define void @f(i32 noundef %a) {
entry:
  br label %loop
loop:
  %i = phi i32 [ %a, %entry ], [ %i.next, %latch ]
  %j = phi i32 [ %a, %entry ], [ %j.next, %latch ]
  %hit = call i1 @more()
  br i1 %hit, label %then, label %latch
then:
  call void @effect()
  br label %latch
latch:
  %k = phi i32 [ %i, %then ], [ %j, %loop ]
  %i.next = add i32 %i, 1
  %j.next = add i32 %k, 1
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %i, i32 %j)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
