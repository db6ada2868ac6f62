; An index that does not fit the index width makes an inbounds address poison, even over elements of no size.
; RUN: %opt -passes=congruent-merge -pass-remarks=congruent -disable-output %s 2>&1 \
; RUN:   | FileCheck %s --implicit-check-not=merged
; CHECK: merged @plain into @first

target datalayout = "e-p:32:32"

define dso_local i8 @too_far(ptr %p) {
  %q = getelementptr inbounds [0 x i8], ptr %p, i64 4294967296
  %v = load i8, ptr %q
  %w = mul i8 %v, 3
  ret i8 %w
}

define dso_local i8 @first(ptr %p) {
  %q = getelementptr inbounds [0 x i8], ptr %p, i64 0
  %v = load i8, ptr %q
  %w = mul i8 %v, 3
  ret i8 %w
}

define dso_local i8 @plain(ptr %p) {
  %v = load i8, ptr %p
  %w = mul i8 %v, 3
  ret i8 %w
}
