; RUN: %opt -passes=congruent-gvn %s | opt -passes='cgscc(inline),function(instcombine)' | lli | grep -Ex '0 0|7 7'
; An edge refines the argument of a call that stays. All uses of one result must still agree.
@fmt = constant [7 x i8] c"%d %d\0A\00"
declare i32 @printf(ptr, ...)
define internal i32 @f(i32 %a) memory(none) nounwind willreturn {
  %b = add i32 %a, 7
  %r = freeze i32 %b
  ret i32 %r
}
define internal {i32,i32} @g(i1 %c) memory(none) nounwind willreturn {
  %a = zext i1 %c to i32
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
  br i1 %c, label %l, label %r
l:
  %r1 = call {i32,i32} @g(i1 false)
  %e1 = extractvalue {i32,i32} %r1, 0
  store volatile i32 %e1, ptr @s
  br label %j
r:
  %m2 = icmp ult i32 %x, %y
  %r2 = call {i32,i32} @g(i1 %m2)
  %e2 = extractvalue {i32,i32} %r2, 0
  store volatile i32 %e2, ptr @s
  br label %j
j:
  %p = phi i32 [0,%l],[%y,%r]
  %m = icmp ult i32 %x, %p
  %a = call {i32,i32} @g(i1 %m)
  %ex = extractvalue {i32,i32} %a, 0
  store i32 %ex, ptr @u
  store {i32,i32} %a, ptr @ag
  %w = load volatile i32, ptr @ag
  store i32 %w, ptr @v
  ret void
}
