; Folding, identities, regrouping and LLVM's simplifier.
; RUN: %opt -passes=congruent-gvn -pass-remarks=congruent-gvn -S %s 2>%t | FileCheck %s
; RUN: FileCheck %s --check-prefix=RULE <%t

; CHECK-LABEL: @fold(
; CHECK: @same(i8 44, i8 125, i1 false, i32 8)
; RULE: replaced mul %wraps by 44 [fold:
define void @fold() {
  %wraps = mul i8 100, 3
  %unsigned = udiv i8 -6, 2
  %below = icmp ult i8 -1, 1
  %bits = call i32 @llvm.ctpop.i32(i32 255)
  call void (...) @same(i8 %wraps, i8 %unsigned, i1 %below, i32 %bits)
  ret void
}

; The result depends on the rounding mode.
; CHECK-LABEL: @no_fold(
; CHECK: ret double %x
define double @no_fold() strictfp {
  %x = call double @llvm.experimental.constrained.fdiv.f64(double 1.0, double 3.0, metadata !"round.dynamic", metadata !"fpexcept.ignore") strictfp
  ret double %x
}

; CHECK-LABEL: @identity(
; CHECK: @same(i32 %a, i32 0, i32 %a)
; CHECK: @same(i32 %product, i32 %product)
; CHECK: @same(i32 %shift, i32 %shift)
; RULE: replaced or %itself by %a [identity:
define void @identity(i32 %a) {
  %itself = or i32 %a, 0
  %zero = xor i32 %a, %a
  %wide = sext i32 %a to i64
  %back = trunc i64 %wide to i32
  call void (...) @same(i32 %itself, i32 %zero, i32 %back)
  %product = mul i32 %a, 8
  %shifted = shl i32 %a, 3
  call void (...) @same(i32 %product, i32 %shifted)
  %shift = lshr i32 %a, 2
  %quotient = udiv i32 %a, 4
  call void (...) @same(i32 %shift, i32 %quotient)
  ret void
}

; CHECK-LABEL: @no_identity(
; CHECK: @same(i32 %shift, i32 %quotient)
; CHECK: @same(i32 %back, float %sum, i1 %equal)
define void @no_identity(i32 %a, float %f) {
  %shift = ashr i32 %a, 2
  %quotient = sdiv i32 %a, 4
  call void (...) @same(i32 %shift, i32 %quotient)
  %narrow = trunc i32 %a to i8
  %back = zext i8 %narrow to i32
  %sum = fadd float %f, 0.0
  %equal = fcmp oeq float %f, %f
  call void (...) @same(i32 %back, float %sum, i1 %equal)
  ret void
}

; CHECK-LABEL: @regroup(
; CHECK: @same(i32 %x, i32 %x)
; CHECK: @same(ptr %u, ptr %u)
; RULE: replaced add %y by sub %x [regroup:
define void @regroup(i32 %a, i32 %b, i32 %c, ptr %p, i64 %i) {
  %ab = add i32 %a, %b
  %x = sub i32 %ab, %c
  %bc = sub i32 %b, %c
  %y = add i32 %bc, %a
  call void (...) @same(i32 %x, i32 %y)
  %next = add i64 %i, 1
  %u = getelementptr i32, ptr %p, i64 %next
  %element = getelementptr i32, ptr %p, i64 %i
  %v = getelementptr i8, ptr %element, i64 4
  call void (...) @same(ptr %u, ptr %v)
  ret void
}

; Floating-point sums round, and a narrow index may wrap before it is extended.
; CHECK-LABEL: @no_regroup(
; CHECK: @same(float %x, float %y)
; CHECK: @same(ptr %u, ptr %v)
define void @no_regroup(float %a, float %b, float %c, ptr %p, i32 %i) {
  %ab = fadd float %a, %b
  %x = fadd float %ab, %c
  %bc = fadd float %b, %c
  %y = fadd float %a, %bc
  call void (...) @same(float %x, float %y)
  %next = add i32 %i, 1
  %u = getelementptr i32, ptr %p, i32 %next
  %element = getelementptr i32, ptr %p, i32 %i
  %v = getelementptr i8, ptr %element, i64 4
  call void (...) @same(ptr %u, ptr %v)
  ret void
}

; The result may be poison where %a is not, so it must not stand in for another sum of %a and %c.
; CHECK-LABEL: @dropped_operand(
; CHECK: %y = add i32 %a, %c
; CHECK: ret i32 %y
define i32 @dropped_operand(i32 %a, i32 %b, i32 %c) {
  %ab = add i32 %a, %b
  %cb = sub i32 %c, %b
  %x = add i32 %ab, %cb
  call void (...) @same(i32 %x)
  %y = add i32 %a, %c
  ret i32 %y
}

; CHECK-LABEL: @simplify(
; CHECK: ret i32 %a
; RULE: replaced call %back by %a [simplify:
define i32 @simplify(ptr %p, i32 %a) {
  %swapped = call i32 @llvm.bswap.i32(i32 %a)
  store i32 %swapped, ptr %p
  %seen = load i32, ptr %p
  %back = call i32 @llvm.bswap.i32(i32 %seen)
  ret i32 %back
}

; With the survivor's nsw the comparison would be true, but the real operand has none.
; CHECK-LABEL: @no_simplify(
; CHECK: %grew = icmp sgt i32 %x, %a
; CHECK: ret i1 %grew
define i1 @no_simplify(i32 %a) {
  %x = add nsw i32 %a, 1
  call void (...) @same(i32 %x)
  %y = add i32 %a, 1
  %grew = icmp sgt i32 %y, %a
  ret i1 %grew
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
