; The guess that %w is %u fails. The term that it gave %x must not reach a phi that is made before %x is numbered again.
; RUN: %opt -passes='congruent-gvn' %s | sh -c 'lli; test $? = 22'
@g0 = global i32 10
@g1 = global i32 11
@g2 = global i32 22
@tab = global [4 x ptr] [ptr @g1, ptr @g1, ptr @g1, ptr @g1]
define i32 @f(ptr %tab, ptr %p0, ptr %other) noinline {
entry:
  %slot = alloca ptr
  store ptr %p0, ptr %slot, !tbaa !4
  store i32 10, ptr %p0, !tbaa !3
  br label %head
head:
  %i = phi i64 [ 0, %entry ], [ %i1, %latch ]
  %j = phi i64 [ 0, %entry ], [ %j1, %latch ]
  %u = phi ptr [ %p0, %entry ], [ %un, %latch ]
  %w = phi ptr [ %p0, %entry ], [ %wn, %latch ]
  %lu = load i32, ptr %u, !tbaa !3
  %ti = getelementptr ptr, ptr %tab, i64 %i
  %tj = getelementptr ptr, ptr %tab, i64 %j
  %un = load ptr, ptr %ti, !tbaa !4
  store ptr %other, ptr %ti, !tbaa !4
  %wn = load ptr, ptr %tj, !tbaa !4
  %second = icmp eq i64 %i, 1
  br i1 %second, label %takew, label %rest
takew:
  store ptr %w, ptr %slot, !tbaa !4
  br label %taken
rest:
  %first = icmp eq i64 %i, 0
  br i1 %first, label %takeu, label %read
takeu:
  store ptr %u, ptr %slot, !tbaa !4
  br label %taken
read:
  %p = load ptr, ptr %slot, !tbaa !4
  %v = load i32, ptr %p, !tbaa !3
  br label %latch
taken:
  %x = phi ptr [ %w, %takew ], [ %u, %takeu ]
  br label %latch
latch:
  %r = phi i32 [ %v, %read ], [ %lu, %taken ]
  %i1 = add i64 %i, 1
  %j1 = add i64 %j, 1
  %more = icmp ult i64 %i1, 3
  br i1 %more, label %head, label %exit
exit:
  ret i32 %r
}
define i32 @main() {
  %r = call i32 @f(ptr @tab, ptr @g0, ptr @g2)
  ret i32 %r
}
!0 = !{!"root"}
!1 = !{!"int", !0}
!2 = !{!"pointer", !0}
!3 = !{!1, !1, i64 0}
!4 = !{!2, !2, i64 0}
