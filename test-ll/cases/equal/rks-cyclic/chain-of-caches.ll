; One variable caches a function of a second, which caches a function of a third.
define void @f(i32 noundef %a, i32 noundef %k) {
entry:
  %m.0 = mul i32 %a, %k
  %x.0 = call i32 @pure(i32 %m.0)
  br label %loop
loop:
  %x = phi i32 [ %x.0, %entry ], [ %x.next, %loop ]
  %m = phi i32 [ %m.0, %entry ], [ %m.next, %loop ]
  %v = phi i32 [ %a, %entry ], [ %v.next, %loop ]
  %t = mul i32 %v, %k
  %y = call i32 @pure(i32 %t)
  call void (...) @same(i32 %x, i32 %y)
  %v.next = xor i32 %m, %x
  %m.next = mul i32 %v.next, %k
  %x.next = call i32 @pure(i32 %m.next)
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @pure(i32) memory(none) nounwind willreturn
