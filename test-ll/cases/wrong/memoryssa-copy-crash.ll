; An indirect call turns out to be of a pure function, while MemorySSA has it as a write.
; RUN: %opt -passes='early-cse<memssa>,congruent-gvn,verify<memoryssa>' -S %s | FileCheck %s
; CHECK: {{^}}j:
; CHECK-NEXT: %v = {{phi i32|call i32 @pure}}
declare i32 @pure(i32) memory(none) nounwind willreturn
declare void @use(i32)
define i32 @f(ptr %slot, i1 %c, i32 %x) {
entry:
  store ptr @pure, ptr %slot
  %fp = load ptr, ptr %slot
  br i1 %c, label %a, label %b
a:
  %u = call i32 @pure(i32 %x)
  call void @use(i32 %u)
  br label %j
b:
  br label %j
j:
  %v = call i32 %fp(i32 %x)
  ret i32 %v
}
