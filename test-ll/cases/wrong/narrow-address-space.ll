; Offsets wrap at the width of their own address space: the store at 0x7fff covers 0x8000.
; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; CHECK: ret i8 {{0|%}}
target datalayout = "e-p:64:64-p1:16:16"
define i8 @f() {
  store i8 1, ptr addrspace(1) inttoptr (i16 -32768 to ptr addrspace(1))
  store i16 0, ptr addrspace(1) inttoptr (i16 32767 to ptr addrspace(1)), align 1
  %v = load i8, ptr addrspace(1) inttoptr (i16 -32768 to ptr addrspace(1))
  ret i8 %v
}
