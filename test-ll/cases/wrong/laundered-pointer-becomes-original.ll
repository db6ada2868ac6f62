; A laundered pointer equals its argument, but is not in its invariant group.
; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; CHECK-LABEL: @change(
; CHECK: yes:
; CHECK-NOT: load i32, ptr %obj{{.*}}!invariant.group
; CHECK-LABEL: @main(

@object = global i32 3
@hook = global ptr @rebuild

define void @rebuild(ptr %p) noinline {
  %fresh = call ptr @llvm.launder.invariant.group.p0(ptr %p)
  store i32 8, ptr %fresh, !invariant.group !0
  ret void
}

define i32 @change(ptr %obj) noinline {
entry:
  %old = load i32, ptr %obj, !invariant.group !0
  %rebuild = load volatile ptr, ptr @hook
  call void %rebuild(ptr %obj)
  %fresh = call ptr @llvm.launder.invariant.group.p0(ptr %obj)
  %same = icmp eq ptr %fresh, %obj
  br i1 %same, label %yes, label %no

yes:
  %new = load i32, ptr %fresh, !invariant.group !0
  %d = sub i32 %new, %old
  ret i32 %d

no:
  ret i32 -1
}

define i32 @main() {
  %slot = alloca ptr
  store volatile ptr @object, ptr %slot
  %p = load volatile ptr, ptr %slot
  %r = call i32 @change(ptr %p)
  ret i32 %r
}

!0 = !{}
