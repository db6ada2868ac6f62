; Counters of every shape, and products in every form. No product stays but those that are listed.
; RUN: %opt -S -passes='congruent-sr<all>' %s | FileCheck %s --implicit-check-not=' = mul' --implicit-check-not=' = shl'

; The counter is useless then, and goes.
; CHECK-LABEL: @basic(
; CHECK: %i.sr = phi i32 [ 0, %entry ], [ %i.next.sr, %loop ]
; CHECK-NEXT: @use(i32 %i.sr)
; CHECK-NEXT: %i.next.sr = add i32 %i.sr, %c
; CHECK-NEXT: %again
define void @basic(i32 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %m = mul i32 %i, %c
  call void (...) @use(i32 %m)
  %i.next = add i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @counter_still_used(
; CHECK: @use(i32 %i.sr, i32 %i)
define void @counter_still_used(i32 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %m = mul i32 %i, %c
  call void (...) @use(i32 %m, i32 %i)
  %i.next = add i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @conditional(
; CHECK: step:
; CHECK-NEXT: %up.sr = add i32 %i.sr, %c
; CHECK: %i.next.sr = phi i32 [ %i.sr, %loop ], [ %up.sr, %step ]
define void @conditional(i32 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %join ]
  %go = call i1 @more()
  br i1 %go, label %step, label %join
step:
  %up = add i32 %i, 1
  br label %join
join:
  %i.next = phi i32 [ %i, %loop ], [ %up, %step ]
  %m = mul i32 %c, %i.next
  call void (...) @use(i32 %m)
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @negated_or_reset(
; CHECK: %minus.sr = sub i32 0, %i.sr
; CHECK-NEXT: %not.sr = sub i32 -5, %minus.sr
; CHECK-NEXT: %i.next.sr = select i1 %go, i32 %not.sr, i32 0
define void @negated_or_reset(i32 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 1, %entry ], [ %i.next, %loop ]
  %go = call i1 @more()
  %minus = sub i32 0, %i
  %not = xor i32 %minus, -1
  %i.next = select i1 %go, i32 %not, i32 0
  %m = mul i32 %i, 5
  call void (...) @use(i32 %m)
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @mutual(
; CHECK: %b.next.sr = add i32 %a.sr, %b.sr
define void @mutual(i32 noundef %c) {
entry:
  br label %loop
loop:
  %a = phi i32 [ 0, %entry ], [ %a.next, %loop ]
  %b = phi i32 [ 1, %entry ], [ %b.next, %loop ]
  %a.next = add i32 %b, 0
  %b.next = add i32 %a, %b
  %m = mul i32 %a, %c
  call void (...) @use(i32 %m)
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @stepped_by_truth(
; CHECK: %go.sr = select i1 %go, i32 %c, i32 0
; CHECK-NEXT: %i.next.sr = add i32 %i.sr, %go.sr
define void @stepped_by_truth(i32 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %go = call i1 @more()
  %one = zext i1 %go to i32
  %i.next = add i32 %i, %one
  %m = mul i32 %i, %c
  call void (...) @use(i32 %m)
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @stepped_by_bit(
; CHECK: [[SET:%.*]] = icmp ne i32 %bit, 0
; CHECK-NEXT: %bit.sr = select i1 [[SET]], i32 14, i32 0
define void @stepped_by_bit(ptr %p) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %x = load volatile i32, ptr %p
  %bit = and i32 %x, 2
  %i.next = add i32 %i, %bit
  %m = mul i32 %i, 7
  call void (...) @use(i32 %m)
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @stepped_by_two_bits(
; CHECK: %m = mul
define void @stepped_by_two_bits(ptr %p) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %x = load volatile i32, ptr %p
  %bits = and i32 %x, 3
  %i.next = add i32 %i, %bits
  %m = mul i32 %i, 7
  call void (...) @use(i32 %m)
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @clamped(
; CHECK: [[LESS:%.*]] = sub i32 %i.sr, 14
; CHECK: [[DOWN:%.*]] = select i1 {{%.*}}, i32 [[LESS]], i32 0
; CHECK: [[RAISED:%.*]] = icmp ne i32 %i.next{{.*}}, %down
; CHECK-NEXT: select i1 [[RAISED]], i32 21, i32 [[DOWN]]
define void @clamped() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 9, %entry ], [ %i.next, %loop ]
  %down = call i32 @llvm.usub.sat.i32(i32 %i, i32 2)
  %i.next = call i32 @llvm.umax.i32(i32 %down, i32 3)
  %m = mul i32 %i, 7
  call void (...) @use(i32 %m)
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; There is no temporary for i*c.
; CHECK-LABEL: @iterated(
; CHECK-DAG: [[CD:%.*]] = mul i32 %c, %d
; CHECK-DAG: [[BD:%.*]] = mul i32 %b, %d
; CHECK: loop:
; CHECK-NEXT: %i.sr = phi
; CHECK-NEXT: %sum.sr = add i32 %i.sr, [[BD]]
; CHECK-NEXT: @use(i32 %sum.sr)
; CHECK-NEXT: %i.next.sr = add i32 %i.sr, [[CD]]
define void @iterated(i32 noundef %c, i32 noundef %b, i32 noundef %d) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %ic = mul i32 %i, %c
  %sum = add i32 %ic, %b
  %m = mul i32 %sum, %d
  call void (...) @use(i32 %m)
  %i.next = add i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @factors_commute(
; CHECK: = mul i32 %c, %d
; CHECK: @use(i32 %i.sr, i32 %i.sr)
define void @factors_commute(i32 noundef %c, i32 noundef %d) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %ic = mul i32 %i, %c
  %id = mul i32 %d, %i
  %x = mul i32 %ic, %d
  %y = mul i32 %c, %id
  call void (...) @use(i32 %x, i32 %y)
  %i.next = add i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @constants_fold(
; CHECK: %i.sr = phi i32 [ 6, %entry ]
; CHECK-NEXT: %odd.sr = add i32 %i.sr, 3
; CHECK: add i32 %i.sr, 30
define void @constants_fold() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 1, %entry ], [ %i.next, %loop ]
  %twice = shl i32 %i, 1
  %odd = or disjoint i32 %twice, 1
  %m = mul i32 %odd, 3
  call void (...) @use(i32 %m)
  %i.next = add i32 %i, 5
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @plain_or(
; CHECK: %m = mul
define void @plain_or() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 1, %entry ], [ %i.next, %loop ]
  %odd = or i32 %i, 1
  %m = mul i32 %odd, 3
  call void (...) @use(i32 %m)
  %i.next = add i32 %i, 5
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @invariant_shift(
; CHECK: [[STEP:%.*]] = shl i32 1, %c
; CHECK: loop:
; CHECK: add i32 %i.sr, [[STEP]]
define void @invariant_shift(i32 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %m = shl i32 %i, %c
  call void (...) @use(i32 %m)
  %i.next = add i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @counter_as_shift(
; CHECK: %m = shl
define void @counter_as_shift(i32 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %m = shl i32 %c, %i
  call void (...) @use(i32 %m)
  %i.next = add i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @two_counters(
; CHECK: @use(i32 %{{.*}}.sr
define void @two_counters() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %j = phi i32 [ 7, %entry ], [ %j.next, %loop ]
  %m = mul i32 %i, %j
  call void (...) @use(i32 %m)
  %go = call i1 @more()
  %up = add i32 %i, 2
  %i.next = select i1 %go, i32 %up, i32 %i
  %j.next = add i32 %j, 3
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @geometric(
; CHECK: %i.next = mul
define void @geometric(i32 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 1, %entry ], [ %i.next, %loop ]
  %i.next = mul i32 %i, %c
  call void (...) @use(i32 %i)
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @varying_multiplier(
; CHECK: %m = mul
define void @varying_multiplier(ptr %p) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %c = load volatile i32, ptr %p
  %m = mul i32 %i, %c
  call void (...) @use(i32 %m)
  %i.next = add i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @nested(
; CHECK: %j.sr = phi i32 [ %i.sr, %loop ], [ %j.next.sr, %inner ]
; CHECK: %i.next.sr = sub i32 %j.sr, %c
define void @nested(i32 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %latch ]
  br label %inner
inner:
  %j = phi i32 [ %i, %loop ], [ %j.next, %inner ]
  %m = mul i32 %j, %c
  call void (...) @use(i32 %m)
  %j.next = add i32 %j, 1
  %go = call i1 @more()
  br i1 %go, label %inner, label %latch
latch:
  %i.next = sub i32 %j, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @nested_from_unknown(
; CHECK: %i = load
; CHECK-NEXT: = mul i32 %c, %i
; CHECK-NEXT: br label %inner
define void @nested_from_unknown(i32 noundef %c, ptr %p) {
entry:
  br label %loop
loop:
  %i = load volatile i32, ptr %p
  br label %inner
inner:
  %j = phi i32 [ %i, %loop ], [ %j.next, %inner ]
  %m = mul i32 %j, %c
  call void (...) @use(i32 %m)
  %j.next = add i32 %j, 1
  %go = call i1 @more()
  br i1 %go, label %inner, label %latch
latch:
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

declare i1 @more()
declare void @use(...)
