; Functions that differ in what cannot be dropped stay apart, and so do those that must be left alone.
; RUN: %opt -passes=congruent-merge -pass-remarks=congruent -disable-output %s 2>&1 \
; RUN:   | FileCheck %s --implicit-check-not=merged

declare i32 @personality(...)

; CHECK: merged @plain.twin into @plain
; CHECK: merged @section.twin into @section
; CHECK: merged @kcfi.twin into @kcfi

define dso_local i32 @plain(i32 %x) {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @plain.twin(i32 %x) {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local fastcc i32 @convention(i32 %x) {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local zeroext i32 @extended(i32 %x) {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @section(i32 %x) section "a" {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @section.twin(i32 %x) section "a" {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @section.other(i32 %x) section "b" {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @collected(i32 %x) gc "shadow-stack" {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @unwinding(i32 %x) personality ptr @personality {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @features(i32 %x) "target-features"="+avx" {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @kcfi(i32 %x) !kcfi_type !0 {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @kcfi.twin(i32 %x) !kcfi_type !0 {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @kcfi.other(i32 %x) !kcfi_type !1 {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @prefixed.a(i32 %x) prefix i32 1 {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @prefixed.b(i32 %x) prefix i32 1 {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @untouched.a(i32 %x) noinline optnone {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @untouched.b(i32 %x) noinline optnone {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @handler.a(i32 %x) "signal" {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @handler.b(i32 %x) "signal" {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @gateway.a(i32 %x) "cmse_nonsecure_entry" {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @gateway.b(i32 %x) "cmse_nonsecure_entry" {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

!0 = !{i32 1}
!1 = !{i32 2}
