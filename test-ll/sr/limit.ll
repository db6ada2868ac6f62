; `limit` makes the first rewrites only, and the counters and remarks tell of just those.
; DEFINE: %{run} = %opt -S %s -congruent-stats -pass-remarks=congruent-sr
; RUN: opt -S %s >%t.before
; RUN: %opt -S %s -passes='congruent-sr<all;limit=0>' | diff %t.before -
; RUN: %{run} -passes='congruent-sr<all;limit=1>' 2>&1 | FileCheck %s --check-prefix=ONE --implicit-check-not=reduced
; RUN: %{run} -passes='congruent-sr<all;limit=2>' 2>&1 | FileCheck %s --check-prefix=TWO --implicit-check-not='mul %b'
; RUN: %{run} -passes='congruent-sr<all>' 2>&1 | FileCheck %s --check-prefix=ALL

; ONE-DAG: replaced mul %y: the loop keeps its value already
; ONE-DAG: @use(i32 %x, i32 %x, i32 %a, i32 %b)
; TWO-DAG: reduced mul %a
; TWO-DAG: @use(i32 %x, i32 %x, i32 %i.sr, i32 %b)
; ALL-DAG: rule.kept-counter 1
; ALL-DAG: rule.reduced-product 2

; There is no preheader, and `limit=0` makes none.
define void @f(i1 %enter) {
entry:
  br i1 %enter, label %loop, label %exit
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %x = phi i32 [ 0, %entry ], [ %x.next, %loop ]
  %y = mul i32 %i, 3
  %a = mul i32 %i, 5
  %b = mul i32 %i, 7
  call void (...) @use(i32 %x, i32 %y, i32 %a, i32 %b)
  %i.next = add i32 %i, 1
  %x.next = add i32 %x, 3
  br label %loop
exit:
  ret void
}

declare void @use(...)
