; LLVM knows a library function by its name, so to give a function such a name changes its callers.
; RUN: sed '/^;/!s/@magnitude/@size/' %s > %t.ll && %root/scripts/congruent-diff %s %t.ll
; RUN: sed '/^;/!s/@magnitude/@fabs/' %s > %t.ll && not %root/scripts/congruent-diff %s %t.ll | FileCheck %s
; CHECK: may differ  caller

define linkonce_odr double @magnitude(double %x) {
  %negative = fcmp olt double %x, 0.0
  %opposite = fneg double %x
  %r = select i1 %negative, double %opposite, double %x
  ret double %r
}

define double @caller() {
  %r = call double @magnitude(double -0.0)
  ret double %r
}
