; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; Under a wrong guess no edge enters the inner loop, so its phis have the same inputs, none, though their types differ.
; CHECK: sitofp i64 %
declare void @clobber()
declare void @use(double)
define void @f(ptr %p, i64 %n, i64 %m, i1 %w) {
entry:
  br label %outer
outer:
  %i = phi i64 [ 0, %entry ], [ %i.next, %latch ]
  %j = phi i64 [ 0, %entry ], [ %j.next, %latch ]
  %c1 = icmp slt i64 %i, %n
  br i1 %c1, label %b1, label %exit
b1:
  %c2 = icmp slt i64 %i, %m
  br i1 %c2, label %guard, label %exit
guard:
  %g = icmp slt i64 %j, %n
  br i1 %w, label %ga, label %gb
ga:
  br i1 %g, label %latch, label %inner
gb:
  br i1 %g, label %latch, label %inner
inner:
  %k1 = phi i64 [ 0, %ga ], [ 0, %gb ], [ %k1.next, %inner.latch ]
  %k2 = phi i32 [ 0, %ga ], [ 0, %gb ], [ %k2.next, %inner.latch ]
  %k3 = phi i32 [ 0, %ga ], [ 0, %gb ], [ %k3.next, %inner.latch ]
  %five = icmp eq i32 %k3, 5
  br i1 %five, label %hit, label %inner.latch
hit:
  %d = sitofp i64 %k1 to double
  call void @use(double %d)
  br label %inner.latch
inner.latch:
  %k1.next = add i64 %k1, 3
  %k2.next = add i32 %k2, 1
  %k3.next = add i32 %k3, 1
  %e = icmp slt i64 %j, %m
  br i1 %e, label %latch, label %inner
latch:
  %pi = getelementptr i64, ptr %p, i64 %i
  %i.next = load i64, ptr %pi
  call void @clobber()
  %pj = getelementptr i64, ptr %p, i64 %j
  %j.next = load i64, ptr %pj
  br label %outer
exit:
  ret void
}
