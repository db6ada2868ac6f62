; An x86_fp80 constant may have another encoding than the bytes that it was loaded from. A later load reads the bytes.
; RUN: %opt -passes='congruent-gvn' %s | lli
@m = global i128 0
@sink = global x86_fp80 0xK00000000000000000000
define i32 @f(ptr noalias %p) noinline {
  store i128 u0x00000000000000008000000000000001, ptr %p
  %x = load x86_fp80, ptr %p
  store x86_fp80 %x, ptr @sink
  %w = load i80, ptr %p
  %h = lshr i80 %w, 64
  %e = trunc i80 %h to i16
  %r = zext i16 %e to i32
  ret i32 %r
}
define i32 @main() {
  %r = call i32 @f(ptr @m)
  ret i32 %r
}
