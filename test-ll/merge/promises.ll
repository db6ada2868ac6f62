; The survivor keeps the flags, metadata and attributes that all its twins have, and no others.
; RUN: %opt -passes=congruent-merge -S %s | FileCheck %s --implicit-check-not=define

declare ptr @next(ptr)

; CHECK: define dso_local noundef ptr @a(ptr align 4 %p, i64 %i) unnamed_addr {
; CHECK-NEXT: %j = add nuw i64 %i, 1
; CHECK-NEXT: %q = getelementptr i8, ptr %p, i64 %j
; CHECK-NEXT: %v = load ptr, ptr %q, align 8, !noundef !0{{$}}
; CHECK-NEXT: store i64 %j, ptr %v, align 8{{$}}
; CHECK-NEXT: call ptr @next(ptr noundef %v)
define dso_local noundef nonnull ptr @a(ptr align 4 dereferenceable(16) %p, i64 %i) unnamed_addr norecurse {
  %j = add nuw nsw i64 %i, 1
  %q = getelementptr inbounds i8, ptr %p, i64 %j
  %v = load ptr, ptr %q, align 8, !nonnull !0, !noundef !0, !noalias !4
  store i64 %j, ptr %v, align 8, !tbaa !1, !alias.scope !4
  %r = call nonnull ptr @next(ptr noundef nonnull %v)
  ret ptr %r
}

define dso_local noundef ptr @b(ptr align 4 dereferenceable(8) %p, i64 %i) unnamed_addr norecurse {
  %j = add nuw i64 %i, 1
  %q = getelementptr i8, ptr %p, i64 %j
  %v = load ptr, ptr %q, align 8, !noundef !0, !noalias !4
  store i64 %j, ptr %v, align 8, !alias.scope !4
  %r = call ptr @next(ptr noundef %v)
  ret ptr %r
}

; CHECK: define dso_local noundef ptr @volatile(
define dso_local noundef ptr @volatile(ptr %p, i64 %i) unnamed_addr {
  %j = add i64 %i, 1
  %q = getelementptr i8, ptr %p, i64 %j
  %v = load volatile ptr, ptr %q, align 8
  store i64 %j, ptr %v, align 8
  %r = call ptr @next(ptr %v)
  ret ptr %r
}

; The callees are too small to merge, but the caller that survives must not get the stricter one as it is.
; CHECK: define dso_local i32 @step.strict(
; CHECK-NEXT: add i32 %x, 1
define dso_local i32 @step.strict(i32 %x) {
  %y = add nsw i32 %x, 1
  ret i32 %y
}

; CHECK: define dso_local i32 @step.wrapping(
define dso_local i32 @step.wrapping(i32 %x) {
  %y = add i32 %x, 1
  ret i32 %y
}

; CHECK: define dso_local i32 @calls.strict(
define dso_local i32 @calls.strict(i32 %x) unnamed_addr {
  %y = call i32 @step.strict(i32 %x)
  ret i32 %y
}

define dso_local i32 @calls.wrapping(i32 %x) unnamed_addr {
  %y = call i32 @step.wrapping(i32 %x)
  ret i32 %y
}

; One loop may run for ever, and the other may not.
; CHECK: define dso_local void @spins(
define dso_local void @spins(i1 %c) unnamed_addr {
  br label %loop
loop:
  br i1 %c, label %loop, label %exit
exit:
  ret void
}

; CHECK: define dso_local void @progresses(
define dso_local void @progresses(i1 %c) unnamed_addr {
  br label %loop
loop:
  br i1 %c, label %loop, label %exit, !llvm.loop !7
exit:
  ret void
}

!0 = !{}
!1 = !{!2, !2, i64 0}
!2 = !{!"long", !3, i64 0}
!3 = !{!"root"}
!4 = !{!5}
!5 = distinct !{!5, !6}
!6 = distinct !{!6}
!7 = distinct !{!7, !8}
!8 = !{!"llvm.loop.mustprogress"}
