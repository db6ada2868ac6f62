; Right results that rest on what is known along a path.
; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s

; A store that goes stands in no later load's way.
; CHECK-LABEL: @past_an_erased_store(
; CHECK: ret i32 0
define i32 @past_an_erased_store(ptr %p, ptr %q) {
  %before = load i32, ptr %p
  %held = load i32, ptr %q
  store i32 %held, ptr %q
  %after = load i32, ptr %p
  %difference = sub i32 %after, %before
  ret i32 %difference
}

; CHECK-LABEL: @byte_of_a_fill(
; CHECK: ret i8 %byte
define i8 @byte_of_a_fill(ptr %p, i8 %byte) {
  call void @llvm.memset.p0.i64(ptr %p, i8 %byte, i64 16, i1 false)
  %inside = getelementptr i8, ptr %p, i64 10
  %read = load i8, ptr %inside
  ret i8 %read
}

; A branch on a phi tells which way its join was entered.
; CHECK-LABEL: @branch_on_a_phi(
; CHECK: ret i32 %x
define i32 @branch_on_a_phi(i1 %c, i32 %x, i32 %y) {
entry:
  br i1 %c, label %side, label %join
side:
  br label %join
join:
  %came = phi i1 [ false, %entry ], [ true, %side ]
  br i1 %came, label %then, label %else
then:
  %chosen = select i1 %c, i32 %x, i32 %y
  ret i32 %chosen
else:
  ret i32 0
}
