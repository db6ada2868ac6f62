; What is equal depends on the data layout: on the order of bytes, and on the width of an address.

; RUN: %opt -passes=congruent-gvn -S %s -mtriple=aarch64 | FileCheck %s --check-prefixes=CHECK,LITTLE,WIDE
; RUN: %opt -passes=congruent-gvn -S %s -mtriple=aarch64_be | FileCheck %s --check-prefixes=CHECK,BIG,WIDE
; RUN: %opt -passes=congruent-gvn -S %s -mtriple=i686 | FileCheck %s --check-prefixes=CHECK,LITTLE,NARROW
; RUN: %opt -passes=congruent-gvn -S %s -mtriple=powerpc | FileCheck %s --check-prefixes=CHECK,BIG,NARROW

@word = constant i32 u0x01020304

; CHECK-LABEL: @first_byte_of_a_store
; LITTLE: ret i8 4
; BIG: ret i8 1
define i8 @first_byte_of_a_store(ptr %p) {
  store i32 u0x01020304, ptr %p
  %byte = load i8, ptr %p
  ret i8 %byte
}

; CHECK-LABEL: @second_byte_of_a_constant
; LITTLE: ret i8 3
; BIG: ret i8 2
define i8 @second_byte_of_a_constant() {
  %at = getelementptr i8, ptr @word, i32 1
  %byte = load i8, ptr %at
  ret i8 %byte
}

; The second pointer of an array is at byte 4 or at byte 8. A store to the other place tells nothing of it.
; CHECK-LABEL: @second_pointer
; NARROW: ret i32 4
; WIDE: ret i32 8
define i32 @second_pointer(ptr %p) {
  %four = getelementptr i8, ptr %p, i32 4
  %eight = getelementptr i8, ptr %p, i32 8
  store i32 4, ptr %four
  store i32 8, ptr %eight
  %second = getelementptr ptr, ptr %p, i32 1
  %value = load i32, ptr %second
  ret i32 %value
}

; An offset of 2^32 wraps to nothing where addresses have 32 bits.
; CHECK-LABEL: @offset_that_wraps
; NARROW-NOT: ret i8 1
; WIDE-NOT: ret i8 2
; CHECK: }
define i8 @offset_that_wraps(ptr %p) {
  %far = getelementptr i8, ptr %p, i64 4294967296
  store i8 1, ptr %p
  store i8 2, ptr %far
  %value = load i8, ptr %p
  ret i8 %value
}
