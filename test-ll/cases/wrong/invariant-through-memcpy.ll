; The destination of a copy is invariant, and its source is not.
; RUN: %opt -passes='congruent-gvn' %s | sh -c 'lli; test $? = 2'
@dst = global i32 2
@src = global i32 0
define i32 @f(ptr %d, ptr %s, ptr %alias) noinline {
  store i32 1, ptr %s
  store i32 2, ptr %alias
  call void @llvm.memcpy.p0.p0.i64(ptr %d, ptr %s, i64 4, i1 false)
  %v = load i32, ptr %d, !invariant.load !0
  ret i32 %v
}
define i32 @main() {
  %r = call i32 @f(ptr @dst, ptr @src, ptr @src)
  ret i32 %r
}
!0 = !{}
