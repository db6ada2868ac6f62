; The pipeline's level counts, even where the function has no `optsize`.
; DEFINE: %{run} = %opt -mtriple=x86_64 -S %s
; RUN: %{run} -passes='default<O2>' | FileCheck %s --check-prefix=FAST
; RUN: %{run} -passes='default<Os>' | FileCheck %s --check-prefix=SMALL
; FAST-NOT: = mul
; FAST: .sr = phi
; SMALL: = mul

define void @f(i64 noundef %c) {
entry:
  br label %loop
loop:
  %k = phi i64 [ 0, %entry ], [ %k.next, %latch ]
  %m = mul i64 %k, %c
  %go = call i1 @use(i64 %m)
  br i1 %go, label %step, label %latch
step:
  %up = add i64 %k, 1
  %ignored = call i1 @other(i64 %up)
  br label %latch
latch:
  %k.next = phi i64 [ %k, %loop ], [ %up, %step ]
  %again = call i1 @other(i64 0)
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

declare i1 @use(i64)
declare i1 @other(i64)
