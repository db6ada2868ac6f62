; RUN: %opt -passes='congruent-merge<verify>' -S %s | FileCheck %s

%A = type { [4 x i64] }
%B = type { [4 x i64] }
declare i64 @sum(ptr byval(%A)) memory(none) nounwind willreturn

; A call reads its byval argument, though its callee reads nothing.
; CHECK-LABEL: @stores_first(
; CHECK-NEXT: store
; CHECK-LABEL: @stores_last(
; CHECK-NEXT: call i64 @sum(
define dso_local i64 @stores_first(ptr %p) {
  store i64 1, ptr %p
  %r = call i64 @sum(ptr byval(%A) %p)
  ret i64 %r
}

define dso_local i64 @stores_last(ptr %p) {
  %r = call i64 @sum(ptr byval(%A) %p)
  store i64 1, ptr %p
  ret i64 %r
}

; CHECK-LABEL: @stores_last_too(
; CHECK-NEXT: tail call i64 @stores_last(
define dso_local i64 @stores_last_too(ptr %p) {
  %r = call i64 @sum(ptr byval(%A) %p)
  store i64 1, ptr %p
  ret i64 %r
}

; A musttail thunk names the types in its attributes as its own signature does.
; CHECK-LABEL: define {{.*}} @jumps_b(
; CHECK-NEXT: musttail call void @jumps_a(ptr sret(%B) %out, ptr byval(%B) %in, ptr %next)
define dso_local void @jumps_a(ptr sret(%A) %out, ptr byval(%A) %in, ptr %next) {
  store i64 1, ptr %out
  musttail call void %next(ptr sret(%A) %out, ptr byval(%A) %in, ptr %next)
  ret void
}

define dso_local void @jumps_b(ptr sret(%B) %out, ptr byval(%B) %in, ptr %next) {
  store i64 1, ptr %out
  musttail call void %next(ptr sret(%B) %out, ptr byval(%B) %in, ptr %next)
  ret void
}
