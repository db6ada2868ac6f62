; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s --implicit-check-not=range( --implicit-check-not=nonnull
; What a branch learns of a call that may poison its argument holds of the plain call only once the attribute is gone.
; CHECK: call i32
define i32 @f(i32 %x) memory(none) nounwind willreturn {
  %y = freeze i32 %x
  ret i32 %y
}
define i32 @t(i32 %x) {
  %a = call i32 @f(i32 range(i32 0, 10) %x)
  %c = icmp eq i32 %a, 5
  br i1 %c, label %t, label %e
t:
  %b = call i32 @f(i32 %x)
  ret i32 %b
e:
  ret i32 -1
}
