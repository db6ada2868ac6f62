; The passes under LLVM's instrumentation, and under their own limit and counters.

; DEFINE: %{adds} = grep -c ' = add '

; optnone and -opt-bisect-limit keep a rewriting pass away, but not a printer.
; RUN: %opt -passes=congruent-gvn -S %s | %{adds} | grep -x 4
; RUN: %opt -passes=congruent-gvn -opt-bisect-limit=1 -S %s 2> %t | %{adds} | grep -x 5
; RUN: FileCheck %s --check-prefix=BISECT < %t
; BISECT: BISECT: running pass (1) congruent-gvn on first
; BISECT: BISECT: NOT running pass (2) congruent-gvn on second
; RUN: %opt -passes='print<congruent>' -opt-bisect-limit=0 -disable-output %s 2>&1 | FileCheck %s --check-prefix=PRINTED
; PRINTED: untouched

; The limit counts across functions.
; RUN: %opt -passes='congruent-gvn<limit=0>' -S %s | %{adds} | grep -x 6
; RUN: %opt -passes='congruent-gvn<limit=1>' -S %s | %{adds} | grep -x 5
; RUN: %opt -passes='congruent-gvn<limit=2>' -S %s | %{adds} | grep -x 4

; RUN: %opt -passes=congruent-gvn -time-passes -print-after=congruent-gvn -disable-output %s 2>&1 \
; RUN:   | FileCheck %s --check-prefix=NAMED --implicit-check-not=congruent-stats
; NAMED: IR Dump After congruent-gvn on first
; NAMED: %) congruent-gvn{{$}}

; RUN: %opt -passes=congruent-gvn -congruent-stats -disable-output %s 2>&1 | FileCheck %s --check-prefix=STATS
; STATS: congruent-stats: instructions 8{{$}}
; STATS: congruent-stats: rule.{{[^ ]+}} 2{{$}}
; STATS: congruent-stats: peak-bytes {{[1-9][0-9]*$}}
; STATS: congruent-stats: peak-bytes-instructions 4{{$}}

; With no block changed, the dominators are computed once for each function.
; RUN: %opt -passes='require<domtree>,congruent-gvn,require<domtree>' -debug-pass-manager -disable-output %s 2>&1 \
; RUN:   | grep -c 'Running analysis: DominatorTreeAnalysis on first' | grep -x 1

declare void @use(i32, i32)

define void @first(i32 %a, i32 %b) {
  %x = add i32 %a, %b
  %y = add i32 %a, %b
  call void @use(i32 %x, i32 %y)
  ret void
}

define void @second(i32 %a, i32 %b) {
  %x = add i32 %a, %b
  %y = add i32 %a, %b
  call void @use(i32 %x, i32 %y)
  ret void
}

define void @untouched(i32 %a, i32 %b) noinline optnone {
  %x = add i32 %a, %b
  %y = add i32 %a, %b
  call void @use(i32 %x, i32 %y)
  ret void
}
