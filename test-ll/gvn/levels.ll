; The two kinds of equality that, by section 4.2 of Rüthing, Knoop and Steffen, the partitioning of Alpern,
; Wegman and Zadeck misses: a phi stands at different places in two expressions, without a cycle and with one.
; RUN: %opt -passes='congruent-gvn<level=awz>' -S %s | FileCheck %s --check-prefixes=CHECK,AWZ,PAPERS
; RUN: %opt -passes='congruent-gvn<level=rks>' -S %s | FileCheck %s --check-prefixes=CHECK,RKS,PAPERS
; RUN: %opt -passes='congruent-gvn<level=full>' -S %s | FileCheck %s --check-prefixes=CHECK,RKS,FULL

; CHECK-LABEL: @acyclic(
; AWZ: @same(i32 %x, i32 %y)
; RKS: @same(i32 %x, i32 %x)
define void @acyclic(i1 %c, i32 %a1, i32 %a2) {
entry:
  br i1 %c, label %left, label %right
left:
  %x1 = add i32 %a1, 1
  br label %join
right:
  %x2 = add i32 %a2, 1
  br label %join
join:
  %a = phi i32 [ %a1, %left ], [ %a2, %right ]
  %x = phi i32 [ %x1, %left ], [ %x2, %right ]
  %y = add i32 %a, 1
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @cyclic(
; AWZ: @same(i32 %x.next, i32 %y)
; RKS: @same(i32 %y, i32 %y)
define void @cyclic(i32 %a) {
entry:
  %y0 = add i32 %a, 1
  br label %loop
loop:
  %x = phi i32 [ %a, %entry ], [ %x.next, %loop ]
  %y = phi i32 [ %y0, %entry ], [ %y.next, %loop ]
  %x.next = add i32 %x, 1
  call void (...) @same(i32 %x.next, i32 %y)
  %y.next = add i32 %y, 1
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

; Every level finds this.
; CHECK-LABEL: @counters(
; CHECK: @same(i32 %i, i32 %i)
define void @counters() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %j = phi i32 [ 0, %entry ], [ %j.next, %loop ]
  %i.next = add i32 %i, 1
  %j.next = add i32 %j, 1
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %i, i32 %j)
  ret void
}

; The papers give operators and memory no meaning.
; CHECK-LABEL: @beyond_the_papers(
; PAPERS: @same(i32 %sum, i32 %seen)
; FULL: @same(i32 %a, i32 %a)
define void @beyond_the_papers(ptr %p, i32 %a) {
  %sum = add i32 %a, 0
  store i32 %a, ptr %p
  %seen = load i32, ptr %p
  call void (...) @same(i32 %sum, i32 %seen)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
