; separate_storage holds within one iteration: this one's %src is the last one's %dst.
; RUN: %opt -passes='congruent-gvn' %s | sh -c 'lli; test $? = 64'
@a = global [4 x i32] zeroinitializer
@b = global [4 x i32] zeroinitializer
define i32 @f(ptr %a, ptr %b, i64 %k, i32 %n) noinline {
entry:
  %a1 = getelementptr inbounds i8, ptr %a, i64 4
  store i32 1, ptr %a1
  br label %loop
loop:
  %src = phi ptr [ %a, %entry ], [ %dst, %loop ]
  %dst = phi ptr [ %b, %entry ], [ %src, %loop ]
  %i = phi i32 [ 0, %entry ], [ %i1, %loop ]
  %sum = phi i32 [ 0, %entry ], [ %sum1, %loop ]
  call void @llvm.assume(i1 true) [ "separate_storage"(ptr %src, ptr %dst) ]
  %s1 = getelementptr inbounds i8, ptr %src, i64 4
  %v = load i32, ptr %s1
  %sum1 = add i32 %sum, %v
  %d1 = getelementptr inbounds i8, ptr %dst, i64 4
  store i32 %v, ptr %d1
  %dk = getelementptr inbounds i32, ptr %dst, i64 %k
  %w = add i32 %v, 10
  store i32 %w, ptr %dk
  %i1 = add i32 %i, 1
  %more = icmp slt i32 %i1, %n
  br i1 %more, label %loop, label %exit
exit:
  ret i32 %sum1
}
define i32 @main() {
  %r = call i32 @f(ptr @a, ptr @b, i64 1, i32 4)
  ret i32 %r
}
