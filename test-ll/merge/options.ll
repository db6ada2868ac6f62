; RUN: %opt -passes='congruent-merge<limit=0>' -S %s | grep -c '^define' | FileCheck %s -DN=4
; RUN: %opt -passes='congruent-merge<limit=1>' -S %s | grep -c '^define' | FileCheck %s -DN=3
; RUN: %opt -passes=congruent-merge -S %s | grep -c '^define' | FileCheck %s -DN=2
; RUN: %opt -passes=congruent-merge -opt-bisect-limit=0 -S %s | grep -c '^define' | FileCheck %s -DN=4
; RUN: %opt -passes='default<O2>' -S %s | grep -c '^define' | FileCheck %s -DN=4
; RUN: %opt -passes='default<O2>' -congruent-options=merge -S %s | grep -c '^define' | FileCheck %s -DN=2
; CHECK: [[N]]

; RUN: %opt -passes=congruent-merge -congruent-stats -pass-remarks=congruent -disable-output %s 2>&1 \
; RUN:   | FileCheck %s --check-prefix=TOLD
; TOLD: merged @b into @a, leaving an alias
; TOLD: merged @c into @a, leaving an alias
; TOLD: congruent-stats: merge.alias 2

target triple = "x86_64-unknown-linux-gnu"

define dso_local i32 @a(i32 %x) unnamed_addr {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @b(i32 %x) unnamed_addr {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @c(i32 %x) unnamed_addr {
  %a = mul i32 %x, 3
  %b = xor i32 %a, %x
  ret i32 %b
}

define dso_local i32 @other(i32 %x) unnamed_addr {
  %a = mul i32 %x, 5
  %b = xor i32 %a, %x
  ret i32 %b
}
