; A pointer stands for an equal one only if it has the same provenance. A comparison sees addresses alone.
; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s

@one = global i32 0
@other = global i32 0

; CHECK-LABEL: @one_object(
; CHECK: ret ptr %end
define ptr @one_object(ptr %base, i64 %n) {
entry:
  %end = getelementptr i8, ptr %base, i64 %n
  br label %loop
loop:
  %p = phi ptr [ %base, %entry ], [ %next, %loop ]
  %next = getelementptr i8, ptr %p, i64 1
  %done = icmp eq ptr %next, %end
  br i1 %done, label %exit, label %loop
exit:
  ret ptr %next
}

; CHECK-LABEL: @one_of_two_objects(
; CHECK: ret ptr %p
define ptr @one_of_two_objects(i1 %c, ptr %a, ptr %b) {
  %p = select i1 %c, ptr %a, ptr %b
  %same = icmp eq ptr %p, %a
  call void @llvm.assume(i1 %same)
  ret ptr %p
}

; CHECK-LABEL: @failed_allocation(
; CHECK: ret ptr null
define ptr @failed_allocation(i64 %n) {
  %p = call ptr @malloc(i64 %n)
  %failed = icmp eq ptr %p, null
  call void @llvm.assume(i1 %failed)
  ret ptr %p
}

; CHECK-LABEL: @null_is_an_address(
; CHECK: ret ptr %p
define ptr @null_is_an_address(i64 %n) null_pointer_is_valid {
  %p = call ptr @malloc(i64 %n)
  %is.zero = icmp eq ptr %p, null
  call void @llvm.assume(i1 %is.zero)
  ret ptr %p
}

; CHECK-LABEL: @stored_and_merged(
; CHECK: store ptr %p, ptr %slot
; CHECK: phi ptr [ %p, %yes ], [ @other, %entry ]
define ptr @stored_and_merged(ptr %p, ptr %slot) {
entry:
  %is.one = icmp eq ptr %p, @one
  br i1 %is.one, label %yes, label %join
yes:
  store ptr %p, ptr %slot
  br label %join
join:
  %r = phi ptr [ %p, %yes ], [ @other, %entry ]
  ret ptr %r
}

; CHECK-LABEL: @compared(
; CHECK: @same(i1 false, i1 %before, ptr %p)
define void @compared(ptr %p, ptr %q, ptr %r, ptr %s) {
  %before = icmp ult ptr %q, %s
  %is.one = icmp eq ptr %p, @one
  %equal = icmp eq ptr %q, %r
  call void @llvm.assume(i1 %is.one)
  call void @llvm.assume(i1 %equal)
  %is.other = icmp eq ptr %p, @other
  %after = icmp ult ptr %r, %s
  call void (...) @same(i1 %is.other, i1 %after, ptr %p)
  ret void
}

; CHECK-LABEL: @made_from_a_number(
; CHECK: getelementptr i8, ptr %p, i64 -4
define ptr @made_from_a_number(i64 %address) {
  %p = inttoptr i64 %address to ptr
  %is.other = icmp eq i64 %address, ptrtoint (ptr @other to i64)
  call void @llvm.assume(i1 %is.other)
  %before = getelementptr i8, ptr %p, i64 -4
  ret ptr %before
}

declare noalias ptr @malloc(i64)
declare void @same(...)
