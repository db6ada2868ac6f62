; Call-site attributes and samesign are weakened as flags are. LLVM 19 cannot intersect attributes.
; REQUIRES: llvm-22
; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s

; CHECK-LABEL: @result(
; CHECK-NEXT: %x = call range(i32 0, 8) i32 @pure(i32 %a)
; CHECK-NEXT: @same(i32 %x, i32 %x)
define void @result(i32 %a) {
  %x = call range(i32 0, 4) i32 @pure(i32 %a)
  %y = call range(i32 2, 8) i32 @pure(i32 %a)
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @argument_of_a_reading_call(
; CHECK-NEXT: %x = call i32 @peek(ptr align 4 %p)
; CHECK-NEXT: @same(i32 %x, i32 %x)
define void @argument_of_a_reading_call(ptr %p) {
  %x = call i32 @peek(ptr nonnull align 16 %p)
  %y = call i32 @peek(ptr align 4 %p)
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @exchanged_arguments(
; CHECK-NEXT: %x = call i32 @llvm.umin.i32(i32 %a, i32 %b)
; CHECK-NEXT: @same(i32 %x, i32 %x)
define void @exchanged_arguments(i32 %a, i32 %b) {
  %x = call i32 @llvm.umin.i32(i32 range(i32 0, 4) %a, i32 %b)
  %y = call i32 @llvm.umin.i32(i32 range(i32 0, 4) %b, i32 %a)
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @extensions_differ(
; CHECK: @same(i32 %x, i32 %y)
define void @extensions_differ(i32 %a) {
  %x = call i32 @pure(i32 signext %a)
  %y = call i32 @pure(i32 zeroext %a)
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @same_sign(
; CHECK-NEXT: %x = icmp ult i32 %a, %b
; CHECK-NEXT: @same(i1 %x, i1 %x)
define void @same_sign(i32 %a, i32 %b) {
  %x = icmp samesign ult i32 %a, %b
  %y = icmp ugt i32 %b, %a
  call void (...) @same(i1 %x, i1 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i32 @pure(i32) memory(none) nounwind willreturn
declare i32 @peek(ptr) memory(argmem: read) nounwind willreturn
