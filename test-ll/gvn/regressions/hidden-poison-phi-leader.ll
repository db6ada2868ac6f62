; RUN: %opt -passes=congruent-gvn %s | opt -passes='cgscc(inline),function(instcombine)' | lli | grep -Ex '0 0|7 7'
; A phi of calls holds the term of a call on poison, and a fact refines the argument. All uses of one result must still agree.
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
  %z = call i32 @f(i32 0)
  store volatile i32 %z, ptr @s
  %m = mul i32 %x, %y
  br i1 %c, label %l, label %r
l:
  %r1 = call i32 @f(i32 %m)
  br label %j
r:
  %r2 = call i32 @f(i32 %m)
  br label %j
j:
  %p = phi i32 [%r1,%l],[%r2,%r]
  store i32 %p, ptr @u
  %k = icmp eq i32 %y, 0
  br i1 %k, label %y0, label %o
y0:
  store i32 %p, ptr @v
  br label %o
o:
  ret void
}
