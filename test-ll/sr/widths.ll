; Products through conversions, in addresses, and of odd types. None stays but those that are listed.
; RUN: %opt -S -passes='congruent-sr<all>' %s | FileCheck %s --implicit-check-not=' = mul'

target datalayout = "p1:32:32"

; CHECK-LABEL: @sext_nsw(
; CHECK: %i.sr = phi i64 [ -6, %entry ]
define void @sext_nsw(i64 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ -2, %entry ], [ %i.next, %loop ]
  %wide = sext i32 %i to i64
  %m = mul i64 %wide, 3
  call void (...) @use(i64 %m)
  %i.next = add nsw i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @sext_nuw(
; CHECK: %m = mul
define void @sext_nuw(i64 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ -2, %entry ], [ %i.next, %loop ]
  %wide = sext i32 %i to i64
  %m = mul i64 %wide, 3
  call void (...) @use(i64 %m)
  %i.next = add nuw i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @zext_nuw(
; CHECK: %i.sr = phi i64 [ 12884901882, %entry ]
define void @zext_nuw(i64 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ -2, %entry ], [ %i.next, %loop ]
  %wide = zext i32 %i to i64
  %m = mul i64 %wide, 3
  call void (...) @use(i64 %m)
  %i.next = add nuw i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @zext_nsw(
; CHECK: %m = mul
define void @zext_nsw(i64 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ -2, %entry ], [ %i.next, %loop ]
  %wide = zext i32 %i to i64
  %m = mul i64 %wide, 3
  call void (...) @use(i64 %m)
  %i.next = add nsw i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @zext_nneg_nsw(
; CHECK: %i.sr = phi i64 [ -6, %entry ]
define void @zext_nneg_nsw(i64 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ -2, %entry ], [ %i.next, %loop ]
  %wide = zext nneg i32 %i to i64
  %m = mul i64 %wide, 3
  call void (...) @use(i64 %m)
  %i.next = add nsw i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @zext_nneg_wrapping(
; CHECK: %m = mul
define void @zext_nneg_wrapping(i64 noundef %c) {
entry:
  br label %loop
loop:
  %i = phi i32 [ -2, %entry ], [ %i.next, %loop ]
  %wide = zext nneg i32 %i to i64
  %m = mul i64 %wide, 3
  call void (...) @use(i64 %m)
  %i.next = add i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @zext_of_sext(
; CHECK: %m = mul
define void @zext_of_sext() {
entry:
  br label %loop
loop:
  %i = phi i8 [ -2, %entry ], [ %i.next, %loop ]
  %mid = sext i8 %i to i16
  %wide = zext i16 %mid to i64
  %m = mul i64 %wide, 3
  call void (...) @use(i64 %m)
  %i.next = add nuw nsw i8 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @trunc(
; CHECK: add i8 %i.sr, 3
define void @trunc() {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %i.next, %loop ]
  %low = trunc i64 %i to i8
  %m = mul i8 %low, 3
  call void (...) @use(i8 %m)
  %i.next = add i64 %i, 257
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @sext_of_trunc(
; CHECK: %m = mul
define void @sext_of_trunc() {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %i.next, %loop ]
  %low = trunc i64 %i to i8
  %wide = sext i8 %low to i64
  %m = mul i64 %wide, 3
  call void (...) @use(i64 %m)
  %i.next = add nsw i64 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @i128(
; CHECK: add i128 %i.sr, -36893488147419103234
define void @i128() {
entry:
  br label %loop
loop:
  %i = phi i128 [ 0, %entry ], [ %i.next, %loop ]
  %m = mul i128 %i, 18446744073709551617
  call void (...) @use(i128 %m)
  %i.next = add i128 %i, -2
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @i200(
; CHECK: add i200 %i.sr, 1569275433846670190958947355801916604025588861116008628224
define void @i200() {
entry:
  br label %loop
loop:
  %i = phi i200 [ 0, %entry ], [ %i.next, %loop ]
  %m = mul i200 %i, 1267650600228229401496703205376
  call void (...) @use(i200 %m)
  %i.next = add i200 %i, 1237940039285380274899124224
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @vector(
; CHECK: = mul <2 x i32>
; CHECK: loop:
; CHECK: add <2 x i32> %i.sr, %c
define void @vector(<2 x i32> noundef %c) {
entry:
  br label %loop
loop:
  %i = phi <2 x i32> [ <i32 0, i32 1>, %entry ], [ %i.next, %loop ]
  %m = mul <2 x i32> %i, %c
  call void (...) @use(<2 x i32> %m)
  %i.next = add <2 x i32> %i, <i32 1, i32 1>
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @index(
; CHECK: [[RECORD:%.*]] = getelementptr i8, ptr %p, i64 %i.sr
; CHECK-NEXT: %at.sr = getelementptr i8, ptr [[RECORD]], i64 8
; CHECK: add i64 %i.sr, 12
define void @index(ptr %p) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %at = getelementptr inbounds { i32, i32, i32 }, ptr %p, i32 %i, i32 2
  call void (...) @use(ptr %at)
  %i.next = add nsw i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @wrapping_index(
; CHECK: %at = getelementptr [12 x i8], ptr %p, i32 %i
define void @wrapping_index(ptr %p) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %at = getelementptr [12 x i8], ptr %p, i32 %i
  call void (...) @use(ptr %at)
  %i.next = add i32 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @narrow_pointer(
; CHECK: getelementptr i8, ptr addrspace(1) %p, i32 %i.sr
define void @narrow_pointer(ptr addrspace(1) %p) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %i.next, %loop ]
  %at = getelementptr [12 x i8], ptr addrspace(1) %p, i64 %i
  call void (...) @use(ptr addrspace(1) %at)
  %i.next = add i64 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @one_index_of_two(
; CHECK: [[ROW:%.*]] = getelementptr i8, ptr %p, i64 %i.sr
; CHECK-NEXT: [[COLUMN:%.*]] = mul i64 %j, 3
; CHECK-NEXT: getelementptr i8, ptr [[ROW]], i64 [[COLUMN]]
; CHECK: add i64 %i.sr, 15
define void @one_index_of_two(ptr %p) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %i.next, %loop ]
  %j = load volatile i64, ptr %p
  %at = getelementptr [5 x [3 x i8]], ptr %p, i64 %i, i64 %j
  call void (...) @use(ptr %at)
  %i.next = add i64 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @scalable_index(
; CHECK: %at = getelementptr <vscale x 4 x i32>, ptr %p, i64 %i
define void @scalable_index(ptr %p) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %i.next, %loop ]
  %at = getelementptr <vscale x 4 x i32>, ptr %p, i64 %i
  call void (...) @use(ptr %at)
  %i.next = add i64 %i, 1
  %again = call i1 @more()
  br i1 %again, label %loop, label %exit
exit:
  ret void
}

declare i1 @more()
declare void @use(...)
