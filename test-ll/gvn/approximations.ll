; An operation that fast-math flags or !fpmath leave to the optimiser may replace a later one, once it is no looser
; than that. It is never taken for the same value as one that stays.
; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s

; CHECK-LABEL: @repeated(
; CHECK-NEXT: %x = fdiv nnan arcp double %a, %b
; CHECK-NEXT: @same(double %x, double %x)
define void @repeated(double %a, double %b) {
  %x = fdiv fast double %a, %b
  %y = fdiv nnan arcp double %a, %b
  call void (...) @same(double %x, double %y)
  ret void
}

; CHECK-LABEL: @tested_then_exact(
; CHECK-NEXT: %x = fdiv float %a, %b{{$}}
; CHECK: @same(float %x)
define void @tested_then_exact(float %a, float %b) {
  %x = fdiv arcp float %a, %b, !fpmath !{float 2.5}
  %positive = fcmp ogt float %x, 0.0
  br i1 %positive, label %yes, label %no
yes:
  %y = fdiv float %a, %b
  call void (...) @same(float %y)
  br label %no
no:
  ret void
}

; CHECK-LABEL: @partial(
; CHECK-DAG: %x = fmul reassoc double %a, %b
; CHECK-DAG: %y.pre = fmul reassoc double %a, %b
; CHECK: %y = phi double
define double @partial(i1 %c, double %a, double %b) {
  br i1 %c, label %then, label %join
then:
  %x = fmul fast double %a, %b
  call void (...) @same(double %x)
  br label %join
join:
  %y = fmul reassoc double %a, %b
  ret double %y
}

; CHECK-LABEL: @recurrences(
; CHECK: %i = phi nsz double
; CHECK-NEXT: %i.next = fadd reassoc double %i, 1.0
; CHECK-NEXT: @more(double %i.next, double %i.next)
define void @recurrences(double %a) {
entry:
  br label %loop
loop:
  %i = phi fast double [ %a, %entry ], [ %i.next, %loop ]
  %j = phi nsz double [ %a, %entry ], [ %j.next, %loop ]
  %i.next = fadd fast double %i, 1.0
  %j.next = fadd reassoc double %j, 1.0
  %go = call i1 (...) @more(double %i.next, double %j.next)
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

; Each arm has tested its own quotient. The exact one after them is none of the two, unless they become exact.
; CHECK-LABEL: @tested_on_both_arms(
; CHECK-NOT: arcp
; CHECK: ret void
define void @tested_on_both_arms(i1 %c, double %a) {
  br i1 %c, label %left, label %right
left:
  %x = fdiv arcp double %a, 3.0
  %x.is = fcmp oeq double %x, 2.0
  br i1 %x.is, label %join, label %out
right:
  %y = fdiv arcp double %a, 3.0
  %y.is = fcmp oeq double %y, 2.0
  br i1 %y.is, label %join, label %out
join:
  %z = fdiv double %a, 3.0
  call void (...) @same(double %z)
  br label %out
out:
  ret void
}

; The two inner branches may go different ways, so their phis have no common gate.
; CHECK-LABEL: @gates(
; CHECK: @same(i32 %p, i32 %q)
define void @gates(i1 %c, double %a) {
entry:
  br i1 %c, label %first, label %middle
first:
  %x = fdiv arcp double %a, 3.0
  %x.less = fcmp olt double %x, 2.0
  br i1 %x.less, label %first.less, label %middle
first.less:
  br label %middle
middle:
  %p = phi i32 [ 0, %entry ], [ 1, %first ], [ 2, %first.less ]
  br i1 %c, label %second, label %end
second:
  %y = fdiv arcp double %a, 3.0
  %y.less = fcmp olt double %y, 2.0
  br i1 %y.less, label %second.less, label %end
second.less:
  call void (...) @same()
  br label %end
end:
  %q = phi i32 [ 0, %middle ], [ 1, %second ], [ 2, %second.less ]
  call void (...) @same(i32 %p, i32 %q)
  ret void
}

; The second loop stays for its call, and must end with the value that it showed last.
; CHECK-LABEL: @twins(
; CHECK: ret double %y.next
define double @twins(double %a, i32 %n) {
entry:
  br label %one
one:
  %i = phi i32 [ 0, %entry ], [ %i.next, %one ]
  %x = phi double [ %a, %entry ], [ %x.next, %one ]
  %x.next = fdiv arcp double %x, 3.0
  %i.next = add i32 %i, 1
  %i.more = icmp ult i32 %i.next, %n
  br i1 %i.more, label %one, label %two
two:
  %j = phi i32 [ 0, %one ], [ %j.next, %two ]
  %y = phi double [ %a, %one ], [ %y.next, %two ]
  %y.next = fdiv arcp double %y, 3.0
  call void (...) @same(double %y.next)
  %j.next = add i32 %j, 1
  %j.more = icmp ult i32 %j.next, %n
  br i1 %j.more, label %two, label %exit
exit:
  ret double %y.next
}

; A phi with nsz may have the other zero than its input.
; CHECK-LABEL: @through_a_phi(
; CHECK: %bits = bitcast double %p to i64
define i64 @through_a_phi(i1 %c, double %a, double %b) {
entry:
  %a.bits = bitcast double %a to i64
  %b.bits = bitcast double %b to i64
  br i1 %c, label %then, label %join
then:
  br label %join
join:
  %p = phi nsz double [ %a, %entry ], [ %b, %then ]
  %bits = bitcast double %p to i64
  call void (...) @same(double %p, i64 %a.bits, i64 %b.bits)
  ret i64 %bits
}

; Equal operands do not make two fmuladds that stay equal, for one may be fused. Nor need two quotients be the same NaN.
; CHECK-LABEL: @equal_operands(
; CHECK: @same(double %x, double %y, double %p, double %q, double %x)
define void @equal_operands(i32 %i, i32 %j) {
  %a = sitofp i32 %i to double
  %b = sitofp i32 %j to double
  %x = call double @llvm.fmuladd.f64(double %a, double 0.1, double -0.7)
  %y = call double @llvm.fmuladd.f64(double %b, double 0.1, double -0.7)
  %p = fdiv double %a, %a
  %q = fdiv double %b, %b
  %equal = icmp eq i32 %i, %j
  call void @llvm.assume(i1 %equal)
  %again = call double @llvm.fmuladd.f64(double 0.1, double %a, double -0.7)
  call void (...) @same(double %x, double %y, double %p, double %q, double %again)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more(...)
