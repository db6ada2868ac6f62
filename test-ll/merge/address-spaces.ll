; Offsets wrap at the index width of their own address space. At 16 bits, these two stores overlap.
; RUN: %opt -passes=congruent-merge -pass-remarks=congruent -disable-output %s 2>&1 \
; RUN:   | FileCheck %s --implicit-check-not=merged
; CHECK: merged @wide.b into @wide.a

target datalayout = "p1:16:16-p2:32:32"

define dso_local void @narrow.a(ptr addrspace(1) %p) {
  %q = getelementptr i8, ptr addrspace(1) %p, i32 65536
  store i8 1, ptr addrspace(1) %p
  store i8 2, ptr addrspace(1) %q
  ret void
}

define dso_local void @narrow.b(ptr addrspace(1) %p) {
  %q = getelementptr i8, ptr addrspace(1) %p, i32 65536
  store i8 2, ptr addrspace(1) %q
  store i8 1, ptr addrspace(1) %p
  ret void
}

define dso_local void @wide.a(ptr addrspace(2) %p) {
  %q = getelementptr i8, ptr addrspace(2) %p, i32 65536
  store i8 1, ptr addrspace(2) %p
  store i8 2, ptr addrspace(2) %q
  ret void
}

define dso_local void @wide.b(ptr addrspace(2) %p) {
  %q = getelementptr i8, ptr addrspace(2) %p, i32 65536
  store i8 2, ptr addrspace(2) %q
  store i8 1, ptr addrspace(2) %p
  ret void
}
