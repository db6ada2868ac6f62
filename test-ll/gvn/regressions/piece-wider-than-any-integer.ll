; RUN: %opt -passes=congruent-gvn -S %s | opt -S | FileCheck %s
; A byte is spread over a value as one integer, and no integer is this wide.
; CHECK: %v = load <131073 x i64>
define <131073 x i64> @f(ptr %p, i8 %byte) {
  call void @llvm.memset.p0.i64(ptr %p, i8 %byte, i64 1048584, i1 false)
  %v = load <131073 x i64>, ptr %p, align 8
  ret <131073 x i64> %v
}
