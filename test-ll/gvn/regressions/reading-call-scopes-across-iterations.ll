; RUN: %opt -passes=congruent-gvn -S %s 2>&1 | FileCheck %s
; The store is in an earlier instance of the scope than the second call, so it may write what that call reads.
; CHECK: %y = call i32 @peek

declare i32 @peek(ptr) memory(argmem: read) nounwind willreturn
declare i1 @more(i32) memory(inaccessiblemem: readwrite)
define void @f(ptr %p, ptr %q) {
entry:
  %x = call i32 @peek(ptr %p)
  br label %loop
loop:
  call void @llvm.experimental.noalias.scope.decl(metadata !2)
  %go = call i1 @more(i32 %x)
  br i1 %go, label %write, label %read
write:
  store i32 1, ptr %q, !noalias !2
  br label %loop
read:
  %y = call i32 @peek(ptr %p), !alias.scope !2
  call i1 @more(i32 %y)
  ret void
}
!0 = distinct !{!0}
!1 = distinct !{!1, !0}
!2 = !{!1}
