; Loops that are entered oddly.
; RUN: %opt -S -passes='congruent-sr<all>' -pass-remarks-missed=congruent-sr %s 2>%t | FileCheck %s
; RUN: FileCheck %s --check-prefix=REMARK <%t

; CHECK-LABEL: @two_ways_in(
; CHECK: loop.preheader:
; CHECK-NEXT: [[START:%.*]] = phi i32
; CHECK-NEXT: = mul i32 %c, [[START]]
; CHECK-NOT: = mul
define void @two_ways_in(i32 noundef %c, i32 %way) {
entry:
  switch i32 %way, label %other [ i32 0, label %loop
                                  i32 1, label %loop ]
other:
  br label %loop
dead:
  br label %loop
loop:
  %i = phi i32 [ 1, %entry ], [ 1, %entry ], [ %way, %other ], [ 5, %dead ], [ %i.next, %loop ]
  %m = mul i32 %i, %c
  call void (...) @use(i32 %m)
  %i.next = add i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @multiplier_from_invoke(
; CHECK: = freeze i32 %c
; CHECK-NOT: = mul
define void @multiplier_from_invoke() personality ptr @personality {
entry:
  %c = invoke i32 @produce() to label %loop unwind label %pad
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %m = mul i32 %i, %c
  call void (...) @use(i32 %m)
  %i.next = add i32 %i, 1
  br label %loop
pad:
  %caught = landingpad { ptr, i32 } cleanup
  resume { ptr, i32 } %caught
}

; CHECK-LABEL: @entered_by_address(
; CHECK: %kept = mul
; REMARK: left mul %kept: its loop cannot have a preheader
define void @entered_by_address(i32 noundef %c, ptr %target) {
entry:
  indirectbr ptr %target, [label %loop, label %exit]
loop:
  %i = phi i32 [ 2, %entry ], [ %i.next, %loop ]
  %kept = mul i32 %i, %c
  call void (...) @use(i32 %kept)
  %i.next = add i32 %i, 1
  br label %loop
exit:
  ret void
}

; CHECK-LABEL: @multiplier_from_callbr(
; CHECK: %m = mul
; REMARK: left mul %m: no instruction may follow a value that it needs
define void @multiplier_from_callbr() {
entry:
  %c = callbr i32 asm "", "=r,!i"() to label %before [label %exit]
before:
  br label %loop
loop:
  %i = phi i32 [ 0, %before ], [ %i.next, %loop ]
  %m = mul i32 %i, %c
  call void (...) @use(i32 %m)
  %i.next = add i32 %i, 1
  br label %loop
exit:
  ret void
}

; The cycle of %left and %right is irreducible, but lies in a loop.
; CHECK-LABEL: @irreducible_inside(
; CHECK-NOT: = mul
; CHECK: @use(i32 %r.sr)
define void @irreducible_inside(i32 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %r, %right ]
  %first = call i1 @more()
  br i1 %first, label %left, label %right
left:
  %l = phi i32 [ %i, %loop ], [ %r, %right ]
  %up = add i32 %l, 1
  br label %right
right:
  %r = phi i32 [ %i, %loop ], [ %up, %left ]
  %m = mul i32 %r, %c
  call void (...) @use(i32 %m)
  %again = call i1 @more()
  br i1 %again, label %left, label %loop
}

declare i1 @more()
declare i32 @produce()
declare i32 @personality(...)
declare void @use(...)
