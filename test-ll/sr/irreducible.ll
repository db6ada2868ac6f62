; In irreducible flow, an edge from a later block may enter a loop. It must be split for a preheader, unlike a back edge.
; RUN: %opt -S -passes='congruent-sr<all>' -pass-remarks-missed=congruent-sr %s 2>%t | FileCheck %s
; RUN: FileCheck %s --check-prefix=REMARK <%t

; CHECK-LABEL: @entered_by_address(
; CHECK: %kept = mul
; REMARK: left mul %kept: its loop cannot have a preheader
define void @entered_by_address(i1 %c, ptr %target, i64 %k, i64 noundef %m) {
entry:
  br i1 %c, label %jump, label %loop
loop:
  %i = phi i64 [ %k, %entry ], [ %i.next, %loop ], [ 1, %jump ]
  %kept = mul i64 %i, %m
  %i.next = add i64 %i, 1
  %again = call i1 @more(i64 %kept)
  br i1 %again, label %loop, label %jump
jump:
  indirectbr ptr %target, [label %loop, label %end]
end:
  ret void
}

; CHECK-LABEL: @entered_by_exception(
; CHECK: %caught = mul
; REMARK: left mul %caught: its loop cannot have a preheader
define void @entered_by_exception(i1 %c, i64 %k, i64 noundef %m) personality ptr @personality {
entry:
  br i1 %c, label %later, label %first
first:
  invoke i1 @more(i64 0) to label %end unwind label %loop
loop:
  %i = phi i64 [ %k, %first ], [ %i.next, %loop ], [ 1, %later ]
  landingpad { ptr, i32 } cleanup
  %caught = mul i64 %i, %m
  %i.next = add i64 %i, 1
  invoke i1 @more(i64 %caught) to label %later unwind label %loop
later:
  invoke i1 @more(i64 1) to label %end unwind label %loop
end:
  ret void
}

; CHECK-LABEL: @entered_by_branch(
; CHECK: @more(i64 %i.sr)
define void @entered_by_branch(i1 %c, i1 %d, i64 %k, i64 noundef %m) {
entry:
  br i1 %c, label %jump, label %loop
loop:
  %i = phi i64 [ %k, %entry ], [ %i.next, %loop ], [ 1, %jump ]
  %v = mul i64 %i, %m
  %i.next = add i64 %i, 1
  %again = call i1 @more(i64 %v)
  br i1 %again, label %loop, label %jump
jump:
  br i1 %d, label %loop, label %end
end:
  ret void
}

; CHECK-LABEL: @closed_by_address(
; CHECK: @more(i64 %i.sr)
define void @closed_by_address(ptr %target, i64 %k, i64 noundef %m) {
entry:
  br label %loop
loop:
  %i = phi i64 [ %k, %entry ], [ %i.next, %loop ]
  %v = mul i64 %i, %m
  %i.next = add i64 %i, 1
  call i1 @more(i64 %v)
  indirectbr ptr %target, [label %loop, label %end]
end:
  ret void
}

declare i1 @more(i64)
declare i32 @personality(...)
