; @ilogb is the program's own, and says nobuiltin. Another call with its signature is no model for folding it.
; RUN: %opt -passes='congruent-gvn' %s | lli | grep -x '50'
target triple = "x86_64-unknown-linux-gnu"
@fmt = private constant [4 x i8] c"%d\0A\00"
declare i32 @printf(ptr, ...)

define i32 @ilogb(double %x) nobuiltin noinline nounwind willreturn memory(none) {
  %i = fptosi double %x to i32
  %r = add i32 %i, 42
  ret i32 %r
}
define i32 @other(double %x) noinline nounwind willreturn memory(none) {
  %i = fptosi double %x to i32
  ret i32 %i
}
define i32 @f(double %x) noinline {
  %o = call i32 @other(double %x)
  %c = call i32 @ilogb(double 8.0)
  %s = add i32 %o, %c
  ret i32 %s
}
define i32 @main() {
  %r = call i32 @f(double 0.0)
  call i32 (ptr, ...) @printf(ptr @fmt, i32 %r)
  ret i32 0
}
