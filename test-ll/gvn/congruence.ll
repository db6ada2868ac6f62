; The same operation on equal operands, and what sets two operations apart.
; RUN: %opt -passes=congruent-gvn -pass-remarks=congruent-gvn -S %s 2>%t | FileCheck %s
; RUN: FileCheck %s --check-prefix=RULE <%t

; CHECK-LABEL: @chain(
; CHECK: @same(i32 %x2, i32 %x2)
; RULE: replaced udiv %y1 by udiv %x1 [congruence:
; RULE-NEXT: replaced mul %y2 by mul %x2 [congruence:
define void @chain(i32 %a, i32 %b, i32 %c) {
  %x1 = udiv i32 %a, %b
  %x2 = mul i32 %x1, %c
  %y1 = udiv i32 %a, %b
  %y2 = mul i32 %c, %y1
  call void (...) @same(i32 %x2, i32 %y2)
  ret void
}

; CHECK-LABEL: @order_of_operands(
; CHECK: @same(i1 %less, i1 %less)
; CHECK: @same(i1 %less, i1 %reversed)
; CHECK: @same(i32 %x, i32 %y)
define void @order_of_operands(i32 %a, i32 %b) {
  %less = icmp slt i32 %a, %b
  %mirrored = icmp sgt i32 %b, %a
  %reversed = icmp slt i32 %b, %a
  call void (...) @same(i1 %less, i1 %mirrored)
  call void (...) @same(i1 %less, i1 %reversed)
  %x = sub i32 %a, %b
  %y = sub i32 %b, %a
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @details(
; CHECK: @same(<2 x i8> %swap, <2 x i8> %swap, <2 x i8> %splat)
; CHECK: @same(i8 %second, i8 %second, i8 %first)
; CHECK: @same(ptr %word, ptr %word, ptr %half)
define void @details(<2 x i8> %v, { i8, i8 } %pair, ptr %p, i64 %i) {
  %swap = shufflevector <2 x i8> %v, <2 x i8> poison, <2 x i32> <i32 1, i32 0>
  %swap.again = shufflevector <2 x i8> %v, <2 x i8> poison, <2 x i32> <i32 1, i32 0>
  %splat = shufflevector <2 x i8> %v, <2 x i8> poison, <2 x i32> <i32 1, i32 1>
  call void (...) @same(<2 x i8> %swap, <2 x i8> %swap.again, <2 x i8> %splat)
  %second = extractvalue { i8, i8 } %pair, 1
  %second.again = extractvalue { i8, i8 } %pair, 1
  %first = extractvalue { i8, i8 } %pair, 0
  call void (...) @same(i8 %second, i8 %second.again, i8 %first)
  %word = getelementptr i32, ptr %p, i64 %i
  %word.again = getelementptr float, ptr %p, i64 %i
  %half = getelementptr i16, ptr %p, i64 %i
  call void (...) @same(ptr %word, ptr %word.again, ptr %half)
  ret void
}

; CHECK-LABEL: @calls(
; CHECK: @same(i32 %x, i32 %x)
; CHECK: @same(i32 %n1, i32 %n2)
; CHECK: @same(i32 %k1, i32 %k2)
define void @calls(i32 %a) {
  %x = call i32 @pure(i32 %a)
  %y = call i32 @pure(i32 %a)
  call void (...) @same(i32 %x, i32 %y)
  %n1 = call i32 @next()
  %n2 = call i32 @next()
  call void (...) @same(i32 %n1, i32 %n2)
  %k1 = call i32 @pure(i32 %a) nomerge
  %k2 = call i32 @pure(i32 %a) nomerge
  call void (...) @same(i32 %k1, i32 %k2)
  ret void
}

; Two freezes become one, but neither becomes its operand.
; CHECK-LABEL: @freezes(
; CHECK: @same(i32 %x, i32 %x, i32 %a)
define void @freezes(i32 %a) {
  %x = freeze i32 %a
  %y = freeze i32 %a
  call void (...) @same(i32 %x, i32 %y, i32 %a)
  ret void
}

; CHECK-LABEL: @neither_dominates(
; CHECK: ret i32 %x
; CHECK: ret i32 %y
define i32 @neither_dominates(i1 %c, i32 %a, i32 %b) {
entry:
  br i1 %c, label %left, label %right
left:
  %x = mul i32 %a, %b
  ret i32 %x
right:
  %y = mul i32 %a, %b
  ret i32 %y
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
declare i32 @pure(i32) memory(none) nounwind willreturn
