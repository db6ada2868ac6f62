; Loads and reading calls that earlier ones answer, and stores of the value that is there.
; RUN: %opt -passes=congruent-gvn -pass-remarks=congruent-gvn -S %s 2>%t | FileCheck %s
; RUN: FileCheck %s --check-prefix=RULE <%t

; CHECK-LABEL: @load_after_load(
; CHECK: @same(i32 %x, i32 %x, i32 %z)
; RULE: replaced load %y by load %x [load:
define void @load_after_load(ptr %p, ptr %q) {
  %x = load i32, ptr %p
  %beside = getelementptr i8, ptr %p, i64 4
  store i32 0, ptr %beside
  %y = load i32, ptr %p
  store i32 0, ptr %q
  %z = load i32, ptr %p
  call void (...) @same(i32 %x, i32 %y, i32 %z)
  ret void
}

; CHECK-LABEL: @alias_tags(
; CHECK: @same(i32 %x, i32 %x, i32 %z)
define void @alias_tags(ptr %p, ptr %q) {
  %x = load i32, ptr %p, !tbaa !3
  store float 1.0, ptr %q, !tbaa !4
  %y = load i32, ptr %p, !tbaa !3
  store i32 1, ptr %q, !tbaa !3
  %z = load i32, ptr %p, !tbaa !3
  call void (...) @same(i32 %x, i32 %y, i32 %z)
  ret void
}

; CHECK-LABEL: @volatile_and_ordered(
; CHECK: @same(i32 %x, i32 %volatile, i32 %atomic, i32 %after)
define void @volatile_and_ordered(ptr %p) {
  %x = load i32, ptr %p
  %volatile = load volatile i32, ptr %p
  %atomic = load atomic i32, ptr %p acquire, align 4
  %after = load i32, ptr %p
  call void (...) @same(i32 %x, i32 %volatile, i32 %atomic, i32 %after)
  ret void
}

; CHECK-LABEL: @invariant_load(
; CHECK: @same(i32 %x, i32 %x, i32 %u, i32 %v)
define void @invariant_load(ptr %p, ptr %q) {
  %x = load i32, ptr %p, !invariant.load !{}
  %u = load i32, ptr %q
  call void @leave(i32 0)
  %y = load i32, ptr %p, !invariant.load !{}
  %v = load i32, ptr %q
  call void (...) @same(i32 %x, i32 %y, i32 %u, i32 %v)
  ret void
}

; CHECK-LABEL: @reading_call(
; CHECK: @same(i32 %x, i32 %x, i32 %z)
define void @reading_call(ptr noalias %p, ptr %q) {
  %x = call i32 @peek(ptr %p)
  store i32 0, ptr %q
  %y = call i32 @peek(ptr %p)
  store i32 0, ptr %p
  %z = call i32 @peek(ptr %p)
  call void (...) @same(i32 %x, i32 %y, i32 %z)
  ret void
}

; CHECK-LABEL: @address_from_phi(
; CHECK: @same(i32 %x, i32 %x, i32 %z)
define void @address_from_phi(i1 %c, ptr %p, ptr %q) {
entry:
  %u = load i32, ptr %p
  %v = load i32, ptr %q
  br i1 %c, label %then, label %join
then:
  br label %join
join:
  %x = phi i32 [ %u, %then ], [ %v, %entry ]
  %at = phi ptr [ %p, %then ], [ %q, %entry ]
  %y = load i32, ptr %at
  store i32 0, ptr %p
  %z = load i32, ptr %at
  call void (...) @same(i32 %x, i32 %y, i32 %z)
  ret void
}

; CHECK-LABEL: @address_from_select(
; CHECK: [[CHOSEN:%.*]] = select i1 %c, i32 %u, i32 %v
; CHECK: @same(i32 [[CHOSEN]], i32 %y)
define void @address_from_select(i1 %c, ptr %p, ptr %q, ptr %unread) {
  %u = load i32, ptr %p
  %v = load i32, ptr %q
  %at = select i1 %c, ptr %p, ptr %q
  %x = load i32, ptr %at
  %elsewhere = select i1 %c, ptr %p, ptr %unread
  %y = load i32, ptr %elsewhere
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; Only %p is safe from the store at the end of the loop.
; CHECK-LABEL: @unchanged_in_loop(
; CHECK: @same(i32 %u, i32 %y)
define void @unchanged_in_loop(ptr noalias %p, ptr %q, ptr %r) {
entry:
  %u = load i32, ptr %p
  %v = load i32, ptr %q
  br label %loop
loop:
  %x = load i32, ptr %p
  %y = load i32, ptr %q
  call void (...) @same(i32 %x, i32 %y)
  store i32 0, ptr %r
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @from_the_iteration_before(
; CHECK: loop:
; CHECK: %here = phi i32 [ {{%ahead, %loop \], \[ %first, %entry|%first, %entry \], \[ %ahead, %loop}} ]
; CHECK: %ahead = load
; CHECK: @same(i32 %here, i32 %ahead)
define void @from_the_iteration_before(ptr %p) {
entry:
  %first = load i32, ptr %p
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %i.next, %loop ]
  %at = getelementptr i32, ptr %p, i64 %i
  %here = load i32, ptr %at
  %i.next = add i64 %i, 1
  %after = getelementptr i32, ptr %p, i64 %i.next
  %ahead = load i32, ptr %after
  call void (...) @same(i32 %here, i32 %ahead)
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @overwritten_since_the_iteration_before(
; CHECK: %here = load i32, ptr %at
define void @overwritten_since_the_iteration_before(ptr %p, ptr %q) {
entry:
  %first = load i32, ptr %p
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %i.next, %loop ]
  %at = getelementptr i32, ptr %p, i64 %i
  %here = load i32, ptr %at
  %i.next = add i64 %i, 1
  %after = getelementptr i32, ptr %p, i64 %i.next
  %ahead = load i32, ptr %after
  call void (...) @same(i32 %here, i32 %ahead)
  store i32 0, ptr %q
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @needless_store(
; CHECK: %x = load i32, ptr %p
; CHECK-NEXT: store i32 0, ptr %q
; CHECK-NEXT: store i32 %x, ptr %p
; CHECK-NEXT: ret void
; RULE: removed an unnamed store [store:
define void @needless_store(ptr %p, ptr %q) {
  %x = load i32, ptr %p
  store i32 %x, ptr %p
  store i32 0, ptr %q
  store i32 %x, ptr %p
  store i32 %x, ptr %p
  ret void
}

; The store gives the bytes another type.
; CHECK-LABEL: @store_of_another_type(
; CHECK: store i32 %x, ptr %p
define void @store_of_another_type(ptr %p) {
  %x = load i32, ptr %p, !tbaa !3
  store i32 %x, ptr %p, !tbaa !4
  ret void
}

!0 = !{!"types"}
!1 = !{!"int", !0}
!2 = !{!"float", !0}
!3 = !{!1, !1, i64 0}
!4 = !{!2, !2, i64 0}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare i32 @peek(ptr) memory(argmem: read) nounwind willreturn
declare void @leave(i32)
