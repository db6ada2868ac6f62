; Right results that rest on how LLVM folds constants, which samples alone would not confirm.
; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s

@a = global i8 0
@b = global i8 0

; CHECK-LABEL: @offset_from_null(
; CHECK-NEXT: ret ptr inttoptr (i64 8 to ptr)
define ptr @offset_from_null() {
  %field = getelementptr { i64, i64 }, ptr null, i64 0, i32 1
  ret ptr %field
}

; CHECK-LABEL: @offset_of_unknown_bits(
; CHECK-NEXT: ret ptr getelementptr
define ptr @offset_of_unknown_bits() {
  %from = ptrtoint ptr @a to i64
  %to = ptrtoint ptr @b to i64
  %distance = sub i64 %to, %from
  %address = getelementptr i8, ptr @a, i64 %distance
  ret ptr %address
}

; CHECK-LABEL: @undef_operand(
; CHECK: ret i32 -1
define i32 @undef_operand(i32 %x) {
  %is = icmp eq i32 %x, 7
  br i1 %is, label %then, label %else
then:
  %all = or i32 %x, undef
  ret i32 %all
else:
  ret i32 0
}

; CHECK-LABEL: @equal_floats(
; CHECK: ret i1 false
define i1 @equal_floats(float %x) {
  %is = fcmp oeq float 2.0, %x
  br i1 %is, label %then, label %else
then:
  %less = fcmp ogt float 2.0, %x
  ret i1 %less
else:
  ret i1 true
}

; Samples may be constants of the function, on which the pair folds but its first field does not.
; CHECK-LABEL: @wrapped_result(
; CHECK: ret i32 %product
define i32 @wrapped_result(i32 %x, { i32, i64 } %other, ptr %p) {
  %first = extractvalue { i32, i64 } %other, 0
  store i32 %first, ptr %p
  store volatile i32 0, ptr %p
  %product = mul i32 %x, %x
  %pair = call { i32, i1 } @llvm.smul.with.overflow.i32(i32 %x, i32 %x)
  %wrapped = extractvalue { i32, i1 } %pair, 0
  ret i32 %wrapped
}
