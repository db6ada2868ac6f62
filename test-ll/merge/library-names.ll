; LLVM takes a call of `fabs` for the library's, whatever body the module gives it. So it stands for no twin.
; RUN: %opt -passes='congruent-merge,function(instsimplify)' -S %s | FileCheck %s

target triple = "x86_64-unknown-linux-gnu"

define dso_local double @fabs(double %x) {
  %negative = fcmp olt double %x, 0.0
  %opposite = fneg double %x
  %r = select i1 %negative, double %opposite, double %x
  ret double %r
}

define dso_local double @magnitude(double %x) {
  %negative = fcmp olt double %x, 0.0
  %opposite = fneg double %x
  %r = select i1 %negative, double %opposite, double %x
  ret double %r
}

define internal double @size(double %x) {
  %negative = fcmp olt double %x, 0.0
  %opposite = fneg double %x
  %r = select i1 %negative, double %opposite, double %x
  ret double %r
}

; CHECK-LABEL: @keeps_its_sign(
; CHECK-NEXT: call double @magnitude(double -0.0
define dso_local double @keeps_its_sign() {
  %r = call double @size(double -0.0)
  ret double %r
}
