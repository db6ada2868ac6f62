; A pointer may have the address of null or of a constant, and be moved back into its own object.
; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; CHECK-LABEL: @through_null(
; CHECK-NOT: getelementptr {{.*}}ptr null
; CHECK-LABEL: @through_constant(
; CHECK-NOT: getelementptr {{.*}}ptr @tag
; CHECK-LABEL: @main(

@tag = constant [2 x i8] zeroinitializer
@byte = global i8 21

define i8 @through_null(ptr %biased, i64 %bias) noinline {
entry:
  %same = icmp eq ptr %biased, null
  br i1 %same, label %yes, label %no

yes:
  %real = getelementptr i8, ptr %biased, i64 %bias
  %v = load i8, ptr %real
  ret i8 %v

no:
  ret i8 1
}

define i8 @through_constant(ptr %biased, i64 %bias) noinline {
entry:
  %same = icmp eq ptr %biased, @tag
  br i1 %same, label %yes, label %no

yes:
  %real = getelementptr i8, ptr %biased, i64 %bias
  %v = load i8, ptr %real
  ret i8 %v

no:
  ret i8 2
}

; Both arguments are based on @byte, and have the addresses of null and of @tag.
define i32 @main() {
  %slot = alloca i64
  store volatile i64 ptrtoint (ptr @byte to i64), ptr %slot
  %address = load volatile i64, ptr %slot
  %down = sub i64 0, %address
  %p = getelementptr i8, ptr @byte, i64 %down
  %a = call i8 @through_null(ptr %p, i64 %address)
  %gap = sub i64 %address, ptrtoint (ptr @tag to i64)
  %across = sub i64 0, %gap
  %q = getelementptr i8, ptr @byte, i64 %across
  %b = call i8 @through_constant(ptr %q, i64 %gap)
  %sum = add i8 %a, %b
  %r = zext i8 %sum to i32
  ret i32 %r
}
