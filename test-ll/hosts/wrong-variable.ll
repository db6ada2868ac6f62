; A wrong option stops the compile, with its source, its name and the nearest valid one.

; RUN: env CONGRUENT=no-per not %opt -passes='default<O2>' -disable-output %s 2>&1 | FileCheck %s
; CHECK: congruent: error: CONGRUENT: unknown parameter 'no-per'; did you mean 'no-pre'?
; CHECK-NOT: Stack dump
