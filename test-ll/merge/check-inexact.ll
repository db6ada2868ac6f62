; The linker may take a less refined copy of an inline function, so a check calls the body that was compared.
; RUN: %opt -passes='congruent-merge<check>' -S %s | FileCheck %s

; CHECK-LABEL: define {{.*}} @b(
; CHECK: call i32 @a.merged.{{[0-9a-f]+}}(i32 %x)
; CHECK: call void @__congruent_check
define linkonce_odr i32 @a(i32 %x) {
  %r = mul i32 %x, %x
  ret i32 %r
}
define linkonce_odr i32 @b(i32 %x) {
  %r = mul i32 %x, %x
  ret i32 %r
}
