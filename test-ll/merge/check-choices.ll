; `check` leaves out twins that may rightly differ. A base that is wholly overwritten is no cause.
; RUN: %opt -passes='congruent-merge<check>' -S %s | FileCheck %s --implicit-check-not='call void @__congruent_check'

define dso_local { i64, i64 } @hole.a(i64 %x, double %d) {
  %r = insertvalue { i64, i64 } undef, i64 %x, 0
  ret { i64, i64 } %r
}
define dso_local { i64, i64 } @hole.b(i64 %x, double %d) {
  %r = insertvalue { i64, i64 } undef, i64 %x, 0
  ret { i64, i64 } %r
}

define dso_local i64 @bits.a(i64 %x, double %d) {
  %sum = fadd double %d, %d
  %r = bitcast double %sum to i64
  ret i64 %r
}
define dso_local i64 @bits.b(i64 %x, double %d) {
  %sum = fadd double %d, %d
  %r = bitcast double %sum to i64
  ret i64 %r
}

define dso_local i64 @slot.a(i64 %x, double %d) {
  %slot = alloca i64
  %r = load i64, ptr %slot
  ret i64 %r
}
define dso_local i64 @slot.b(i64 %x, double %d) {
  %slot = alloca i64
  %r = load i64, ptr %slot
  ret i64 %r
}

; CHECK-LABEL: define {{.*}} @filled.b(
; CHECK: call void @__congruent_check
define dso_local { i64, i64 } @filled.a(i64 %x, double %d) {
  %half = insertvalue { i64, i64 } poison, i64 %x, 0
  %r = insertvalue { i64, i64 } %half, i64 %x, 1
  ret { i64, i64 } %r
}
define dso_local { i64, i64 } @filled.b(i64 %x, double %d) {
  %half = insertvalue { i64, i64 } poison, i64 %x, 0
  %r = insertvalue { i64, i64 } %half, i64 %x, 1
  ret { i64, i64 } %r
}

; CHECK-LABEL: define {{.*}} @completed.b(
; CHECK: call void @__congruent_check
define dso_local { i64, i64 } @completed.a(i64 %x, double %d) {
  %r = insertvalue { i64, i64 } { i64 1, i64 poison }, i64 %x, 1
  ret { i64, i64 } %r
}
define dso_local { i64, i64 } @completed.b(i64 %x, double %d) {
  %r = insertvalue { i64, i64 } { i64 1, i64 poison }, i64 %x, 1
  ret { i64, i64 } %r
}

define dso_local i64 @copy.a(ptr byval(i64) %p) {
  %r = ptrtoint ptr %p to i64
  ret i64 %r
}
define dso_local i64 @copy.b(ptr byval(i64) %p) {
  %r = ptrtoint ptr %p to i64
  ret i64 %r
}
