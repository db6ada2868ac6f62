; Cached dominators and loops follow a split edge, and are dropped when a branch folds. MemorySSA never outlasts a
; change. A release LLVM's verifiers check nothing, so the analyses are printed.
; RUN: %opt -passes='require<loops>,require<memoryssa>,congruent-gvn,print<memoryssa>,print<domtree>,print<loops>' \
; RUN:   -debug-pass-manager -disable-output %s 2>&1 | FileCheck %s

; CHECK-LABEL: Running pass: congruent-gvn on kept
; CHECK-NOT: Running analysis: {{DominatorTree|Loop}}Analysis
; CHECK: Running analysis: MemorySSAAnalysis
; CHECK-NOT: Running analysis: {{DominatorTree|Loop}}Analysis
; CHECK: [3] %loop.join_crit_edge
; CHECK-NOT: Running analysis: LoopAnalysis
; CHECK: Loop at depth 1 containing: {{.*}}%loop.join_crit_edge
define void @kept(i1 %c, ptr %p) {
entry:
  br label %loop
loop:
  br i1 %c, label %then, label %join
then:
  store i32 1, ptr %p
  store i32 1, ptr %p
  br label %join
join:
  %y = load i32, ptr %p
  %go = call i1 @write(i32 %y)
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: Running pass: congruent-gvn on dropped
; CHECK: Running analysis: DominatorTreeAnalysis
; CHECK: MemorySSA for function: dropped
; CHECK-NOT: MemoryDef
; CHECK: ret void
define void @dropped(ptr %p) {
entry:
  br i1 false, label %then, label %exit
then:
  store i32 1, ptr %p
  br label %exit
exit:
  ret void
}

declare i1 @write(i32)
