; RUN: %opt -passes=congruent-gvn -S %s 2>&1 | FileCheck %s
; Inline assembly with side effects is never redundant, whatever the call says of memory (gvn merges it too).
; CHECK: %x = call i32 asm sideeffect
; CHECK: %y = call i32 asm sideeffect

define i32 @f() {
  %x = call i32 asm sideeffect "rdtsc", "=r"() nounwind memory(none)
  %y = call i32 asm sideeffect "rdtsc", "=r"() nounwind memory(none)
  %d = sub i32 %y, %x
  ret i32 %d
}
