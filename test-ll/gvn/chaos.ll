; chaos=SEED changes what the pass finds, the same way each time, and never what the program does.
; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s --check-prefix=CALM
; RUN: %opt -passes='congruent-gvn<chaos=7>' -S %s -o %t.first
; RUN: %opt -passes='congruent-gvn<chaos=7>' -S %s | diff - %t.first
; RUN: sh -c 'for seed in $(seq 24); do "$@" "-passes=congruent-gvn<chaos=$seed>" -S || exit; done' sh %opt %s >%t.all
; RUN: FileCheck %s --check-prefix=IGNORES-COST <%t.all
; RUN: FileCheck %s --check-prefix=SHRINKS <%t.all
; RUN: sh -c 'for seed in $(seq 8); do "$@" "-passes=congruent-gvn<chaos=$seed>" | lli || exit; done' sh %opt %s
; RUN: not %opt -passes='congruent-gvn<chaos=some>' -disable-output %s 2>&1 | FileCheck %s --check-prefix=BAD

; CALM-NOT: phi i1
; CALM-NOT: %j = phi
; IGNORES-COST: phi i1
; SHRINKS: %j = phi
; BAD: 'chaos=some': the seed must be a whole number

@sink = global i1 false

define i32 @f(i1 %c, i32 %n) {
entry:
  br i1 %c, label %then, label %join
then:
  %early = icmp ult i32 %n, 9
  store volatile i1 %early, ptr @sink
  br label %join
join:
  %late = icmp ult i32 %n, 9
  store volatile i1 %late, ptr @sink
  br label %loop
loop:
  %i = phi i32 [ 0, %join ], [ %i.next, %loop ]
  %j = phi i32 [ 0, %join ], [ %j.next, %loop ]
  %k = phi i32 [ 0, %join ], [ %k.next, %loop ]
  %i.next = add i32 %i, 1
  %j.next = add i32 %j, 1
  %k.next = add i32 %k, %j
  %more = icmp ult i32 %i.next, %n
  br i1 %more, label %loop, label %exit
exit:
  ret i32 %k.next
}

define i32 @main() {
  %sum = call i32 @f(i1 true, i32 5)
  %error = sub i32 %sum, 10
  ret i32 %error
}
