; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; %p0 stands for %p1 only once a fact has made its input 5. A copy on that edge takes the 5, not %x, which may be poison.
; CHECK: udiv i{{[0-9]+}} %k, 5
; CHECK-NOT: .pre = getelementptr {{.*}} %x
declare void @use(i32)
define i32 @f(i32 %y, i32 noundef %z, i32 noundef %b, i32 noundef %k) {
entry:
  %m = and i32 %y, %z
  %x = add i32 %m, 5
  %c = icmp eq i32 %z, 0
  br i1 %c, label %l, label %r
l:
  br label %j
r:
  %h = udiv i32 %k, %b
  call void @use(i32 %h)
  br label %j
j:
  %p0 = phi i32 [ %x, %l ], [ %b, %r ]
  %p1 = phi i32 [ 5, %l ], [ %b, %r ]
  %v = udiv i32 %k, %p1
  ret i32 %v
}
define i32 @load(i64 %y, i64 noundef %z, i64 noundef %b, ptr noundef %q) {
entry:
  %m = and i64 %y, %z
  %x = add i64 %m, 5
  %c = icmp eq i64 %z, 0
  br i1 %c, label %l, label %r
l:
  br label %j
r:
  %a = getelementptr i32, ptr %q, i64 %b
  store i32 1, ptr %a
  br label %j
j:
  %p0 = phi i64 [ %x, %l ], [ %b, %r ]
  %p1 = phi i64 [ 5, %l ], [ %b, %r ]
  %a2 = getelementptr i32, ptr %q, i64 %p1
  %v = load i32, ptr %a2
  ret i32 %v
}
