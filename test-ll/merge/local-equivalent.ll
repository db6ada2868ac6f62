; A preemptible function that a dso_local_equivalent names stays a function, so the loader can still preempt it there.
; RUN: %opt -mtriple=x86_64-linux -passes=congruent-merge -S %s | FileCheck %s

; CHECK: @table = {{.*}} dso_local_equivalent @donor to {{.*}} dso_local_equivalent @twin to
; CHECK: @plain = unnamed_addr alias i32 (i32), ptr @donor.merged
; CHECK-COUNT-2: tail call i32 @donor.merged(
@table = constant [2 x i64] [i64 ptrtoint (ptr dso_local_equivalent @donor to i64),
                             i64 ptrtoint (ptr dso_local_equivalent @twin to i64)]

define i32 @donor(i32 %x) unnamed_addr {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define i32 @twin(i32 %x) unnamed_addr {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define i32 @plain(i32 %x) unnamed_addr {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}
