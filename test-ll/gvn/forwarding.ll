; Loads that stores, fills, copies, constants and fresh objects answer.
; RUN: %opt -passes=congruent-gvn -data-layout=e -pass-remarks=congruent-gvn -S %s 2>%t \
; RUN:   | FileCheck %s --check-prefixes=CHECK,LITTLE,LLVM%llvm
; RUN: FileCheck %s --check-prefix=RULE <%t
; RUN: %opt -passes=congruent-gvn -data-layout=E -S %s | FileCheck %s --check-prefixes=CHECK,BIG

@table = constant [2 x i32] [i32 5, i32 6]
@variable = global i32 5
@replaceable = weak constant i32 5

; CHECK-LABEL: @store(
; CHECK: @same(i32 %a, i32 %y)
; RULE: replaced load %x by %a [store-to-load:
define void @store(ptr %p, ptr %q, i32 %a) {
  store i32 %a, ptr %p
  %x = load i32, ptr %p
  store i8 0, ptr %q
  %y = load i32, ptr %p
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @part_of_a_store(
; LITTLE: [[PART:%.*]] = trunc i32 %a to i8
; BIG: [[TOP:%.*]] = lshr i32 %a, 24
; BIG: [[PART:%.*]] = trunc i32 [[TOP]] to i8
; CHECK: @same(i8 [[PART]], i32 %overhang)
define void @part_of_a_store(ptr %p, i32 %a) {
  store i32 %a, ptr %p
  %first = load i8, ptr %p
  %middle = getelementptr i8, ptr %p, i64 2
  %overhang = load i32, ptr %middle
  call void (...) @same(i8 %first, i32 %overhang)
  ret void
}

; CHECK-LABEL: @another_type(
; CHECK: [[BITS:%.*]] = bitcast float %a to i32
; CHECK: ret i32 [[BITS]]
define i32 @another_type(ptr %p, float %a) {
  store float %a, ptr %p
  %x = load i32, ptr %p
  ret i32 %x
}

; Poison in one byte of a wide load makes all of it poison.
; CHECK-LABEL: @part_of_a_load(
; CHECK: [[PART:%.*]] = trunc i32 {{%.*}} to i8
; CHECK: @same(i32 %defined, i8 [[PART]], i32 %any, i8 %y)
define void @part_of_a_load(ptr %p, ptr %q) {
  %defined = load i32, ptr %p, !noundef !{}
  %x = load i8, ptr %p
  %any = load i32, ptr %q
  %y = load i8, ptr %q
  call void (...) @same(i32 %defined, i8 %x, i32 %any, i8 %y)
  ret void
}

; A pointer that was read as a number has no provenance.
; CHECK-LABEL: @pointer_from_a_number(
; CHECK: @same(i64 %number, ptr %pointer)
define void @pointer_from_a_number(ptr %p) {
  %number = load i64, ptr %p, !noundef !{}
  %pointer = load ptr, ptr %p
  call void (...) @same(i64 %number, ptr %pointer)
  ret void
}

; CHECK-LABEL: @several_stores(
; LITTLE: @same(i16 513, i32 %wider)
; BIG: @same(i16 258, i32 %wider)
define void @several_stores(ptr %p) {
  store i8 1, ptr %p
  %second = getelementptr i8, ptr %p, i64 1
  store i8 2, ptr %second
  %both = load i16, ptr %p
  %wider = load i32, ptr %p
  call void (...) @same(i16 %both, i32 %wider)
  ret void
}

; CHECK-LABEL: @fill(
; CHECK: @same(i16 257, i16 %past)
; CHECK: @same(i8 %byte)
; CHECK: @same(i8 %unknown)
define void @fill(ptr %p, i8 %byte, i64 %n) {
  call void @llvm.memset.p0.i64(ptr %p, i8 1, i64 8, i1 false)
  %at6 = getelementptr i8, ptr %p, i64 6
  %at7 = getelementptr i8, ptr %p, i64 7
  %within = load i16, ptr %at6
  %past = load i16, ptr %at7
  call void (...) @same(i16 %within, i16 %past)
  call void @llvm.memset.p0.i64(ptr %p, i8 %byte, i64 8, i1 false)
  %variable = load i8, ptr %at6
  call void (...) @same(i8 %variable)
  call void @llvm.memset.p0.i64(ptr %p, i8 0, i64 %n, i1 false)
  %unknown = load i8, ptr %at6
  call void (...) @same(i8 %unknown)
  ret void
}

; The copy holds what its source held then, not what it holds now.
; CHECK-LABEL: @copy(
; CHECK: @same(i32 %a, i32 %past)
define void @copy(ptr noalias %to, ptr noalias %from, i32 %a, i32 %b) {
  %from4 = getelementptr i8, ptr %from, i64 4
  %from8 = getelementptr i8, ptr %from, i64 8
  store i32 %a, ptr %from4
  store i32 %a, ptr %from8
  call void @llvm.memcpy.p0.p0.i64(ptr %to, ptr %from, i64 8, i1 false)
  store i32 %b, ptr %from4
  %to4 = getelementptr i8, ptr %to, i64 4
  %to8 = getelementptr i8, ptr %to, i64 8
  %within = load i32, ptr %to4
  %past = load i32, ptr %to8
  call void (...) @same(i32 %within, i32 %past)
  ret void
}

; CHECK-LABEL: @copy_of_a_constant(
; CHECK: ret i32 6
define i32 @copy_of_a_constant(ptr %to) {
  call void @llvm.memcpy.p0.p0.i64(ptr %to, ptr @table, i64 8, i1 false)
  %at = getelementptr i8, ptr %to, i64 4
  %x = load i32, ptr %at
  ret i32 %x
}

; CHECK-LABEL: @globals(
; CHECK: @same(i32 6, i32 %variable, i32 %replaceable)
; RULE: replaced load %final by 6 [constant-memory:
define void @globals() {
  %at = getelementptr i32, ptr @table, i64 1
  %final = load i32, ptr %at
  %variable = load i32, ptr @variable
  %replaceable = load i32, ptr @replaceable
  call void (...) @same(i32 %final, i32 %variable, i32 %replaceable)
  ret void
}

; LLVM 19 does not tell what a new alloca holds.
; CHECK-LABEL: @fresh_objects(
; LLVM22: @same(i32 undef, i32 0, i32 %filled)
; LLVM19: @same(i32 {{undef|%unset}}, i32 0, i32 %filled)
define void @fresh_objects() {
  %slot = alloca i32
  %unset = load i32, ptr %slot
  %block = call noalias ptr @allocate_zeroed(i64 4)
  %zero = load i32, ptr %block
  call void @write(ptr %block)
  %filled = load i32, ptr %block
  call void (...) @same(i32 %unset, i32 %zero, i32 %filled)
  ret void
}

; CHECK-LABEL: @new_lifetime(
; CHECK: @same(i32 undef, i32 2)
define void @new_lifetime() {
  %renewed = alloca i32
  %other = alloca i32
  call void @llvm.lifetime.start.p0(i64 4, ptr %renewed)
  store i32 1, ptr %renewed
  store i32 2, ptr %other
  call void @llvm.lifetime.end.p0(i64 4, ptr %renewed)
  call void @llvm.lifetime.start.p0(i64 4, ptr %renewed)
  %x = load i32, ptr %renewed
  %y = load i32, ptr %other
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; The load under %c comes only after the store. The other may not.
; CHECK-LABEL: @store_under_the_same_test(
; CHECK: ret i32 %a
; CHECK: %y = load i32, ptr %p
define i32 @store_under_the_same_test(i1 %c, ptr %p, i32 %a) {
entry:
  br i1 %c, label %write, label %join
write:
  store i32 %a, ptr %p
  br label %join
join:
  br i1 %c, label %yes, label %no
yes:
  %x = load i32, ptr %p
  ret i32 %x
no:
  %y = load i32, ptr %p
  ret i32 %y
}

; CHECK-LABEL: @stored_in_the_iteration_before(
; CHECK-NOT: load
; CHECK: %sum = phi i32
; CHECK-NOT: load
; CHECK: ret i32 %sum.next
define i32 @stored_in_the_iteration_before(ptr %p) {
entry:
  store i32 0, ptr %p
  br label %loop
loop:
  %sum = load i32, ptr %p
  %n = call i32 @next()
  %sum.next = add i32 %sum, %n
  store i32 %sum.next, ptr %p
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  %total = load i32, ptr %p
  ret i32 %total
}

declare noalias ptr @allocate_zeroed(i64) allockind("alloc,zeroed") allocsize(0)
declare void @write(ptr)
declare void @llvm.lifetime.start.p0(i64, ptr)
declare void @llvm.lifetime.end.p0(i64, ptr)
declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
