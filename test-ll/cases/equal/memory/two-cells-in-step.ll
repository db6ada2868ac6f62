; Two separate cells start equal and receive the same update on every iteration.
define void @f(ptr noalias noundef %p, ptr noalias noundef %q, i32 noundef %a, i32 noundef %k) {
entry:
  store i32 %a, ptr %p
  store i32 %a, ptr %q
  br label %loop
loop:
  %u = load i32, ptr %p, !noundef !0
  %u.next = mul i32 %u, %k
  store i32 %u.next, ptr %p
  %v = load i32, ptr %q, !noundef !0
  %v.next = mul i32 %v, %k
  store i32 %v.next, ptr %q
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  %x = load i32, ptr %p, !noundef !0
  %y = load i32, ptr %q, !noundef !0
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
!0 = !{}
