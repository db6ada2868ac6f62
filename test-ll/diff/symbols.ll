; What a symbol means to the rest of its module counts. Lines marked OLD or NEW are in that version only.
; RUN: sed '/; NEW$/d' %s > %t.old.ll && sed '/; OLD$/d' %s > %t.new.ll
; RUN: not %root/scripts/congruent-diff %t.old.ll %t.new.ll | FileCheck %s --implicit-check-not=quiet_

; CHECK-DAG: added {{.*}}hook
; CHECK-DAG: added {{.*}}nameless_entry
@hook = internal constant ptr @a, section ".init_array" ; NEW
@nameless_entry = private unnamed_addr constant i32 1, section "entries" ; NEW
@quiet_unused = internal constant ptr @a ; NEW

; CHECK-DAG: may differ {{.*}}unguarded
@unguarded = global i32 0 ; OLD
@unguarded = global i32 0, no_sanitize_address ; NEW
@quiet_exempt = global i32 0, no_sanitize_address
@quiet_typed = global i32 0, !type !{i64 0, !2}

; CHECK-DAG: may differ  tests_other_type{{$}}
define i1 @tests_other_type(ptr %p) {
  %t = call i1 @llvm.type.test(ptr %p, metadata !0) ; OLD
  %t = call i1 @llvm.type.test(ptr %p, metadata !1) ; NEW
  ret i1 %t
}

; CHECK-DAG: unchanged   tests_same_type{{$}}
define i1 @tests_same_type(ptr %p) {
  %t = call i1 @llvm.type.test(ptr %p, metadata !1)
  ret i1 %t
}

define void @a() !type !{i64 0, !0} { ret void }
define void @b() !type !{i64 0, !1} { ret void }

define ptr @memcpy(ptr %to, ptr %from, i64 %n) {
  store i8 0, ptr %to ; NEW
  ret ptr %to
}

define double @floor(double %x) { ret double %x } ; NEW
define double @ceil(double %x) { ret double %x }

; CHECK-DAG: may differ  copies{{$}}
define void @copies(ptr %p, ptr %q) {
  call void @llvm.memcpy.p0.p0.i64(ptr %p, ptr %q, i64 1000, i1 false)
  ret void
}

; CHECK-DAG: may differ  rounds_down{{$}}
define double @rounds_down(double %x) {
  %r = call double @llvm.floor.f64(double %x)
  ret double %r
}

; CHECK-DAG: unchanged   rounds_up{{$}}
define double @rounds_up(double %x) {
  %r = call double @llvm.ceil.f64(double %x)
  ret double %r
}

!0 = distinct !{}
!1 = distinct !{}
!2 = distinct !{}
