; Normal forms of IR hide no new undefined behaviour. Lines marked OLD or NEW are in that version only.
; RUN: sed '/; NEW$/d' %s > %t.old.ll && sed '/; OLD$/d' %s > %t.new.ll
; RUN: not %root/scripts/congruent-diff %t.old.ll %t.new.ll | FileCheck %s

@table = external constant [4 x ptr]
declare void @g()
declare i32 @peek(ptr byval(i32)) memory(none) nounwind willreturn

; CHECK-DAG: may differ  tests_earlier{{$}}
define void @tests_earlier(i1 %c) {
  call void @g() ; OLD
  br i1 %c, label %then, label %join
then:
  br label %join
join:
  call void @g() ; NEW
  ret void
}

; CHECK-DAG: unchanged   stores_later{{$}}
define void @stores_later(i1 %c, ptr %p) {
  store i8 0, ptr %p ; OLD
  br i1 %c, label %then, label %join
then:
  br label %join
join:
  store i8 0, ptr %p ; NEW
  ret void
}

; CHECK-DAG: may differ  out_of_bounds{{$}}
define void @out_of_bounds() {
  %a = alloca i32
  %q = getelementptr i8, ptr %a, i64 8
  store i32 2, ptr %q ; NEW
  ret void
}

; CHECK-DAG: may differ  through_a_slot{{$}}
define void @through_a_slot() {
  %a = alloca i32
  %b = alloca ptr
  store ptr %a, ptr %b
  %q = load ptr, ptr %b
  store i64 2, ptr %q, align 4 ; NEW
  ret void
}

; CHECK-DAG: unchanged   in_bounds{{$}}
define void @in_bounds() {
  %a = alloca [3 x i32]
  %b = alloca ptr
  store ptr %a, ptr %b
  %p = load ptr, ptr %b
  %q = getelementptr i8, ptr %p, i64 8
  store i32 2, ptr %q ; NEW
  ret void
}

; CHECK-DAG: may differ  misaligned{{$}}
define void @misaligned() {
  %a = alloca i32, align 4
  store i32 2, ptr %a, align 16 ; NEW
  ret void
}

; CHECK-DAG: may differ  gains_range{{$}}
define i32 @gains_range(i32 %x) {
  %a = alloca i32
  store i32 %x, ptr %a
  %v = load i32, ptr %a ; OLD
  %v = load i32, ptr %a, !range !{i32 0, i32 2} ; NEW
  ret i32 %v
}

; CHECK-DAG: may differ  gains_inrange{{$}}
define ptr @gains_inrange() {
  ret ptr getelementptr inbounds inrange(-8, 24) (i8, ptr @table, i64 8) ; OLD
  ret ptr getelementptr inbounds inrange(0, 8) (i8, ptr @table, i64 8) ; NEW
}

; CHECK-DAG: unchanged   keeps_inrange{{$}}
define ptr @keeps_inrange() {
  ret ptr getelementptr inbounds inrange(0, 8) (i8, ptr @table, i64 8) ; OLD
  ret ptr getelementptr inbounds inrange(0, 8) (i64, ptr @table, i64 1) ; NEW
}

; CHECK-DAG: may differ  copies_earlier{{$}}
define i32 @copies_earlier(ptr %p) {
  store i32 1, ptr %p ; OLD
  %v = call i32 @peek(ptr byval(i32) %p)
  store i32 1, ptr %p ; NEW
  ret i32 %v
}

; CHECK-DAG: may differ  lives_apart{{$}}
define i1 @lives_apart() {
  %a = alloca i32
  %b = alloca i32
  call void @llvm.lifetime.start.p0(i64 4, ptr %a)
  call void @llvm.lifetime.end.p0(i64 4, ptr %a) ; NEW
  call void @llvm.lifetime.start.p0(i64 4, ptr %b)
  call void @llvm.lifetime.end.p0(i64 4, ptr %a) ; OLD
  call void @llvm.lifetime.end.p0(i64 4, ptr %b)
  %same = icmp eq ptr %a, %b
  ret i1 %same
}

; CHECK-DAG: may differ  stores_poison{{$}}
define i32 @stores_poison(i1 %c, i32 noundef %x) {
  %s = alloca i32
  store i32 %x, ptr %s ; OLD
  store i32 poison, ptr %s ; NEW
  br i1 %c, label %then, label %join
then:
  store i32 %x, ptr %s
  br label %join
join:
  %v = load i32, ptr %s
  ret i32 %v
}

; CHECK-DAG: may differ  stores_poison_field{{$}}
define i32 @stores_poison_field(i1 %c, i32 noundef %x) {
  %s = alloca i32
  store i32 %x, ptr %s ; OLD
  store {i32} poison, ptr %s ; NEW
  br i1 %c, label %then, label %join
then:
  store i32 %x, ptr %s
  br label %join
join:
  %v = load i32, ptr %s
  ret i32 %v
}

; CHECK-DAG: unchanged   stores_field{{$}}
define i32 @stores_field(i1 %c, i32 noundef %x) {
  %s = alloca i32
  store i32 1, ptr %s ; OLD
  store {i32} {i32 1}, ptr %s ; NEW
  br i1 %c, label %then, label %join
then:
  store i32 %x, ptr %s
  br label %join
join:
  %v = load i32, ptr %s
  ret i32 %v
}

declare void @llvm.lifetime.start.p0(i64, ptr)
declare void @llvm.lifetime.end.p0(i64, ptr)

; CHECK-DAG: may differ  reads_padding{{$}}
define i32 @reads_padding(i1 %c) {
  %slot = alloca <3 x i32>, align 16
  %padding = getelementptr i8, ptr %slot, i64 12
  store i32 5, ptr %padding ; OLD
  br i1 %c, label %then, label %join
then:
  store i32 5, ptr %padding
  br label %join
join:
  %r = load i32, ptr %padding
  ret i32 %r
}
