; What says that memory is alive keeps its conditions, and its place among lifetime markers.
; REQUIRES: llvm-22
; RUN: %opt -passes=congruent-merge -pass-remarks=congruent -disable-output %s 2>&1 \
; RUN:   | FileCheck %s --implicit-check-not=merged
; CHECK-DAG: merged @bare.late into @bare.early
; CHECK-DAG: merged @nonnull.after into @nonnull.before

define internal ptr @cast.early(i64 %x, i1 %c) {
  %p = inttoptr i64 %x to ptr, !dereferenceable !0
  br i1 %c, label %yes, label %no
yes:
  ret ptr %p
no:
  ret ptr null
}

define internal ptr @cast.late(i64 %x, i1 %c) {
  br i1 %c, label %yes, label %no
yes:
  %p = inttoptr i64 %x to ptr, !dereferenceable !0
  ret ptr %p
no:
  ret ptr null
}

define internal ptr @bare.early(i64 %x, i1 %c) {
  %p = inttoptr i64 %x to ptr
  br i1 %c, label %yes, label %no
yes:
  ret ptr %p
no:
  ret ptr null
}

define internal ptr @bare.late(i64 %x, i1 %c) {
  br i1 %c, label %yes, label %no
yes:
  %p = inttoptr i64 %x to ptr
  ret ptr %p
no:
  ret ptr null
}

declare i64 @hash(ptr) nounwind willreturn memory(none)
@cell = global ptr null

define internal i64 @call.before() {
  %s = alloca i8
  store ptr %s, ptr @cell
  %r = call i64 @hash(ptr dereferenceable(1) %s)
  call void @llvm.lifetime.end.p0(ptr %s)
  ret i64 %r
}

define internal i64 @call.after() {
  %s = alloca i8
  store ptr %s, ptr @cell
  call void @llvm.lifetime.end.p0(ptr %s)
  %r = call i64 @hash(ptr dereferenceable(1) %s)
  ret i64 %r
}

define internal i64 @nonnull.before() {
  %s = alloca i8
  store ptr %s, ptr @cell
  %r = call i64 @hash(ptr nonnull %s)
  call void @llvm.lifetime.end.p0(ptr %s)
  ret i64 %r
}

define internal i64 @nonnull.after() {
  %s = alloca i8
  store ptr %s, ptr @cell
  call void @llvm.lifetime.end.p0(ptr %s)
  %r = call i64 @hash(ptr nonnull %s)
  ret i64 %r
}

define internal ptr @load.before() {
  %s = alloca i8
  store ptr %s, ptr @cell
  %r = load ptr, ptr @cell, !dereferenceable !0
  call void @llvm.lifetime.end.p0(ptr %s)
  ret ptr %r
}

define internal ptr @load.after() {
  %s = alloca i8
  store ptr %s, ptr @cell
  call void @llvm.lifetime.end.p0(ptr %s)
  %r = load ptr, ptr @cell, !dereferenceable !0
  ret ptr %r
}

define internal i8 @bundle.before() {
  %s = alloca i8
  store ptr %s, ptr @cell
  %r = load i8, ptr %s
  call void @llvm.lifetime.end.p0(ptr %s) [ "tag"(ptr @cell) ]
  ret i8 %r
}

define internal i8 @bundle.after() {
  %s = alloca i8
  store ptr %s, ptr @cell
  call void @llvm.lifetime.end.p0(ptr %s) [ "tag"(ptr @cell) ]
  %r = load i8, ptr %s
  ret i8 %r
}

!0 = !{i64 1}
