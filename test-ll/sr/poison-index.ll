; RUN: %opt -passes='congruent-sr<all>' -S %s | FileCheck %s
; An index into elements of no size adds nothing, but its poison counts: %q cannot stand for %a.
; CHECK: store i8 1, ptr %a
target datalayout = "e-m:e-i64:64-n8:16:32:64"
target triple = "x86_64-unknown-linux-gnu"
@buf = global [64 x i8] zeroinitializer
@sink = global ptr null
define void @f(ptr noundef %p, i64 %n, i1 %never) noinline {
entry:
  br label %loop
loop:
  %i = phi i64 [0, %entry], [%i1, %latch]
  %q = phi ptr [%p, %entry], [%q1, %latch]
  %a = getelementptr i8, ptr %p, i64 %i
  store i8 1, ptr %a
  br i1 %never, label %cold, label %latch
cold:
  store ptr %q, ptr @sink
  br label %latch
latch:
  %q1 = getelementptr [0 x i8], ptr %q, i64 poison, i64 1
  %i1 = add i64 %i, 1
  %c = icmp ult i64 %i1, %n
  br i1 %c, label %loop, label %exit
exit:
  ret void
}
define i32 @main() {
  call void @f(ptr @buf, i64 4, i1 false)
  %w = load i32, ptr @buf
  %r = call i32 @llvm.ctpop.i32(i32 %w)
  ret i32 %r
}
