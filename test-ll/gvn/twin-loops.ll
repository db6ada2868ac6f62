; A loop that repeats an earlier one.
; RUN: %opt -passes=congruent-gvn -pass-remarks=congruent-gvn -S %s 2>%t | FileCheck %s
; RUN: FileCheck %s --check-prefix=RULE <%t

; The second loop goes, and takes from the first the flag that it lacked.
; CHECK-LABEL: @twins(
; CHECK: %x.next = mul nuw i32 %x, 3
; CHECK-NOT: mul
; CHECK: @same(i32 %x.next, i32 %x.next)
; RULE: replaced an operand of an unnamed call by mul %x.next [twin-loop:
; RULE-NEXT: removed the loop that ends at an unnamed br [twin-loop:
define void @twins(i32 %a, i32 %n) {
entry:
  br label %first
first:
  %i = phi i32 [ 0, %entry ], [ %i.next, %first ]
  %x = phi i32 [ %a, %entry ], [ %x.next, %first ]
  %x.next = mul nuw nsw i32 %x, 3
  %i.next = add i32 %i, 1
  %go = icmp ult i32 %i.next, %n
  br i1 %go, label %first, label %second
second:
  %j = phi i32 [ 0, %first ], [ %j.next, %second ]
  %y = phi i32 [ %a, %first ], [ %y.next, %second ]
  %y.next = mul nuw i32 %y, 3
  %j.next = add i32 %j, 1
  %stop = icmp uge i32 %j.next, %n
  br i1 %stop, label %exit, label %second
exit:
  call void (...) @same(i32 %x.next, i32 %y.next)
  ret void
}

; The second loop stays for its calls, which see its own values.
; CHECK-LABEL: @twin_with_effects(
; CHECK: @same(i32 %y.next)
; CHECK: @same(i32 %x.next, i32 %x.next)
define void @twin_with_effects(i32 %a, i32 %n) {
entry:
  br label %first
first:
  %x = phi i32 [ %a, %entry ], [ %x.next, %first ]
  %x.next = mul i32 %x, 3
  %go1 = icmp ult i32 %x.next, %n
  br i1 %go1, label %first, label %second
second:
  %y = phi i32 [ %a, %first ], [ %y.next, %second ]
  %y.next = mul i32 %y, 3
  call void (...) @same(i32 %y.next)
  %go2 = icmp ult i32 %y.next, %n
  br i1 %go2, label %second, label %exit
exit:
  call void (...) @same(i32 %x.next, i32 %y.next)
  ret void
}

; CHECK-LABEL: @one_more_iteration(
; CHECK: @same(i32 %x.next, i32 %y.next)
define void @one_more_iteration(i32 %a, i32 %n) {
entry:
  br label %first
first:
  %x = phi i32 [ %a, %entry ], [ %x.next, %first ]
  %x.next = mul i32 %x, 3
  %go1 = icmp ult i32 %x.next, %n
  br i1 %go1, label %first, label %second
second:
  %y = phi i32 [ %a, %first ], [ %y.next, %second ]
  %y.next = mul i32 %y, 3
  %go2 = icmp ult i32 %y, %n
  br i1 %go2, label %second, label %exit
exit:
  call void (...) @same(i32 %x.next, i32 %y.next)
  ret void
}

; Only %p holds the same for both loops.
; CHECK-LABEL: @twins_that_read(
; CHECK: @same(i32 %u, i32 %u)
; CHECK: @same(i32 %x, i32 %y)
define void @twins_that_read(ptr noalias %p, ptr %q, i64 %n) {
entry:
  br label %first
first:
  %i = phi i64 [ 0, %entry ], [ %i.next, %first ]
  %pi = getelementptr i32, ptr %p, i64 %i
  %qi = getelementptr i32, ptr %q, i64 %i
  %u = load i32, ptr %pi
  %x = load i32, ptr %qi
  %i.next = add i64 %i, 1
  %go1 = icmp ult i64 %i.next, %n
  br i1 %go1, label %first, label %between
between:
  store i32 0, ptr %q
  br label %second
second:
  %j = phi i64 [ 0, %between ], [ %j.next, %second ]
  %pj = getelementptr i32, ptr %p, i64 %j
  %qj = getelementptr i32, ptr %q, i64 %j
  %v = load i32, ptr %pj
  %y = load i32, ptr %qj
  %j.next = add i64 %j, 1
  %go2 = icmp ult i64 %j.next, %n
  br i1 %go2, label %second, label %exit
exit:
  call void (...) @same(i32 %u, i32 %v)
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; The second loop may never end, and the first has not always run.
; CHECK-LABEL: @first_may_not_run(
; CHECK: br i1 %go2, label %second, label %exit
define void @first_may_not_run(i1 %c, i32 %a, i32 %n) {
entry:
  br i1 %c, label %first, label %between
first:
  %x = phi i32 [ %a, %entry ], [ %x.next, %first ]
  %x.next = mul i32 %x, 3
  %go1 = icmp ult i32 %x.next, %n
  br i1 %go1, label %first, label %between
between:
  br label %second
second:
  %y = phi i32 [ %a, %between ], [ %y.next, %second ]
  %y.next = mul i32 %y, 3
  %go2 = icmp ult i32 %y.next, %n
  br i1 %go2, label %second, label %exit
exit:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
