; The load from a selected address is the selection of two earlier loads.
define void @f(ptr noundef %p, i1 noundef %c, i64 noundef %i, i64 noundef %j) {
entry:
  %pi = getelementptr i32, ptr %p, i64 %i
  %u = load i32, ptr %pi, !noundef !0
  %pj = getelementptr i32, ptr %p, i64 %j
  %v = load i32, ptr %pj, !noundef !0
  %x = select i1 %c, i32 %u, i32 %v
  %best = select i1 %c, i64 %i, i64 %j
  %at = getelementptr i32, ptr %p, i64 %best
  %y = load i32, ptr %at, !noundef !0
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
!0 = !{}
