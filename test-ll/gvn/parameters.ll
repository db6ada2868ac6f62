; no-memory, limit=N and check, the remarks as YAML, and the error for a parameter that does not exist.
; RUN: %opt -passes=congruent-gvn -pass-remarks-output=%t.yaml -S %s | FileCheck %s --check-prefix=ALL
; RUN: FileCheck %s --check-prefix=YAML <%t.yaml
; RUN: %opt -passes='congruent-gvn<no-memory>' -S %s | FileCheck %s --check-prefix=NO-MEMORY
; RUN: %opt -passes='congruent-gvn<limit=0>' -S %s | FileCheck %s --check-prefix=LIMIT0
; RUN: %opt -passes='congruent-gvn<limit=1>' -S %s | FileCheck %s --check-prefix=LIMIT1
; RUN: %opt -passes='congruent-gvn<limit=2>' -S %s | FileCheck %s --check-prefix=LIMIT2
; RUN: %opt -passes='congruent-gvn<limit=3>' -S %s | FileCheck %s --check-prefix=ALL
; RUN: %opt -passes='congruent-gvn<check>' -S %s | FileCheck %s --check-prefixes=ALL,COMPARED
; RUN: not %opt -passes='congruent-gvn<no-memroy>' -disable-output %s 2>&1 | FileCheck %s --check-prefix=UNKNOWN

; YAML: --- !Passed
; YAML-NEXT: Pass: congruent-gvn
; YAML-NEXT: Name: congruence
; YAML-NEXT: Function: first
; YAML: replaced mul %y by mul %x [congruence: the same operation on equal operands]
; YAML: Name: store-to-load

; UNKNOWN: no-memroy
; UNKNOWN-SAME: level
; UNKNOWN-SAME: pre
; UNKNOWN-SAME: limit

; The victims stay, and each is compared with its survivor.
; COMPARED: %y = mul i32 %b, %a
; COMPARED-NEXT: freeze i32 %y
; COMPARED-NEXT: freeze i32 %x
; COMPARED: call void @__congruent_check(
; COMPARED: %seen = load i32, ptr %p
; COMPARED: call void @__congruent_check(
; ALL: @same(i32 %x, i32 %a)
; NO-MEMORY: @same(i32 %x, i32 %seen)
; LIMIT0: @same(i32 %y, i32 %seen)
; LIMIT1: @same(i32 %x, i32 %seen)
; LIMIT2: @same(i32 %x, i32 %a)
define void @first(ptr %p, i32 %a, i32 %b) {
  %x = mul i32 %a, %b
  %y = mul i32 %b, %a
  store i32 %a, ptr %p
  %seen = load i32, ptr %p
  call void (...) @same(i32 %y, i32 %seen)
  ret void
}

; The limit counts over the whole module.
; ALL: ret i32 %a
; NO-MEMORY: ret i32 %a
; LIMIT0: ret i32 %z
; LIMIT1: ret i32 %z
; LIMIT2: ret i32 %z
define i32 @second(i32 %a) {
  %z = add i32 %a, 0
  ret i32 %z
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
