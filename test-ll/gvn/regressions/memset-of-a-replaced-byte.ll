; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; A byte that is read back from a memset is the survivor of the memset's operand.
; CHECK: ret i8 %first

define i8 @f(ptr %p, ptr %q) {
  %first = load i8, ptr %p
  %again = load i8, ptr %p
  call void @llvm.memset.p0.i64(ptr %q, i8 %again, i64 64, i1 false)
  %inside = getelementptr i8, ptr %q, i64 8
  %byte = load i8, ptr %inside
  ret i8 %byte
}
