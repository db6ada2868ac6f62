; The upper half of a stored value is loaded, and computed.
define void @f(ptr noundef %p, i64 noundef %a) {
entry:
  store i64 %a, ptr %p
  %q = getelementptr i8, ptr %p, i64 4
  %x = load i32, ptr %q, !noundef !0
  %down = lshr i64 %a, 32
  %y = trunc i64 %down to i32
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
!0 = !{}
