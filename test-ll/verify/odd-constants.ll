; RUN: %opt -passes='congruent-gvn<verify>' -S %s | FileCheck %s
; Right results that samples describe badly are still confirmed.

; CHECK-LABEL: @contradicted(
; CHECK-NOT: sext
define i64 @contradicted(ptr %p, ptr %q) {
entry:
  store i1 true, ptr %p
  br label %loop
loop:
  %flag = load i1, ptr %p
  br i1 %flag, label %loop, label %never
never:
  store i64 7, ptr %q
  br i1 false, label %loop, label %exit
exit:
  %wide = sext i1 %flag to i64
  ret i64 %wide
}

; CHECK-LABEL: @wide(
; CHECK: ret i128 -170141183460469231731687303715884105728
define i128 @wide(i128 noundef %a) {
entry:
  %negated = mul i128 %a, -1
  %top = shl i128 %negated, 127
  %is = icmp eq i128 %a, -1
  br i1 %is, label %then, label %else
then:
  ret i128 %top
else:
  ret i128 0
}

; CHECK-LABEL: @undefined_arm(
; CHECK: ret i32
define i32 @undefined_arm(i32 %a, i32 %b, i32 %c, i32 noundef %d) {
entry:
  %differs = icmp ne i32 %d, 5
  br i1 %differs, label %then, label %join
then:
  %ab = add i32 %a, %b
  %abc = add i32 %ab, %c
  br label %join
join:
  %x = phi i32 [ %a, %then ], [ undef, %entry ]
  %y = phi i32 [ %b, %then ], [ %d, %entry ]
  %xy = add i32 %x, %y
  %sum = add i32 %c, %xy
  ret i32 %sum
}

; CHECK-LABEL: @wide_overflow(
; CHECK: ret i1 false
define i1 @wide_overflow(i1 %c) {
entry:
  br i1 %c, label %join, label %other
other:
  br label %join
join:
  %x = phi i128 [ 170141183460469231731687303715884105727, %other ], [ 3, %entry ]
  %pair = call { i128, i1 } @llvm.uadd.with.overflow.i128(i128 %x, i128 2)
  %carry = extractvalue { i128, i1 } %pair, 1
  ret i1 %carry
}

@rows = constant [2 x [3 x i8]] [[3 x i8] c"abc", [3 x i8] c"dec"]

; CHECK-LABEL: @two_rows(
; CHECK: ret i8 99
define i8 @two_rows() {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %loop ]
  %row = getelementptr [3 x i8], ptr @rows, i64 %i
  %last = getelementptr i8, ptr %row, i64 2
  %letter = load i8, ptr %last
  %next = add i64 %i, 1
  %again = icmp eq i64 %i, 0
  br i1 %again, label %loop, label %exit
exit:
  ret i8 %letter
}
