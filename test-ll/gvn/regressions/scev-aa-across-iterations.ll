; RUN: %opt -aa-pipeline=basic-aa,scev-aa -passes=congruent-gvn %s | lli | grep -x 2
; scev-aa finds that %a and %q1 lie apart, which holds within one iteration.
declare i32 @printf(ptr, ...)
@fmt = constant [4 x i8] c"%d\0A\00"
define i32 @t(ptr %p, i64 %n) noinline {
entry:
  %first = load i32, ptr %p
  br label %loop
loop:
  %i = phi i64 [0, %entry], [%i1, %loop]
  %k = phi i32 [0, %entry], [%k1, %loop]
  %a = getelementptr i32, ptr %p, i64 %i
  %v = load i32, ptr %a
  %i1 = add i64 %i, 1
  %a1 = getelementptr i32, ptr %p, i64 %i1
  store i32 1, ptr %a1
  %k1 = add nuw nsw i32 %k, 1
  %z = zext i32 %k1 to i64
  %q1 = getelementptr i32, ptr %p, i64 %z
  store i32 2, ptr %q1
  %c = icmp eq i32 %k1, 3
  br i1 %c, label %out, label %loop
out:
  ret i32 %v
}
define i32 @main() {
  %b = alloca [8 x i32]
  store [8 x i32] zeroinitializer, ptr %b
  %r = call i32 @t(ptr %b, i64 0)
  call i32 (ptr, ...) @printf(ptr @fmt, i32 %r)
  ret i32 0
}
