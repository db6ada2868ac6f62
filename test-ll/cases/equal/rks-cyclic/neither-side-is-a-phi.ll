; One variable carries the sum and adds to it, the other carries the parts.
define void @f(i32 noundef %a, i32 noundef %b, i32 noundef %k) {
entry:
  %s.0 = udiv i32 %a, %k
  %t.0 = call i32 @pure(i32 %a)
  br label %loop
loop:
  %s = phi i32 [ %s.0, %entry ], [ %s.next, %loop ]
  %t = phi i32 [ %t.0, %entry ], [ %t.next, %loop ]
  %v = phi i32 [ %a, %entry ], [ %n, %loop ]
  %x = sub i32 %s, %t
  %q = udiv i32 %v, %k
  %r = call i32 @pure(i32 %v)
  %y = sub i32 %q, %r
  call void (...) @same(i32 %x, i32 %y)
  %n = call i32 @next()
  %s.next = udiv i32 %n, %k
  %t.next = call i32 @pure(i32 %n)
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @pure(i32) memory(none) nounwind willreturn
