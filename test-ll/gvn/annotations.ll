; A survivor loses what its victim lacks, gains nothing, and keeps what only made it undefined to run.
; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s

; CHECK-LABEL: @unknown_metadata(
; CHECK-NEXT: %x = add i32 %a, 1, !shared
; CHECK-NOT: !own
; CHECK-NEXT: %v = load i32, ptr %p, align 4{{$}}
; CHECK-NEXT: @same(i32 %x, i32 %x, i32 %v, i32 %v)
define void @unknown_metadata(i32 %a, ptr %p) {
  %x = add i32 %a, 1, !shared !{}, !own !{}
  %y = add i32 %a, 1, !shared !{}
  %v = load i32, ptr %p, !own !{}
  %w = load i32, ptr %p, !invariant.group !{}
  call void (...) @same(i32 %x, i32 %y, i32 %v, i32 %w)
  ret void
}

; CHECK-LABEL: @range_that_cannot_be_poison(
; CHECK-NEXT: %v = load i8, ptr %p, align 1, !range !{{[0-9]+}}, !noundef
; CHECK-NEXT: %x = load i8, ptr %q, align 1{{$}}
; CHECK-NEXT: @same(i8 %v, i8 %v, i8 %x, i8 %x)
define void @range_that_cannot_be_poison(ptr %p, ptr %q) {
  %v = load i8, ptr %p, !range !{i8 0, i8 2}, !noundef !{}
  %w = load i8, ptr %p
  %x = load i8, ptr %q, !range !{i8 0, i8 2}
  %y = load i8, ptr %q, !noundef !{}
  call void (...) @same(i8 %v, i8 %w, i8 %x, i8 %y)
  ret void
}

; CHECK-LABEL: @effects_stay(
; CHECK-NEXT: %x = call i32 @any(i32 %a) [[PURE:#[0-9]+]]
; CHECK-NEXT: @same(i32 %x, i32 %x)
define void @effects_stay(i32 %a) {
  %x = call i32 @any(i32 %a) memory(none) nounwind willreturn
  %y = call i32 @any(i32 %a) memory(none)
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @unknown_attribute(
; CHECK: @same(i32 %x, i32 %y)
define void @unknown_attribute(i32 %a) {
  %x = call i32 @any(i32 %a) memory(none) "own"
  %y = call i32 @any(i32 %a) memory(none)
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @alignment_of_an_intrinsic(
; CHECK-NEXT: %x = call <4 x i32> @llvm.vp.load.v4i32.p0(ptr align 1 %p,
; CHECK-NEXT: %z = call
; CHECK-NEXT: @same(<4 x i32> %x, <4 x i32> %x, <4 x i32> %z)
define void @alignment_of_an_intrinsic(ptr %p, <4 x i1> %m) {
  %x = call <4 x i32> @llvm.vp.load.v4i32.p0(ptr align 1 %p, <4 x i1> %m, i32 4)
  %y = call <4 x i32> @llvm.vp.load.v4i32.p0(ptr align 1 %p, <4 x i1> %m, i32 4)
  %z = call <4 x i32> @llvm.vp.load.v4i32.p0(ptr %p, <4 x i1> %m, i32 4)
  call void (...) @same(<4 x i32> %x, <4 x i32> %y, <4 x i32> %z)
  ret void
}

; CHECK-LABEL: @capture(
; CHECK-NEXT: %x = call ptr @derive(ptr %p)
; CHECK-NEXT: ret ptr %x
define ptr @capture(ptr %p) {
  %x = call ptr @derive(ptr nocapture %p)
  %y = call ptr @derive(ptr %p)
  ret ptr %y
}

; CHECK-LABEL: @stores(
; CHECK-NEXT: store i32 1, ptr %p, align 4, !own
; CHECK-NEXT: store i32 1, ptr %p, align 4{{$}}
; CHECK-NEXT: store i32 2, ptr %p, align 4, !own
; CHECK-NEXT: ret void
define void @stores(ptr %p) {
  store i32 1, ptr %p, !own !{}
  store i32 1, ptr %p
  store i32 2, ptr %p, !own !{}
  store i32 2, ptr %p, !own !{}
  ret void
}

; LLVM would read nobuiltin off the callee that the call names, and this one names none.
; CHECK-LABEL: @folded_through_a_pointer(
; CHECK: %r = call double @fabs(double -1.0
define double @folded_through_a_pointer(ptr %slot) {
  store ptr @fabs, ptr %slot
  %f = load ptr, ptr %slot
  %r = call double %f(double -1.0) memory(none) nounwind willreturn
  ret double %r
}

; CHECK: attributes [[PURE]] = { nounwind willreturn memory(none) }
declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i32 @any(i32)
declare ptr @derive(ptr) memory(none) nounwind willreturn
declare double @fabs(double) nobuiltin
