; RUN: %opt -passes=congruent-gvn %s | opt -passes='cgscc(inline),early-cse,instcombine' | lli
; A call may return a defined value for poison. What a branch learns of it holds of the call on the wrapped sum only if
; the sum loses nsw.
define i32 @f(i32 %x, i32 %a) memory(none) nounwind willreturn {
  %c = icmp sgt i32 %x, %a
  %r = freeze i1 %c
  %z = zext i1 %r to i32
  ret i32 %z
}
define i32 @t(i32 %a) noinline {
  %x = add nsw i32 %a, 1
  %c = call i32 @f(i32 %x, i32 %a)
  %m = icmp eq i32 %a, 2147483647
  br i1 %m, label %y, label %n
y:
  %e = icmp eq i32 %c, 1
  br i1 %e, label %z, label %n
z:
  %d = call i32 @f(i32 -2147483648, i32 2147483647)
  ret i32 %d
n:
  ret i32 0
}
@v = global i32 2147483647
define i32 @main() {
  %a = load volatile i32, ptr @v
  %r = call i32 @t(i32 %a)
  ret i32 %r
}
