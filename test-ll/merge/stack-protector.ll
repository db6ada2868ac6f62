; The type of a slot counts where it decides whether the stack is guarded.
; RUN: %opt -passes=congruent-merge -pass-remarks=congruent -disable-output %s 2>&1 \
; RUN:   | FileCheck %s --implicit-check-not=merged
; CHECK-DAG: merged @bare.array into @bare.number
; CHECK-DAG: merged @guarded.again into @guarded.array

declare void @use(ptr)

define internal void @bare.number() {
  %s = alloca i64, align 8
  call void @use(ptr %s)
  ret void
}

define internal void @bare.array() {
  %s = alloca [8 x i8], align 8
  call void @use(ptr %s)
  ret void
}

define internal void @guarded.number() ssp {
  %s = alloca i64, align 8
  call void @use(ptr %s)
  ret void
}

define internal void @guarded.array() ssp {
  %s = alloca [8 x i8], align 8
  call void @use(ptr %s)
  ret void
}

define internal void @guarded.again() ssp {
  %s = alloca [8 x i8], align 8
  call void @use(ptr %s)
  ret void
}
