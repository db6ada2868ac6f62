; RUN: %opt -passes=congruent-gvn %s | opt -passes='cgscc(inline),function(instcombine)' | lli | grep -Ex '0 0|7 7'
; A new phi refines the argument of one of two calls that stay. All uses of one result must still agree.
@fmt = constant [7 x i8] c"%d %d\0A\00"
declare i32 @printf(ptr, ...)
define internal i32 @f(i32 %a) memory(none) nounwind willreturn {
  %b = add i32 %a, 7
  %r = freeze i32 %b
  ret i32 %r
}
define internal {i32,i32} @g(i32 %a) memory(none) nounwind willreturn {
  %b = add i32 %a, 7
  %r = freeze i32 %b
  %s = insertvalue {i32,i32} zeroinitializer, i32 %r, 0
  ret {i32,i32} %s
}
@s = global i32 0
@u = global i32 0
@v = global i32 0
@ag = global {i32,i32} zeroinitializer
define i32 @main() {
  call void @t(i32 poison, i32 0, i1 true)
  %a = load i32, ptr @u
  %b = load i32, ptr @v
  call i32 (ptr, ...) @printf(ptr @fmt, i32 %a, i32 %b)
  ret i32 0
}
define internal void @t(i32 %x, i32 %y, i1 %c) {
e:
  br i1 %c, label %l, label %j
l:
  %m1 = mul i32 %x, %y
  %r1 = call i32 @f(i32 %m1)
  br label %j
j:
  %p1 = phi i32 [%r1,%l],[0,%e]
  store volatile i32 %p1, ptr @s
  %l0 = load volatile i32, ptr @u
  %d = icmp eq i32 %l0, 0
  br i1 %d, label %n, label %y1
n:
  %m0 = mul i32 %x, %y
  %k = icmp eq i32 %y, 0
  br i1 %k, label %y0, label %j2
y0:
  store volatile i32 1, ptr @s
  br label %j2
y1:
  %m2 = mul i32 %x, %y
  store volatile i32 %m2, ptr @s
  br label %j2
j2:
  %m3 = mul i32 %x, %y
  %r2 = call i32 @f(i32 %m3)
  store i32 %r2, ptr @u
  %p2 = select i1 %c, i32 %r2, i32 0
  store i32 %p2, ptr @v
  ret void
}
