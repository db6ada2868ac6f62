; RUN: %opt -passes=congruent-gvn -S %s 2>&1 | FileCheck %s
; A memset, memcpy or lifetime marker whose call site says that it writes nothing is no access.
; CHECK-NOT: {{panic|warning}}
; CHECK: call void @llvm.memset

define void @f(ptr %p) {
  call void @llvm.memset.p0.i64(ptr %p, i8 0, i64 4, i1 false) memory(none)
  ret void
}
