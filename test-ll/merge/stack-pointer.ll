; A function that reads a register may read the stack pointer, and so depends on its own frame.
; RUN: %opt -passes=congruent-merge -pass-remarks=congruent -disable-output %s 2>&1 \
; RUN:   | FileCheck %s --implicit-check-not=merged
; CHECK: merged @plain.b into @plain.a

define internal i64 @register.a() unnamed_addr {
  %r = call i64 @llvm.read_register.i64(metadata !0)
  ret i64 %r
}
define internal i64 @register.b() unnamed_addr {
  %r = call i64 @llvm.read_register.i64(metadata !0)
  ret i64 %r
}

define internal i64 @plain.a() unnamed_addr {
  %r = call i64 @get()
  ret i64 %r
}
define internal i64 @plain.b() unnamed_addr {
  %r = call i64 @get()
  ret i64 %r
}

declare i64 @get()

!0 = !{!"rsp"}
