; A function keeps its body if the address of a label is taken, even of one that is never reached.
; RUN: %opt -passes=congruent-merge -S %s | FileCheck %s

; CHECK: @label = global ptr blockaddress(@labelled, %dead)
; CHECK-LABEL: define {{.*}} @labelled(
; CHECK-NEXT: mul
; CHECK-LABEL: define {{.*}} @unlabelled(
; CHECK-NEXT: tail call i32 @first(
@label = global ptr blockaddress(@labelled, %dead)

define dso_local i32 @first(i32 %x) {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
dead:
  ret i32 0
}

define dso_local i32 @labelled(i32 %x) {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
dead:
  ret i32 0
}

define dso_local i32 @unlabelled(i32 %x) {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
dead:
  ret i32 0
}
