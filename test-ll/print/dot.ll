; A file for each function, a box for each class, and arrows into the values that stay.
; RUN: rm -rf %t && mkdir -p %t && cd %t
; RUN: %opt -passes=dot-congruent -disable-output %s 2>&1 | FileCheck %s --check-prefix=SAYS
; RUN: FileCheck %s < congruent.counters.dot
; RUN: mkdir -p taken/congruent.counters.dot && cd taken
; RUN: not %opt -passes=dot-congruent -disable-output %s 2>&1 | FileCheck %s --check-prefix=FAILS

; SAYS: Writing 'congruent.counters.dot'...
; FAILS: error: dot-congruent cannot write 'congruent.counters.dot':

; CHECK:      digraph congruent {
; CHECK:      c0 [label="%n\l"];
; CHECK-NEXT: c1 [label="%i = phi {{.*}}\l%j = phi {{.*}}  ; is %i [recurrence]\l", fillcolor
; CHECK-NEXT: c2 [label="%i.next = add i32 %i, 1\l%j.next = add i32 1, %j  ; is %i.next [congruence]\l", fillcolor
; CHECK:      c0 -> c3;
; CHECK-NEXT: c1 -> c2;
; CHECK-NEXT: c2 -> c1 [style=dashed, constraint=false];
; CHECK-NEXT: c2 -> c3;
; CHECK-NEXT: c2 -> c5;
; CHECK-NEXT: c3 -> c4;
; CHECK-NEXT: }
define i32 @counters(i32 %n) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %j = phi i32 [ 0, %entry ], [ %j.next, %loop ]
  %i.next = add i32 %i, 1
  %j.next = add i32 1, %j
  %more = icmp ult i32 %i.next, %n
  br i1 %more, label %loop, label %exit
exit:
  ret i32 %j.next
}
