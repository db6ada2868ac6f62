; What a branch has learnt of an approximate division does not hold of the exact one.
; RUN: %opt -passes='congruent-gvn' %s | sh -c 'lli; test $? = 11'
@x = global double 5.0
define i32 @f(double %x) noinline {
  %a = fdiv arcp double %x, 3.0
  %c = fcmp oeq double %a, 0x3FFAAAAAAAAAAAAA
  br i1 %c, label %t, label %e
t:
  %b = fdiv double %x, 3.0
  %i = bitcast double %b to i64
  %r = trunc i64 %i to i32
  %m = and i32 %r, 15
  ret i32 %m
e:
  ret i32 11
}
define i32 @main() {
  %x = load volatile double, ptr @x
  %r = call i32 @f(double %x)
  ret i32 %r
}
