; A volatile access may change the inaccessible state that these calls read.
; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; CHECK-COUNT-4: call i32 @status()
declare i32 @status() memory(inaccessiblemem: read) nounwind willreturn
define i32 @f(ptr %reg) {
  %a = call i32 @status()
  store volatile i32 1, ptr %reg
  %b = call i32 @status()
  %r = sub i32 %b, %a
  ret i32 %r
}
define i32 @g(ptr %reg) {
  %a = call i32 @status()
  %x = load volatile i32, ptr %reg
  %b = call i32 @status()
  %r = sub i32 %b, %a
  ret i32 %r
}
