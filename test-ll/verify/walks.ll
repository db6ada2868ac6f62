; The checker follows the solver round loops on which its own addresses never repeat to the letter.
; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s

; CHECK-LABEL: @address_that_settles(
; CHECK: %y = phi i32
define void @address_that_settles(ptr %p) {
entry:
  %first = load i32, ptr %p
  %next = getelementptr i32, ptr %p, i64 1
  %second = load i32, ptr %next
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %odd, %loop ]
  %at = getelementptr i32, ptr %p, i64 %i
  %y = load i32, ptr %at
  %odd = or i64 %i, 1
  br label %loop
}

; CHECK-LABEL: @copy_larger_than_its_object(
; CHECK-NOT: load
; CHECK: @llvm.memcpy
define void @copy_larger_than_its_object() {
entry:
  %slot = alloca i32
  br label %loop
loop:
  %past = getelementptr nuw i32, ptr %slot, i64 1
  %v = load i32, ptr %past
  call void @llvm.memcpy.p0.p0.i64(ptr %slot, ptr null, i64 16, i1 false)
  br label %loop
}
