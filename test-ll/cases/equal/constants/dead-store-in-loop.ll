; The cell is overwritten only under a flag that stays false.
define void @f(ptr noundef %p, i32 noundef %a, i32 noundef %k) {
entry:
  store i32 %a, ptr %p
  br label %loop
loop:
  %dirty = phi i1 [ false, %entry ], [ %dirty.next, %latch ]
  br i1 %dirty, label %write, label %latch
write:
  store i32 %k, ptr %p
  br label %latch
latch:
  %x = load i32, ptr %p, !noundef !0
  %dirty.next = icmp ne i32 %x, %a
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %x, i32 %a)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
!0 = !{}
