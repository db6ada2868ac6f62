; The best value so far is the element at the best index so far.
define void @f(ptr noundef %p) {
entry:
  %first = load i32, ptr %p, !noundef !0
  br label %loop
loop:
  %i = phi i64 [ 1, %entry ], [ %i.next, %latch ]
  %best = phi i64 [ 0, %entry ], [ %best.next, %latch ]
  %x = phi i32 [ %first, %entry ], [ %x.next, %latch ]
  %at = getelementptr i32, ptr %p, i64 %i
  %v = load i32, ptr %at, !noundef !0
  %better = icmp sgt i32 %v, %x
  br i1 %better, label %take, label %latch
take:
  call void @effect()
  br label %latch
latch:
  %best.next = phi i64 [ %i, %take ], [ %best, %loop ]
  %x.next = phi i32 [ %v, %take ], [ %x, %loop ]
  %i.next = add i64 %i, 1
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  %there = getelementptr i32, ptr %p, i64 %best.next
  %y = load i32, ptr %there, !noundef !0
  call void (...) @same(i32 %x.next, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
!0 = !{}
