; Two different expressions of one stream are carried round the loop, and one is a function of the other.
define void @f(i32 noundef %a, i32 noundef %k) {
entry:
  %u.0 = lshr i32 %a, 3
  %t.0 = and i32 %u.0, %k
  %x.0 = zext i32 %t.0 to i64
  br label %loop
loop:
  %u = phi i32 [ %u.0, %entry ], [ %u.next, %loop ]
  %x = phi i64 [ %x.0, %entry ], [ %x.next, %loop ]
  %n = call i32 @next()
  %u.next = lshr i32 %n, 3
  %t.next = and i32 %u.next, %k
  %x.next = zext i32 %t.next to i64
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  %t = and i32 %u, %k
  %y = zext i32 %t to i64
  call void (...) @same(i64 %x, i64 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
