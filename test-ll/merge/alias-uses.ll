; A preemptible function becomes an alias only if all its uses are known to accept one.
; RUN: %opt -mtriple=x86_64-linux -passes=congruent-merge -S %s | FileCheck %s --implicit-check-not=' alias '

; CHECK: @plain = unnamed_addr alias
; CHECK-DAG: define i32 @profiled(
; CHECK-DAG: define i32 @nested(
@table = constant [1 x ptr] [ptr @plain]

define i32 @profiled(ptr nest %n, i32 %x) unnamed_addr {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define i32 @nested(ptr nest %n, i32 %x) unnamed_addr {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define i32 @plain(ptr nest %n, i32 %x) unnamed_addr {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define ptr @user(ptr %t, ptr %n) {
  call void @llvm.init.trampoline(ptr %t, ptr @nested, ptr %n)
  ret ptr @plain
}

!llvm.module.flags = !{!0}
!0 = !{i32 5, !"CG Profile", !1}
!1 = distinct !{!2}
!2 = !{ptr @user, ptr @profiled, i64 100}
