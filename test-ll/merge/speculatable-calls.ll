; A call may be `speculatable` only while its callee is such a function: not once that is an alias, or is checked.
; RUN: %opt -passes=congruent-merge -S %s | FileCheck %s
; RUN: %opt -passes='congruent-merge<check>' -S %s | FileCheck %s
; RUN: %opt -passes='congruent-gvn<check>' -S %s | FileCheck %s

; CHECK-LABEL: @caller(
; CHECK-NEXT: call i32 @{{.*}}(i32 %x){{$}}
; CHECK-NEXT: call i32 @{{.*}}(i32 %r){{$}}
; CHECK-NEXT: call i32 @other(i32 %s) #
define i32 @caller(i32 %x) {
  %r = call i32 @f(i32 %x) speculatable
  %s = call i32 @g(i32 %r) speculatable
  %t = call i32 @other(i32 %s) speculatable
  ret i32 %t
}

define i32 @f(i32 %x) #0 {
  %a = mul i32 %x, %x
  %b = mul i32 %x, %x
  %c = add i32 %a, %b
  ret i32 %c
}

define i32 @g(i32 %x) #0 {
  %a = mul i32 %x, %x
  %b = mul i32 %x, %x
  %c = add i32 %a, %b
  ret i32 %c
}

declare i32 @other(i32) #0

attributes #0 = { speculatable memory(none) nounwind willreturn }
