; A branch on %p shows that it is not poison, and not that its `arcp` divisions are exact.
; RUN: %opt -passes='congruent-gvn' %s | lli | grep -x '3ffaaaaaaaaaaaab'
@fmt = private constant [6 x i8] c"%llx\0A\00"
declare i32 @printf(ptr, ...)

define double @f(i1 %c, double %a, double %b) noinline {
entry:
  br i1 %c, label %left, label %right
left:
  %qa = fdiv arcp double %a, 3.0
  br label %join
right:
  %qb = fdiv arcp double %b, 3.0
  br label %join
join:
  %x = phi double [ %a, %left ], [ %b, %right ]
  %p = phi double [ %qa, %left ], [ %qb, %right ]
  %positive = fcmp ogt double %p, 0.0
  br i1 %positive, label %use, label %zero
use:
  %exact = fdiv double %x, 3.0
  ret double %exact
zero:
  ret double 0.0
}

define i32 @main() {
  %r = call double @f(i1 true, double 5.0, double 7.0)
  %bits = bitcast double %r to i64
  call i32 (ptr, ...) @printf(ptr @fmt, i64 %bits)
  ret i32 0
}
