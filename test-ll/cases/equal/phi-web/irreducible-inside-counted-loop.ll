; The counter of the outer loop is copied round an inner cycle with two entries.
define void @f(i1 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %latch ]
  br i1 %c, label %ping, label %pong
ping:
  %u = phi i32 [ %i, %loop ], [ %v, %pong ]
  %c1 = call i1 @more()
  br i1 %c1, label %pong, label %latch
pong:
  %v = phi i32 [ %i, %loop ], [ %u, %ping ]
  %c2 = call i1 @more()
  br i1 %c2, label %ping, label %latch
latch:
  %x = phi i32 [ %u, %ping ], [ %v, %pong ]
  call void (...) @same(i32 %x, i32 %i)
  %i.next = add i32 %x, 1
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
