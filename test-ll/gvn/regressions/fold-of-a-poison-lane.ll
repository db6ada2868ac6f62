; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; Where %x is 5, a constant refines %u. It does not equal it, for a lane of %v is poison or undef.
; CHECK: %p = phi i64 [ 5, %l ], [ %u, %e ]
; CHECK: %p = phi <2 x i32> [ <i32 5, i32 0>, %l ], [ %u, %e ]
define i32 @f(i32 %x) {
e:
  %v = insertelement <2 x i32> <i32 0, i32 poison>, i32 %x, i32 0
  %u = bitcast <2 x i32> %v to i64
  %c = icmp eq i32 %x, 5
  br i1 %c, label %l, label %m
l:
  br label %m
m:
  %p = phi i64 [5, %l], [%u, %e]
  %s = lshr i64 %p, 32
  %t = trunc i64 %s to i32
  ret i32 %t
}
define <2 x i32> @g(i32 %x) {
e:
  %v = insertelement <2 x i32> <i32 0, i32 undef>, i32 %x, i32 0
  %u = and <2 x i32> %v, splat (i32 7)
  %c = icmp eq i32 %x, 5
  br i1 %c, label %l, label %m
l:
  br label %m
m:
  %p = phi <2 x i32> [<i32 5, i32 0>, %l], [%u, %e]
  ret <2 x i32> %p
}
