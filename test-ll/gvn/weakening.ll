; A survivor loses the flags and metadata that its victim lacked, all along the proof, and keeps the others.
; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s

; CHECK-LABEL: @flags(
; CHECK-NEXT: %sum = add nsw i32 %a, %b
; CHECK-NEXT: %shift = lshr i32 %a, %b
; CHECK-NEXT: %union = or i32 %a, %b
; CHECK-NEXT: %wide = zext i32 %a to i64
; CHECK-NEXT: %at = getelementptr i8, ptr %p, i32 %a
; CHECK-NEXT: %square = fmul nnan float %f, %f
; CHECK-NEXT: @same(
; CHECK-NEXT: @same(i32 %sum, i32 %shift, i32 %union, i64 %wide, ptr %at, float %square)
define void @flags(i32 %a, i32 %b, ptr %p, float %f) {
  %sum = add nuw nsw i32 %a, %b
  %shift = lshr exact i32 %a, %b
  %union = or disjoint i32 %a, %b
  %wide = zext nneg i32 %a to i64
  %at = getelementptr inbounds i8, ptr %p, i32 %a
  %square = fmul fast float %f, %f
  call void (...) @same(i32 %sum, i32 %shift, i32 %union, i64 %wide, ptr %at, float %square)
  %sum2 = add nsw i32 %a, %b
  %shift2 = lshr i32 %a, %b
  %union2 = or i32 %a, %b
  %wide2 = zext i32 %a to i64
  %at2 = getelementptr i8, ptr %p, i32 %a
  %square2 = fmul nnan float %f, %f
  call void (...) @same(i32 %sum2, i32 %shift2, i32 %union2, i64 %wide2, ptr %at2, float %square2)
  ret void
}

; Another grouping overflows elsewhere, though it has the same flags. The operand that both share keeps its own.
; CHECK-LABEL: @regrouped(
; CHECK-NEXT: %shared = mul nsw i32 %c, %c
; CHECK-NEXT: %ab = add i32 %a, %b
; CHECK-NEXT: %x = add i32 %ab, %shared
; CHECK: @same(i32 %x, i32 %x)
define void @regrouped(i32 %a, i32 %b, i32 %c) {
  %shared = mul nsw i32 %c, %c
  %ab = add nsw i32 %a, %b
  %x = add nsw i32 %ab, %shared
  %bs = add nsw i32 %b, %shared
  %y = add nsw i32 %a, %bs
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @overflow_intrinsic(
; CHECK-NEXT: %x = add i32 %a, %b
; CHECK: @same(i32 %x, i32 %x)
define void @overflow_intrinsic(i32 %a, i32 %b) {
  %x = add nsw i32 %a, %b
  %pair = call { i32, i1 } @llvm.sadd.with.overflow.i32(i32 %a, i32 %b)
  %y = extractvalue { i32, i1 } %pair, 0
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @in_every_arm(
; CHECK: %l = add nuw i32 %a, 1
; CHECK: %r = add i32 %b, 1
; CHECK: @same(i32 %x, i32 %x)
define void @in_every_arm(i1 %c, i32 %a, i32 %b) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = add nuw nsw i32 %a, 1
  br label %join
right:
  %r = add nsw i32 %b, 1
  br label %join
join:
  %v = phi i32 [ %a, %left ], [ %b, %right ]
  %x = phi i32 [ %l, %left ], [ %r, %right ]
  %y = add nuw i32 %v, 1
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @round_a_cycle(
; CHECK: %x.up = mul i32 %x, %k
; CHECK-NEXT: %x.next = add nsw i32 %x.up, 1
; CHECK: @same(i32 %x, i32 %x)
define void @round_a_cycle(i32 %a, i32 %k) {
entry:
  br label %loop
loop:
  %x = phi i32 [ %a, %entry ], [ %x.next, %loop ]
  %y = phi i32 [ %a, %entry ], [ %y.next, %loop ]
  %x.up = mul nsw i32 %x, %k
  %x.next = add nsw i32 %x.up, 1
  %y.up = mul i32 %y, %k
  %y.next = add nsw i32 %y.up, 1
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; %y is always %x plus one, but only if the step of %x is never poison.
; CHECK-LABEL: @behind_a_header(
; CHECK-NOT: nsw
; CHECK: @same(i32 %x)
; CHECK-NOT: nsw
; CHECK: ret void
define void @behind_a_header(i32 %a, i32 %k) {
entry:
  %y0 = add i32 %a, 1
  br label %loop
loop:
  %x = phi i32 [ %a, %entry ], [ %x.next, %loop ]
  %y = phi i32 [ %y0, %entry ], [ %y.next, %loop ]
  %before = sub i32 %y, 1
  call void (...) @same(i32 %before)
  %x.next = add nsw i32 %x, %k
  %y.next = add i32 %y, %k
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @phis_of_floats(
; CHECK: %x = phi ninf float
; CHECK: @same(float %x, float %x)
define void @phis_of_floats(i1 %c, float %a, float %b) {
entry:
  br i1 %c, label %then, label %join
then:
  br label %join
join:
  %x = phi nnan ninf float [ %a, %then ], [ %b, %entry ]
  %y = phi ninf float [ %a, %then ], [ %b, %entry ]
  call void (...) @same(float %x, float %y)
  ret void
}

; CHECK-LABEL: @through_a_gate(
; CHECK: %u = shl i32 %a, %b
; CHECK: @same(i32 %x, i32 %x)
define void @through_a_gate(i1 %c, i32 %a, i32 %b) {
entry:
  br i1 %c, label %then1, label %join1
then1:
  %u = shl nuw i32 %a, %b
  br label %join1
join1:
  %x = phi i32 [ %u, %then1 ], [ 0, %entry ]
  br i1 %c, label %then2, label %join2
then2:
  %v = shl i32 %a, %b
  br label %join2
join2:
  %y = phi i32 [ %v, %then2 ], [ 0, %join1 ]
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @equal_by_a_branch(
; CHECK: %x = mul i32 %a, 3
; CHECK: ret i32 %x
define i32 @equal_by_a_branch(i32 %a, i32 %b) {
entry:
  %x = mul nsw i32 %a, 3
  %y = mul i32 %b, 3
  %equal = icmp eq i32 %a, %b
  br i1 %equal, label %then, label %done
then:
  ret i32 %y
done:
  ret i32 0
}

; Were the sum poison, the branch on it would be undefined.
; CHECK-LABEL: @tested_by_a_branch(
; CHECK: %x = add nsw i32 %a, %b
; CHECK: ret i32 %x
define i32 @tested_by_a_branch(i32 %a, i32 %b) {
entry:
  %x = add nsw i32 %a, %b
  %y = call i32 @next()
  %equal = icmp eq i32 %x, %y
  br i1 %equal, label %then, label %done
then:
  ret i32 %y
done:
  ret i32 0
}

; CHECK-LABEL: @metadata(
; CHECK-NEXT: %x = load i32, ptr %p, align 4, !range [[UNION:![0-9]+]]{{$}}
; CHECK-NEXT: %u = load ptr, ptr %q, align 8, !nonnull !{{[0-9]+$}}
; CHECK: @same(i32 %x, i32 %x, ptr %u, ptr %u)
define void @metadata(ptr %p, ptr %q) {
  %x = load i32, ptr %p, !range !{i32 0, i32 4}
  %u = load ptr, ptr %q, !nonnull !{}, !align !{i64 8}
  %y = load i32, ptr %p, !range !{i32 2, i32 8}
  %v = load ptr, ptr %q, !nonnull !{}
  call void (...) @same(i32 %x, i32 %y, ptr %u, ptr %v)
  ret void
}

; The last load is answered by way of a phi and of a copy, and has no range.
; CHECK-LABEL: @metadata_behind_a_phi(
; CHECK-NOT: !range
; CHECK: %y.pre = load i32, ptr %p
; CHECK-NOT: !range
; CHECK: @same(i32 %y, i32 %y)
define void @metadata_behind_a_phi(i1 %c, ptr %p) {
entry:
  br i1 %c, label %then, label %join
then:
  %x = load i32, ptr %p, !range !{i32 0, i32 4}
  call void (...) @same(i32 %x)
  br label %join
join:
  %y = load i32, ptr %p, !range !{i32 0, i32 4}
  %z = load i32, ptr %p
  call void (...) @same(i32 %y, i32 %z)
  ret void
}

; CHECK: [[UNION]] = !{i32 0, i32 8}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
