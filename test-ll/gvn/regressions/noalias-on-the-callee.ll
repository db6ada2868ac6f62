; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; A result is fresh if the callee says noalias, though the call site does not. Two such calls are two objects.

; CHECK-LABEL: @cleared(
; CHECK: ret i32 0
define i32 @cleared() {
  %block = call ptr @allocate_zeroed(i64 4)
  %x = load i32, ptr %block
  ret i32 %x
}

; CHECK-LABEL: @two_objects(
; CHECK: call void @use(ptr %p, ptr %q)
define void @two_objects() {
  %p = call ptr @fresh()
  %q = call ptr @fresh()
  call void @use(ptr %p, ptr %q)
  ret void
}

declare noalias ptr @allocate_zeroed(i64) allockind("alloc,zeroed") allocsize(0)
declare noalias ptr @fresh() memory(inaccessiblemem: read) nounwind willreturn
declare void @use(ptr, ptr)
