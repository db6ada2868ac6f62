; A value that the loop keeps already is not kept twice; one that only seems so is.
; RUN: %opt -S -passes='congruent-sr<all>' %s | FileCheck %s

; CHECK-LABEL: @counting_down(
; CHECK-NOT: %i = 
; CHECK: @use(i32 [[ONE:%[a-z.0-9]+]], i32 [[ONE]])
define void @counting_down(i32 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %x = phi i32 [ %c, %entry ], [ %x.next, %loop ]
  %y = sub i32 %c, %i
  call void (...) @use(i32 %x, i32 %y)
  %i.next = add i32 %i, 1
  %x.next = add i32 %x, -1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @constant_sum(
; CHECK-NOT: phi
; CHECK: @use(i32 9)
define void @constant_sum() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %j = phi i32 [ 9, %entry ], [ %j.next, %loop ]
  %y = add i32 %i, %j
  call void (...) @use(i32 %y)
  %i.next = add i32 %i, 2
  %j.next = sub i32 %j, 2
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @other_start(
; CHECK: @use(i32 %x, i32 %{{(y|i|at)[a-z.]*}})
define void @other_start() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %x = phi i32 [ 1, %entry ], [ %x.next, %loop ]
  %y = mul i32 %i, 3
  call void (...) @use(i32 %x, i32 %y)
  %i.next = add i32 %i, 1
  %x.next = add i32 %x, 3
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @other_condition(
; CHECK: @use(i32 %x, i32 %{{(y|i|at)[a-z.]*}})
define void @other_condition(i32 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %x = phi i32 [ 0, %entry ], [ %x.next, %loop ]
  %y = mul i32 %i, %c
  call void (...) @use(i32 %x, i32 %y)
  %a = call i1 @more()
  %b = call i1 @more()
  %i.up = add i32 %i, 1
  %x.up = add i32 %x, %c
  %i.next = select i1 %a, i32 %i.up, i32 %i
  %x.next = select i1 %b, i32 %x.up, i32 %x
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @same_condition(
; CHECK: @use(i32 [[ONE:%[a-z.0-9]+]], i32 [[ONE]])
define void @same_condition(i32 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %x = phi i32 [ 0, %entry ], [ %x.next, %loop ]
  %y = mul i32 %i, %c
  call void (...) @use(i32 %x, i32 %y)
  %a = call i1 @more()
  %one = zext i1 %a to i32
  %x.up = add i32 %x, %c
  %i.next = add i32 %i, %one
  %x.next = select i1 %a, i32 %x.up, i32 %x
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; The samples agree, and only the proof tells them apart.
; CHECK-LABEL: @differs_in_the_high_half(
; CHECK: @use(i128 %x, i128 %{{(y|i|at)[a-z.]*}})
define void @differs_in_the_high_half() {
entry:
  br label %loop
loop:
  %i = phi i128 [ 0, %entry ], [ %i.next, %loop ]
  %x = phi i128 [ 0, %entry ], [ %x.next, %loop ]
  %y = mul i128 %i, 3
  call void (...) @use(i128 %x, i128 %y)
  %i.next = add i128 %i, 1
  %x.next = add i128 %x, 1267650600228229401496703205379
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @cube(
; CHECK: @use(i32 [[ONE:%[a-z.0-9]+]], i32 [[ONE]])
define void @cube() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %x = phi i32 [ 0, %entry ], [ %x.next, %loop ]
  %d = phi i32 [ 1, %entry ], [ %d.next, %loop ]
  %e = phi i32 [ 6, %entry ], [ %e.next, %loop ]
  %square = mul i32 %i, %i
  %y = mul i32 %square, %i
  call void (...) @use(i32 %x, i32 %y)
  %i.next = add i32 %i, 1
  %x.next = add i32 %x, %d
  %d.next = add i32 %d, %e
  %e.next = add i32 %e, 6
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @doubling(
; CHECK: @use(i32 [[ONE:%[a-z.0-9]+]], i32 [[ONE]])
define void @doubling(i32 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 1, %entry ], [ %i.next, %loop ]
  %x = phi i32 [ %c, %entry ], [ %x.next, %loop ]
  %y = mul i32 %i, %c
  call void (...) @use(i32 %x, i32 %y)
  %i.next = shl i32 %i, 1
  %x.next = add i32 %x, %x
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @narrow_index(
; CHECK: @use(ptr [[ONE:%[a-z.0-9]+]], ptr [[ONE]])
; CHECK-NEXT: %x.next = getelementptr i8
define void @narrow_index(ptr noundef %p) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %x = phi ptr [ %p, %entry ], [ %x.next, %loop ]
  %wide = sext i32 %i to i64
  %y = getelementptr inbounds i32, ptr %p, i64 %wide
  call void (...) @use(ptr %x, ptr %y)
  %i.next = add nsw i32 %i, 1
  %x.next = getelementptr inbounds i8, ptr %x, i64 4
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; %y may be poison, and cannot stand for %x.next until it is reduced.
; CHECK-LABEL: @narrow_index_first(
; CHECK: @use(ptr [[ONE:%[a-z.0-9]+]], ptr [[ONE]])
define void @narrow_index_first(ptr noundef %p) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %x = phi ptr [ %p, %entry ], [ %x.next, %loop ]
  %i.next = add nsw i32 %i, 1
  %y = getelementptr i32, ptr %p, i32 %i.next
  %x.next = getelementptr i8, ptr %x, i64 4
  call void (...) @use(ptr %x.next, ptr %y)
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @other_base(
; CHECK: @use(ptr %x, ptr %{{(y|i|at)[a-z.]*}})
define void @other_base(ptr noundef %p, ptr noundef %q) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %i.next, %loop ]
  %x = phi ptr [ %q, %entry ], [ %x.next, %loop ]
  %y = getelementptr i8, ptr %p, i64 %i
  call void (...) @use(ptr %x, ptr %y)
  %i.next = add i64 %i, 1
  %x.next = getelementptr i8, ptr %x, i64 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @after_the_loop(
; CHECK: @use(i32 [[ONE:%[a-z.0-9]+]], i32 [[ONE]])
define void @after_the_loop(i32 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %x = phi i32 [ 0, %entry ], [ %x.next, %loop ]
  %i.next = add i32 %i, 1
  %x.next = add i32 %x, %c
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  %y = mul i32 %i, %c
  call void (...) @use(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @one_step_apart(
; CHECK: @use(i32 %x, i32 %x.next)
define void @one_step_apart(i32 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %x = phi i32 [ 0, %entry ], [ %x.next, %loop ]
  %i.next = add i32 %i, 1
  %x.next = add i32 %x, %c
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  %y = mul i32 %i.next, %c
  call void (...) @use(i32 %x, i32 %y)
  ret void
}

declare i1 @more()
declare void @use(...)
