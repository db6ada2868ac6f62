; Recurrences, values that never change, and guesses that fail.
; RUN: %opt -passes=congruent-gvn -pass-remarks=congruent-gvn -S %s 2>%t | FileCheck %s
; RUN: FileCheck %s --check-prefix=RULE <%t

; CHECK-LABEL: @recurrences(
; CHECK: @same(i32 %x, i32 %x, i32 %other.start, i32 %other.step)
; RULE: replaced phi %y by phi %x [recurrence:
define void @recurrences(i32 %a, i32 %b, i32 %k) {
entry:
  br label %loop
loop:
  %x = phi i32 [ %a, %entry ], [ %x.next, %loop ]
  %y = phi i32 [ %a, %entry ], [ %y.next, %loop ]
  %other.start = phi i32 [ %b, %entry ], [ %start.next, %loop ]
  %other.step = phi i32 [ %a, %entry ], [ %step.next, %loop ]
  %x.next = mul i32 %x, %k
  %y.next = mul i32 %y, %k
  %start.next = mul i32 %other.start, %k
  %step.next = mul i32 %other.step, %b
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %x, i32 %y, i32 %other.start, i32 %other.step)
  ret void
}

; %x is always @pure of %v, and %late is that of the iteration before.
; CHECK-LABEL: @cached_operation(
; CHECK: @same(i32 %x, i32 %x, i32 %late)
define void @cached_operation(i32 %a) {
entry:
  %first = call i32 @pure(i32 %a)
  br label %loop
loop:
  %v = phi i32 [ %a, %entry ], [ %v.next, %loop ]
  %x = phi i32 [ %first, %entry ], [ %x.next, %loop ]
  %late = phi i32 [ %first, %entry ], [ %y, %loop ]
  %y = call i32 @pure(i32 %v)
  call void (...) @same(i32 %x, i32 %y, i32 %late)
  %v.next = call i32 @next()
  %x.next = call i32 @pure(i32 %v.next)
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

; The flag stays one only if the branch is dead, and the branch is dead only if the flag stays one.
; CHECK-LABEL: @invariant(
; CHECK-NOT: @effect
; CHECK: ret i32 1
; RULE: replaced phi %flag by 1 [loop-invariant:
define i32 @invariant() {
entry:
  br label %loop
loop:
  %flag = phi i32 [ 1, %entry ], [ %flag.next, %latch ]
  %changed = icmp ne i32 %flag, 1
  br i1 %changed, label %then, label %latch
then:
  call void @effect()
  br label %latch
latch:
  %flag.next = phi i32 [ 2, %then ], [ %flag, %loop ]
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  ret i32 %flag.next
}

; The first value changes only on the fourth iteration.
; CHECK-LABEL: @changes_late(
; CHECK: ret i32 %first
define i32 @changes_late(i32 %a) {
entry:
  br label %loop
loop:
  %first = phi i32 [ %a, %entry ], [ %second, %loop ]
  %second = phi i32 [ %a, %entry ], [ %third, %loop ]
  %third = phi i32 [ %a, %entry ], [ %new, %loop ]
  %new = call i32 @next()
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  ret i32 %first
}

; CHECK-LABEL: @irreducible_webs(
; CHECK: @same(i32 %a, i32 %two.pong)
define void @irreducible_webs(i1 %c, i32 %a, i32 %b) {
entry:
  br i1 %c, label %ping, label %pong
ping:
  %one.ping = phi i32 [ %a, %entry ], [ %one.pong, %pong ]
  %two.ping = phi i32 [ %b, %entry ], [ %two.pong, %pong ]
  br label %pong
pong:
  %one.pong = phi i32 [ %a, %entry ], [ %one.ping, %ping ]
  %two.pong = phi i32 [ %a, %entry ], [ %two.ping, %ping ]
  %go = call i1 @more()
  br i1 %go, label %ping, label %exit
exit:
  call void (...) @same(i32 %one.pong, i32 %two.pong)
  ret void
}

; The test of one iteration says nothing of the next one's counter.
; CHECK-LABEL: @fact_of_last_iteration(
; CHECK: @same(i32 %i)
define void @fact_of_last_iteration() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  call void (...) @same(i32 %i)
  %i.next = call i32 @next()
  %go = icmp eq i32 %i, 0
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
declare i32 @pure(i32) memory(none) nounwind willreturn
