; The square follows its value through an inner and an outer loop.
define void @f(i32 noundef %a) {
entry:
  %x.0 = mul i32 %a, %a
  br label %loop
loop:
  %u = phi i32 [ %a, %entry ], [ %v, %latch ]
  %s = phi i32 [ %x.0, %entry ], [ %x, %latch ]
  br label %inner
inner:
  %v = phi i32 [ %u, %loop ], [ %v.next, %body ]
  %x = phi i32 [ %s, %loop ], [ %x.next, %body ]
  %again = call i1 @more()
  br i1 %again, label %body, label %latch
body:
  %v.next = call i32 @next()
  %x.next = mul i32 %v.next, %v.next
  br label %inner
latch:
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  %y = mul i32 %v, %v
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
