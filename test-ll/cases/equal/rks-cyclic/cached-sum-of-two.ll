; The sum is refreshed on whichever path changes one of its operands.
define void @f(i32 noundef %a, i32 noundef %b) {
entry:
  %x.0 = sub i32 %a, %b
  br label %loop
loop:
  %u = phi i32 [ %a, %entry ], [ %u.next, %latch ]
  %v = phi i32 [ %b, %entry ], [ %v.next, %latch ]
  %x = phi i32 [ %x.0, %entry ], [ %x.next, %latch ]
  %n = call i32 @next()
  %hit = call i1 @more()
  br i1 %hit, label %left, label %right
left:
  %l = sub i32 %n, %v
  br label %latch
right:
  %r = sub i32 %u, %n
  br label %latch
latch:
  %u.next = phi i32 [ %n, %left ], [ %u, %right ]
  %v.next = phi i32 [ %v, %left ], [ %n, %right ]
  %x.next = phi i32 [ %l, %left ], [ %r, %right ]
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  %y = sub i32 %u, %v
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
