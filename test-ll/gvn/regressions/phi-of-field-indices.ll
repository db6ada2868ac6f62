; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; %p is not an address whose field is %k: a fact about %k would then name a field that is not there.
; CHECK: call void @use(ptr %p)
%S = type { i32, i64 }
@g = global [4 x [4 x %S]] zeroinitializer
declare void @use(ptr)
define ptr @f(i1 %c, i64 %i, i64 %j) {
e:
  br i1 %c, label %l, label %r
l:
  %a = getelementptr [4 x %S], ptr @g, i64 %i, i64 %j, i32 0
  br label %m
r:
  %b = getelementptr [4 x %S], ptr @g, i64 %i, i64 %j, i32 1
  br label %m
m:
  %k = phi i32 [0, %l], [1, %r]
  %p = phi ptr [%a, %l], [%b, %r]
  %c1 = icmp eq i64 %i, 1
  br i1 %c1, label %n1, label %x
n1:
  %c2 = icmp eq i64 %j, 1
  br i1 %c2, label %n2, label %x
n2:
  %c3 = icmp eq i32 %k, 100000000
  br i1 %c3, label %n3, label %x
n3:
  call void @use(ptr %p)
  br label %x
x:
  ret ptr %p
}
