; %a answers %v, which read another address. It must not get the !invariant.group of %v.
; RUN: %opt -passes='congruent-gvn,gvn' %s | sh -c 'lli; test $? = 9'
@d = global i32 0
@s = global i32 1
define void @opaque() noinline { ret void }
define i32 @f(ptr %d, ptr %s) noinline {
  %a = load i32, ptr %s, !range !1
  call void @llvm.memcpy.p0.p0.i64(ptr %d, ptr %s, i64 4, i1 false)
  %v = load i32, ptr %d, !invariant.group !0
  store i32 7, ptr %s
  call void @opaque()
  %b = load i32, ptr %s, !invariant.group !0
  %t = add i32 %a, %v
  %r = add i32 %t, %b
  ret i32 %r
}
define i32 @main() {
  %r = call i32 @f(ptr @d, ptr @s)
  ret i32 %r
}
!0 = !{}
!1 = !{i32 0, i32 100}
