; An intrinsic may stand anywhere only if its attributes can do no worse than make poison.
; RUN: %opt -passes=congruent-merge -pass-remarks=congruent -disable-output %s 2>&1 \
; RUN:   | FileCheck %s --implicit-check-not=merged
; CHECK: merged @poisons.late into @poisons.early

define dso_local ptr @undefined.early(ptr %p, i1 %c) {
  %m = call ptr @llvm.ptrmask.p0.i64(ptr dereferenceable(8) %p, i64 -8)
  br i1 %c, label %yes, label %no
yes:
  ret ptr %m
no:
  ret ptr null
}

define dso_local ptr @undefined.late(ptr %p, i1 %c) {
  br i1 %c, label %yes, label %no
yes:
  %m = call ptr @llvm.ptrmask.p0.i64(ptr dereferenceable(8) %p, i64 -8)
  ret ptr %m
no:
  ret ptr null
}

define dso_local ptr @poisons.early(ptr %p, i1 %c) {
  %m = call ptr @llvm.ptrmask.p0.i64(ptr nonnull %p, i64 -8)
  br i1 %c, label %yes, label %no
yes:
  ret ptr %m
no:
  ret ptr null
}

define dso_local ptr @poisons.late(ptr %p, i1 %c) {
  br i1 %c, label %yes, label %no
yes:
  %m = call ptr @llvm.ptrmask.p0.i64(ptr nonnull %p, i64 -8)
  ret ptr %m
no:
  ret ptr null
}
