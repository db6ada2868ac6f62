; Nothing comes to depend on a body that the linker may replace or discard.
; RUN: %opt -passes=congruent-merge -S %s | FileCheck %s --implicit-check-not=define

$inline = comdat any
$one = comdat any
$two = comdat any
$shared = comdat any
$private = comdat any
@guard = linkonce_odr global i8 0, comdat($shared)

; The exact body survives, though it comes last.

define linkonce_odr i32 @inline(i32 %x) comdat {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

; CHECK: define internal i32 @exact(
define internal i32 @exact(i32 %x) {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

; With no exact body, the survivor is named after all the twins.
; CHECK: define linkonce_odr hidden i32 @[[SHARED:member.merged.[0-9a-f]+]](i32 %x) unnamed_addr comdat {
; CHECK-NEXT: mul
define linkonce_odr i32 @one(i32 %x) comdat {
  %a = mul i32 %x, 5
  %b = xor i32 %a, %x
  ret i32 %b
}

define weak_odr i32 @two(i32 %x) comdat {
  %a = mul i32 %x, 5
  %b = xor i32 %a, %x
  ret i32 %b
}

define linkonce_odr i32 @member(i32 %x) unnamed_addr comdat($shared) {
  %a = mul i32 %x, 5
  %b = xor i32 %a, %x
  ret i32 %b
}

; CHECK: define weak i32 @interposable(
; CHECK-NEXT: mul
define weak i32 @interposable(i32 %x) unnamed_addr {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

; CHECK: define available_externally i32 @elsewhere(
define available_externally i32 @elsewhere(i32 %x) unnamed_addr {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

; CHECK: define internal i32 @private(
define internal i32 @private(i32 %x) unnamed_addr comdat {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

; CHECK: define i32 @caller(
; CHECK-NEXT: call i32 @exact(
; CHECK-NEXT: call i32 @[[SHARED]](
; CHECK-NEXT: call i32 @interposable(
define i32 @caller(i32 %x) {
  %a = call i32 @inline(i32 %x)
  %b = call i32 @one(i32 %a)
  %c = call i32 @interposable(i32 %b)
  ret i32 %c
}

; Other modules count on these two symbols.
; CHECK-DAG: define weak_odr i32 @two(
; CHECK-DAG: define linkonce_odr i32 @member(
