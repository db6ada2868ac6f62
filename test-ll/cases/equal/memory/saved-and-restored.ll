; The loop overwrites the cell and puts the old value back.
define void @f(ptr noundef %p, i32 noundef %k) {
entry:
  %x = load i32, ptr %p, !noundef !0
  br label %loop
loop:
  %old = load i32, ptr %p, !noundef !0
  store i32 %k, ptr %p
  call void @effect()
  store i32 %old, ptr %p
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  %y = load i32, ptr %p, !noundef !0
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
!0 = !{}
