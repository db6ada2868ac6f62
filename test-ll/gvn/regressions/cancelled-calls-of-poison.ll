; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; Two calls do not cancel where one may be given poison and the other not.
; CHECK: %r = add i8 %d, %z
define i8 @f(i8 %x) memory(none) nounwind willreturn {
  %y = freeze i8 %x
  ret i8 %y
}
define i8 @t(i8 noundef %a, i8 noundef %b) {
  %a1 = add nsw i8 %a, 1
  %b1 = add i8 %b, 1
  %fa = call i8 @f(i8 %a1)
  %fb = call i8 @f(i8 %b1)
  %d = sub i8 %fa, %fb
  %n = sub i8 %fb, %fa
  %z = freeze i8 %n
  %c = icmp eq i8 %a, %b
  br i1 %c, label %t, label %e
t:
  %r = add i8 %d, %z
  ret i8 %r
e:
  ret i8 0
}
