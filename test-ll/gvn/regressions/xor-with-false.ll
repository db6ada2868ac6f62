; RUN: %opt -passes=congruent-gvn -S %s 2>&1 | FileCheck %s
; A branch on `xor t, false` says that t is true. The plain term of an inexact operation may keep a neutral constant.
; CHECK: yes:
; CHECK-NEXT: ret i1 {{true|%t}}

define i1 @f(i1 %a, i1 %b, i1 %c) {
entry:
  %ab = xor i1 %a, %b
  %ac = xor i1 %a, %c
  %t = xor i1 %ab, %ac
  %u = xor i1 %t, false
  br i1 %u, label %yes, label %no
yes:
  ret i1 %t
no:
  ret i1 false
}
