; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; The search for the object behind an address that is its own base must end.
; CHECK: %g = getelementptr i8, ptr %g
declare void @llvm.assume(i1)
define i32 @f(ptr noalias %p, ptr %q, i1 %c) {
entry:
  store i32 1, ptr %p
  br label %loop
loop:
  %x = load i32, ptr %p
  store i32 %x, ptr %q
  br i1 %c, label %loop, label %exit
exit:
  ret i32 %x
dead:
  %g = getelementptr i8, ptr %g, i64 1
  call void @llvm.assume(i1 true) ["separate_storage"(ptr %g, ptr %q)]
  br label %dead
}
