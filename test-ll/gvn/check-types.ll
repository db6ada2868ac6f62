; What `check` puts in a slot, and what it leaves out.
; RUN: %opt -passes='congruent-gvn<check>' -S %s | FileCheck %s --implicit-check-not='call void @__congruent_check'
target datalayout = "ni:10"

define void @reference(ptr %p) {
  %a = load ptr addrspace(10), ptr %p
  %b = load ptr addrspace(10), ptr %p
  call void (...) @use(ptr addrspace(10) %a, ptr addrspace(10) %b)
  ret void
}

define void @huge(ptr %p) {
  %a = load [300 x i8], ptr %p
  %b = load [300 x i8], ptr %p
  call void (...) @use([300 x i8] %a, [300 x i8] %b)
  ret void
}

; CHECK-LABEL: @far(
; CHECK: call void @__congruent_check
define void @far(ptr %p) {
  %a = load ptr addrspace(1), ptr %p
  %b = load ptr addrspace(1), ptr %p
  call void (...) @use(ptr addrspace(1) %a, ptr addrspace(1) %b)
  ret void
}

; CHECK-LABEL: @small(
; CHECK: call void @__congruent_check
define void @small(ptr %p) {
  %a = load [3 x i8], ptr %p
  %b = load [3 x i8], ptr %p
  call void (...) @use([3 x i8] %a, [3 x i8] %b)
  ret void
}

; Only its bits are used. Without the sign, those of a NaN are above those of infinity.
; CHECK-LABEL: @narrow(
; CHECK-NOT: freeze
; CHECK: icmp ugt i16 %{{.*}}, -256
; CHECK: call void @__congruent_check
define void @narrow(ptr %p) {
  %a = load bfloat, ptr %p
  %b = load bfloat, ptr %p
  call void (...) @use(bfloat %a, bfloat %b)
  ret void
}

; CHECK-LABEL: @lanes(
; CHECK: icmp ugt <2 x i32>
; CHECK: call void @__congruent_check
define void @lanes(ptr %p) {
  %a = load <2 x float>, ptr %p
  %b = load <2 x float>, ptr %p
  call void (...) @use(<2 x float> %a, <2 x float> %b)
  ret void
}

; CHECK-LABEL: @wide(
; CHECK: @llvm.is.fpclass.f80
; CHECK: call void @__congruent_check
define void @wide(ptr %p) {
  %a = load x86_fp80, ptr %p
  %b = load x86_fp80, ptr %p
  call void (...) @use(x86_fp80 %a, x86_fp80 %b)
  ret void
}

declare void @use(...)
