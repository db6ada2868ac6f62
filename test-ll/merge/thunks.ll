; What a thunk cannot do, and the code that must stay in its own function.
; RUN: %opt -passes=congruent-merge -pass-remarks=congruent -pass-remarks-missed=congruent -S %s -o %t 2>&1 \
; RUN:   | FileCheck %s --check-prefix=TOLD --implicit-check-not=remark
; RUN: FileCheck %s < %t

; TOLD: remark: {{.*}} @variadic.b behaves like @variadic.a, but is needed and cannot be a thunk
; TOLD: remark: {{.*}} merged @variadic.local into @variadic.a{{$}}
; TOLD: remark: {{.*}} merged @structures.b into @structures.a, leaving a thunk

; CHECK: define dso_local fastcc void @structures.b(ptr sret({ i64, i64 }) %out, ptr byval(i64) align 8 %in, i8 signext %c)
; CHECK-NEXT: tail call fastcc void @structures.a(ptr sret({ i64, i64 }) %out, ptr byval(i64) align 8 %in, i8 signext %c)
; CHECK-NEXT: ret void

declare void @sink(ptr)

define dso_local void @variadic.a(i32 %n, ...) {
  %list = alloca [32 x i8]
  call void @llvm.va_start.p0(ptr %list)
  call void @sink(ptr %list)
  ret void
}

define dso_local void @variadic.b(i32 %n, ...) {
  %list = alloca [32 x i8]
  call void @llvm.va_start.p0(ptr %list)
  call void @sink(ptr %list)
  ret void
}

define internal void @variadic.local(i32 %n, ...) {
  %list = alloca [32 x i8]
  call void @llvm.va_start.p0(ptr %list)
  call void @sink(ptr %list)
  ret void
}

define dso_local fastcc void @structures.a(ptr sret({ i64, i64 }) %out, ptr byval(i64) align 8 %in, i8 signext %c) {
  %v = load i64, ptr %in
  store i64 %v, ptr %out
  ret void
}

define dso_local fastcc void @structures.b(ptr sret({ i64, i64 }) %out, ptr byval(i64) align 8 %in, i8 signext %c) {
  %v = load i64, ptr %in
  store i64 %v, ptr %out
  ret void
}

define dso_local amdgpu_kernel void @kernel.a(ptr %p) unnamed_addr {
  store i32 1, ptr %p
  ret void
}

define dso_local amdgpu_kernel void @kernel.b(ptr %p) unnamed_addr {
  store i32 1, ptr %p
  ret void
}

@targets = global [2 x ptr] [ptr blockaddress(@labels.a, %there), ptr blockaddress(@labels.b, %there)]

define dso_local void @labels.a(ptr %p) unnamed_addr {
  indirectbr ptr %p, [label %there]
there:
  ret void
}

define dso_local void @labels.b(ptr %p) unnamed_addr {
  indirectbr ptr %p, [label %there]
there:
  ret void
}

define dso_local ptr @caller.a() unnamed_addr {
  %r = call ptr @llvm.returnaddress(i32 0)
  ret ptr %r
}

define dso_local ptr @caller.b() unnamed_addr {
  %r = call ptr @llvm.returnaddress(i32 0)
  ret ptr %r
}

define dso_local void @traps.a() unnamed_addr {
  call void @llvm.trap() nomerge
  unreachable
}

define dso_local void @traps.b() unnamed_addr {
  call void @llvm.trap() nomerge
  unreachable
}
