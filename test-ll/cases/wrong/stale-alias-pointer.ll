; %q has the term of a[k], which does not rest on %join. The walk must still translate %q there, or it would do so on
; its second pass, with the input of another iteration.
; RUN: %opt -passes='congruent-gvn' %s | sh -c 'lli; test $? = 99'
@arr = global [8 x i32] [i32 0, i32 5, i32 0, i32 0, i32 0, i32 0, i32 0, i32 0]
define i32 @f(ptr %a, i64 %m, i64 %n) noinline {
entry:
  store i32 7, ptr %a
  br label %head
head:
  %k = phi i64 [ 0, %entry ], [ %kn, %join ]
  %pm = getelementptr inbounds nuw i32, ptr %a, i64 %m
  %old = load i32, ptr %pm
  %pk = getelementptr inbounds nuw i32, ptr %a, i64 %k
  %pk1 = getelementptr inbounds nuw i8, ptr %pk, i64 4
  store i32 99, ptr %pk1
  %z = icmp eq i64 %k, 0
  br i1 %z, label %zero, label %other
zero:
  br label %join
other:
  %k1 = add i64 %k, 1
  br label %join
join:
  %q = phi ptr [ %a, %zero ], [ %pk, %other ]
  %kn = phi i64 [ %m, %zero ], [ %k1, %other ]
  %v = load i32, ptr %q
  %c = icmp ult i64 %k, %n
  br i1 %c, label %head, label %exit
exit:
  ret i32 %v
}
define i32 @main() {
  %r = call i32 @f(ptr @arr, i64 1, i64 1)
  ret i32 %r
}
