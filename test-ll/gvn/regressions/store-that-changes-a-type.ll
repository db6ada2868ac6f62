; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; An untyped store lets the bytes be read as an int again, though it leaves them as they are. A typed one does not.
; CHECK: store i32 %bits, ptr %q
; CHECK-NEXT: %v = load i32, ptr %i
; CHECK-NEXT: ret i32 %v
define i32 @f(ptr %i, ptr %f, ptr %q) {
  store i32 7, ptr %i, !tbaa !3
  store float 1.0, ptr %f, !tbaa !4
  %bits = load i32, ptr %q
  store i32 %bits, ptr %q
  %v = load i32, ptr %i, !tbaa !3
  store i32 %v, ptr %i, !tbaa !3
  ret i32 %v
}
!0 = !{!"root"}
!1 = !{!"int", !0}
!2 = !{!"float", !0}
!3 = !{!1, !1, i64 0}
!4 = !{!2, !2, i64 0}
