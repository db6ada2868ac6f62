; What must be frozen or lose its flags, and what need not.
; RUN: %opt -S -passes='congruent-sr<all>' %s | FileCheck %s --implicit-check-not=freeze

; Only the multiplier is read more often than it was.
; CHECK-LABEL: @multiplier(
; CHECK: %c.frozen = freeze i32 %c
; CHECK-DAG: = mul i32 %c.frozen, %start
; CHECK-DAG: [[STEP:%.*]] = mul i32 %c.frozen, %step
; CHECK: %i.next = add nsw i32 %i, %step
; CHECK-NEXT: %i.next.sr = add i32 %i.sr, [[STEP]]
define void @multiplier(i32 %c, i32 %start, i32 %step) {
entry:
  br label %loop
loop:
  %i = phi i32 [ %start, %entry ], [ %i.next, %loop ]
  %m = mul nuw nsw i32 %i, %c
  call void (...) @use(i32 %m, i32 %i)
  %i.next = add nsw i32 %i, %step
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @undef_multiplier(
; CHECK: [[C:%.*]] = freeze i32 undef
; CHECK: add i32 %i.sr, [[C]]
define void @undef_multiplier() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %m = mul i32 %i, undef
  call void (...) @use(i32 %m)
  %i.next = add i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; The two temporaries must agree on the counter.
; CHECK-LABEL: @square(
; CHECK: %start.frozen = freeze i32 %start
; CHECK: %go.frozen = freeze i1 %go
; CHECK-NOT: i1 %go,
define void @square(i32 %start, ptr %p) {
entry:
  br label %loop
loop:
  %i = phi i32 [ %start, %entry ], [ %i.next, %loop ]
  %m = mul i32 %i, %i
  call void (...) @use(i32 %m)
  %go = load volatile i1, ptr %p
  %up = add i32 %i, 1
  %i.next = select i1 %go, i32 %up, i32 %i
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; The bound is read once to choose, and once more as what is chosen.
; CHECK-LABEL: @clamp(
; CHECK: %bound.frozen = freeze i32 %bound
; CHECK: = freeze i32 %i.next
define void @clamp(i32 %bound) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %m = mul i32 %i, 3
  call void (...) @use(i32 %m)
  %up = add i32 %i, 1
  %i.next = call i32 @llvm.smin.i32(i32 %up, i32 %bound)
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @survivor(
; CHECK: %c.frozen = freeze i32 %c
; CHECK: @use(i32 %x)
; CHECK-NEXT: %x.next = add i32 %x, %c.frozen
define void @survivor(i32 %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %x = phi i32 [ 0, %entry ], [ %x.next, %loop ]
  %y = mul i32 %i, %c
  call void (...) @use(i32 %y)
  %i.next = add i32 %i, 1
  %x.next = add nuw nsw i32 %x, %c
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; The product is not poison when %far is.
; CHECK-LABEL: @survivor_with_a_detour(
; CHECK: %far.frozen = freeze i32 %far
; CHECK: @use(i32 %x)
define void @survivor_with_a_detour(i32 noundef %n) {
entry:
  %far = lshr exact i32 %n, 1
  %farther = add i32 %far, 3
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %x = phi i32 [ 0, %entry ], [ %x.next, %loop ]
  %y = mul i32 %i, 3
  call void (...) @use(i32 %y)
  %i.next = add i32 %i, 1
  %there = add i32 %x, %farther
  %x.next = sub i32 %there, %far
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; The narrow counter is poison from 128 on.
; CHECK-LABEL: @promise_cannot_survive(
; CHECK: @use(i64 %j, i64 %j)
define void @promise_cannot_survive() {
entry:
  br label %loop
loop:
  %i = phi i8 [ 0, %entry ], [ %i.next, %loop ]
  %j = phi i64 [ 0, %entry ], [ %j.next, %loop ]
  %x = sext i8 %i to i64
  %y = add i64 %j, 0
  call void (...) @use(i64 %x, i64 %y)
  %i.next = add nsw i8 %i, 1
  %j.next = add i64 %j, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

declare i1 @more()
declare void @use(...)
