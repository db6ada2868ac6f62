; RUN: %opt -passes='require<loops>,congruent-gvn,verify<loops>' -S %s | FileCheck %s
; Splitting one edge out of a loop leaves the other edges into the exit alone.
; CHECK: exit:
; CHECK-NOT: poison
; CHECK: ret i64 %s

declare i1 @more(i64)
define i64 @f(i32 %n, i32 %h) {
entry:
  br label %loop
loop:
  %j = phi i32 [ %n, %entry ], [ %k, %latch ]
  %k = sub i32 %j, %h
  %wide = sext i32 %k to i64
  %c = call i1 @more(i64 %wide)
  br i1 %c, label %exit, label %latch
latch:
  %d = call i1 @more(i64 0)
  br i1 %d, label %exit, label %loop
exit:
  %r = phi i32 [ %k, %latch ], [ %j, %loop ]
  %s = sext i32 %r to i64
  ret i64 %s
}
