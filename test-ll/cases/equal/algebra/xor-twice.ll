; One value is masked and unmasked before its step.
define void @f(i64 noundef %a, i64 noundef %k) {
entry:
  br label %loop
loop:
  %x = phi i64 [ %a, %entry ], [ %x.next, %loop ]
  %y = phi i64 [ %a, %entry ], [ %y.next, %loop ]
  %n = call i32 @next()
  %m = zext i32 %n to i64
  %x.next = mul i64 %x, %k
  %y.on = xor i64 %y, %m
  %y.off = xor i64 %m, %y.on
  %y.next = mul i64 %k, %y.off
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i64 %x.next, i64 %y.next)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
