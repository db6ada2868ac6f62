; `check` compares no value that a correct program may have two of, and still compares those beside it.
; RUN: %opt -passes='congruent-gvn<check>' -S %s | FileCheck %s

; CHECK-LABEL: @starts_undefined(
; CHECK-NOT: call void @__congruent_check
; CHECK: %again = mul i32 %n, %n
; CHECK: call void @__congruent_check
; CHECK-NOT: call void @__congruent_check
; CHECK: ret void
define void @starts_undefined(i32 %n) {
entry:
  br label %loop
loop:
  %i = phi i32 [ undef, %entry ], [ %next, %loop ]
  %j = phi i32 [ undef, %entry ], [ %next, %loop ]
  %i.more = add i32 %i, 1
  %j.more = add i32 %j, 1
  %square = mul i32 %n, %n
  %again = mul i32 %n, %n
  %next = call i32 (...) @use(i32 %i.more, i32 %j.more, i32 %square, i32 %again)
  %go = icmp ne i32 %next, 0
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @fresh_on_one_path(
; CHECK-NOT: call void @__congruent_check
; CHECK: ret i32
define i32 @fresh_on_one_path(i1 %c, i32 %x) {
entry:
  %slot = alloca i32
  br i1 %c, label %then, label %join
then:
  store i32 %x, ptr %slot
  br label %join
join:
  %v = load i32, ptr %slot
  ret i32 %v
}

; CHECK-LABEL: @approximate(
; CHECK-NOT: call void @__congruent_check
; CHECK: ret void
define void @approximate(double %a) {
  %exact = fdiv double %a, 3.0
  %rough = fdiv arcp double %a, 3.0
  %most = call double @llvm.maxnum.f64(double %a, double %exact)
  %again = call double @llvm.maxnum.f64(double %exact, double %a)
  call i32 (...) @use(double %exact, double %rough, double %most, double %again)
  ret void
}

; CHECK-LABEL: @computed_from_a_choice(
; CHECK-NOT: call void @__congruent_check
; CHECK: ret void
define void @computed_from_a_choice(double %a, ptr %p) {
  %bits = bitcast double %a to i64
  %size = call i64 @llvm.objectsize.i64.p0(ptr %p, i1 false, i1 false, i1 false)
  %sign = lshr i64 %bits, 63
  %sign.again = lshr i64 %bits, 63
  %half = lshr i64 %size, 1
  %half.again = lshr i64 %size, 1
  call i32 (...) @use(i64 %sign, i64 %sign.again, i64 %half, i64 %half.again)
  ret void
}

; CHECK-LABEL: @padding_and_denormals(
; CHECK-NOT: call void @__congruent_check
; CHECK: ret void
define void @padding_and_denormals(ptr %p) "denormal-fp-math"="preserve-sign" {
  store { i8, i32 } { i8 1, i32 2 }, ptr %p
  %whole = load i64, ptr %p
  %tiny = fmul float 0x3810000000000000, 0.5
  call i32 (...) @use(i64 %whole, float %tiny)
  ret void
}

; CHECK-LABEL: @slots_that_may_be_one(
; CHECK: %same = icmp
; CHECK-NOT: call void @__congruent_check
; CHECK: ret i1 false
define i1 @slots_that_may_be_one(ptr %cell) {
  %a = alloca i32
  %b = alloca i32
  store ptr %a, ptr %cell
  %held = load ptr, ptr %cell
  %same = icmp eq ptr %held, %b
  ret i1 %same
}

; CHECK-LABEL: @slots_as_integers(
; CHECK: %same = icmp
; CHECK-NOT: call void @__congruent_check
; CHECK: %again = icmp
; CHECK: call void @__congruent_check
; CHECK: @use(i1 false,
define void @slots_as_integers(i64 %n) {
  %a = alloca i32
  %b = alloca i32
  %x = ptrtoint ptr %a to i64
  %y = ptrtoint ptr %b to i64
  %y.again = ptrtoint ptr %b to i64
  %same = icmp eq i64 %x, %y.again
  %given = icmp eq i64 %x, %n
  %again = icmp eq i64 %x, %n
  call i32 (...) @use(i1 %same, i1 %given, i1 %again)
  ret void
}

declare i32 @use(...)
