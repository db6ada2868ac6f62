; Loads, reading calls and twin loops use no alias fact of one iteration for another.
; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s

; CHECK-LABEL: @swapped_pointers(
; CHECK: %v = load i32, ptr %src
define void @swapped_pointers(ptr noalias %a, ptr noalias %b, i64 %k) {
entry:
  store i32 1, ptr %a
  br label %loop
loop:
  %src = phi ptr [ %a, %entry ], [ %dst, %loop ]
  %dst = phi ptr [ %b, %entry ], [ %src, %loop ]
  %v = load i32, ptr %src
  store i32 %v, ptr %dst
  %cell = getelementptr i32, ptr %dst, i64 %k
  store i32 7, ptr %cell
  %go = call i1 @more(i32 %v)
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @separated_call(
; CHECK: %v = call i32 @peek(ptr %src)
define void @separated_call(ptr %a, ptr %b) {
entry:
  %first = call i32 @peek(ptr %a)
  br label %loop
loop:
  %src = phi ptr [ %a, %entry ], [ %dst, %loop ]
  %dst = phi ptr [ %b, %entry ], [ %src, %loop ]
  call void @llvm.assume(i1 true) [ "separate_storage"(ptr %src, ptr %dst) ]
  %v = call i32 @peek(ptr %src)
  %old = call i32 @peek(ptr %dst)
  store i32 %old, ptr %dst
  store i32 7, ptr %dst
  %go = call i1 @more(i32 %v)
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

; The first loop overwrites in each iteration what the next reads, so the second reads other values.
; CHECK-LABEL: @separated_twins(
; CHECK: ret i32 %y
define i32 @separated_twins(ptr %a, ptr %b, i32 %n) {
entry:
  br label %one
one:
  %i = phi i32 [ 0, %entry ], [ %i.next, %one ]
  %p = phi ptr [ %a, %entry ], [ %q, %one ]
  %q = phi ptr [ %b, %entry ], [ %p, %one ]
  call void @llvm.assume(i1 true) [ "separate_storage"(ptr %p, ptr %q) ]
  %x = load i32, ptr %p
  store i32 %i, ptr %q, !tbaa !2
  %i.next = add i32 %i, 1
  %i.more = icmp ult i32 %i.next, %n
  br i1 %i.more, label %one, label %two
two:
  %j = phi i32 [ 0, %one ], [ %j.next, %two ]
  %r = phi ptr [ %a, %one ], [ %s, %two ]
  %s = phi ptr [ %b, %one ], [ %r, %two ]
  call void @llvm.assume(i1 true) [ "separate_storage"(ptr %r, ptr %q) ]
  %y = load i32, ptr %r
  %j.next = add i32 %j, 1
  %j.more = icmp ult i32 %j.next, %n
  br i1 %j.more, label %two, label %exit
exit:
  ret i32 %y
}

; Arguments are the same in every iteration, and so is what is assumed of them.
; CHECK-LABEL: @separated_arguments(
; CHECK: @more(i32 1)
define void @separated_arguments(ptr %a, ptr %b) {
entry:
  call void @llvm.assume(i1 true) [ "separate_storage"(ptr %a, ptr %b) ]
  store i32 1, ptr %a
  br label %loop
loop:
  %v = load i32, ptr %a
  store i32 7, ptr %b
  %go = call i1 @more(i32 %v)
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

; A volatile access changes no memory that a pointer leads to, but for its own.
; CHECK-LABEL: @volatile_elsewhere(
; CHECK: @more(i32 0)
define void @volatile_elsewhere(ptr noalias %a, ptr %register) {
  %before = call i32 @peek(ptr %a)
  store volatile i32 1, ptr %register
  %after = call i32 @peek(ptr %a)
  %change = sub i32 %after, %before
  call i1 @more(i32 %change)
  ret void
}

declare i1 @more(i32) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i32 @peek(ptr) memory(argmem: read) nounwind willreturn

!0 = !{!"root"}
!1 = !{!"int", !0}
!2 = !{!1, !1, i64 0}
