; Cached dominators, loops and MemorySSA follow a split edge, an inserted load and an erased store, and are
; dropped when a branch folds. A release LLVM's verifiers check nothing, so the analyses are printed.
; RUN: %opt -passes='require<loops>,require<memoryssa>,congruent-gvn,print<memoryssa>,print<domtree>,print<loops>' \
; RUN:   -debug-pass-manager -disable-output %s 2>&1 | FileCheck %s

; CHECK-LABEL: Running pass: congruent-gvn on kept
; CHECK-NOT: Running analysis: {{MemorySSA|DominatorTree|Loop}}Analysis
; CHECK: MemorySSA for function: kept
; CHECK: [[HEADER:[0-9]+]] = MemoryPhi(
; CHECK: loop.join_crit_edge:
; CHECK-NEXT: ; MemoryUse([[HEADER]])
; CHECK-NEXT: %y.pre = load
; CHECK: then:
; CHECK-NEXT: ; [[STORE:[0-9]+]] = MemoryDef([[HEADER]])
; CHECK-NEXT: store i32 1
; CHECK-NEXT: br label %join
; CHECK: {{^}}join:
; CHECK-NEXT: ; [[JOIN:[0-9]+]] = MemoryPhi(
; CHECK-DAG: {loop.join_crit_edge,[[HEADER]]}
; CHECK-DAG: {then,[[STORE]]}
; CHECK-NEXT: %y = phi
; CHECK-NEXT: = MemoryDef([[JOIN]])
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
; CHECK: Running analysis: MemorySSAAnalysis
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
