; Without `align 1`, llvm.vp.load assumes the alignment of its vector. That attribute is never dropped.
; RUN: %opt -passes='congruent-gvn' %s | lli | grep -x '10'
target triple = "x86_64-unknown-linux-gnu"
@fmt = private constant [4 x i8] c"%d\0A\00"
@bytes = global [64 x i8] zeroinitializer, align 16
@out = global <4 x i32> zeroinitializer
@sink = global i32 0
declare i32 @printf(ptr, ...)

define i32 @f(i1 %c, ptr %p, i32 %a, i32 %b) noinline {
entry:
  br i1 %c, label %look, label %j1
look:
  %v = call <4 x i32> @llvm.vp.load.v4i32.p0(ptr align 1 %p, <4 x i1> splat (i1 true), i32 4)
  store <4 x i32> %v, ptr @out
  %e = extractelement <4 x i32> %v, i32 0
  %z = icmp eq i32 %e, 0
  br i1 %z, label %x, label %y
x:
  store volatile i32 1, ptr @sink
  br label %j1
y:
  store volatile i32 2, ptr @sink
  br label %j1
j1:
  %p1 = phi i32 [ %a, %entry ], [ %b, %x ], [ %b, %y ]
  %p2 = select i1 %c, i32 %b, i32 %a
  %r = add i32 %p1, %p2
  ret i32 %r
}
define i32 @main() {
  %r = call i32 @f(i1 true, ptr getelementptr (i8, ptr @bytes, i64 1), i32 3, i32 5)
  call i32 (ptr, ...) @printf(ptr @fmt, i32 %r)
  ret i32 0
}
