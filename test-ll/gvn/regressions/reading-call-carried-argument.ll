; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; %s answers the next iteration's %r. %x may be poison in one iteration and not in the next, so it loses its flag.
; CHECK: %r = phi i8
; CHECK: %x = sub i8 %i, %j
@g = global i8 0
define i8 @f(i8 %x) memory(read) nounwind willreturn alwaysinline {
  %v = load i8, ptr @g
  %r = add i8 %v, %x
  ret i8 %r
}
define i8 @t(i8 %i0, i8 %j0, i8 %n) {
entry:
  %x0 = sub i8 %i0, %j0
  %r0 = call i8 @f(i8 %x0)
  br label %loop
loop:
  %i = phi i8 [%i0, %entry], [%i1, %loop]
  %j = phi i8 [%j0, %entry], [%j1, %loop]
  %x = sub nuw i8 %i, %j
  %r = call i8 @f(i8 %x)
  store i8 %i, ptr @g
  %s = call i8 @f(i8 %x)
  %i1 = add i8 %i, 1
  %j1 = add i8 %j, 1
  %c = icmp eq i8 %i, %n
  br i1 %c, label %out, label %loop
out:
  ret i8 %r
}
