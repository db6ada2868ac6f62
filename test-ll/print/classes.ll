; The classes, the rule for each member, the other edits, and no change to the function.
; RUN: %opt -passes='print<congruent>' -disable-output %s 2>&1 | FileCheck %s --match-full-lines
; RUN: %opt -passes='print<congruent><level=awz>' -disable-output %s 2>&1 | FileCheck %s --check-prefix=AWZ
; RUN: opt -S %s > %t.before
; RUN: %opt -passes='print<congruent>' -S %s 2> /dev/null | diff - %t.before

; CHECK:      Congruence classes of @counters:
; CHECK-NEXT:   class 1
; CHECK-NEXT:     %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
; CHECK-NEXT:     %j = phi i32 [ 0, %entry ], [ %j.next, %loop ]  ; is %i [recurrence]
; CHECK-NEXT:   class 2
; CHECK-NEXT:     %i.next = add i32 %i, 1
; CHECK-NEXT:     %j.next = add i32 1, %j  ; is %i.next [congruence]
; CHECK-NEXT:   [congruence] the same operation on equal operands
; CHECK-NEXT:   [recurrence] {{.+}}
; AWZ: %j = phi {{.*}} ; is %i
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

; CHECK:      Congruence classes of @unnamed:
; CHECK-NEXT:   class 1
; CHECK-NEXT:     %1
; CHECK-NEXT:     %3 = load i32, ptr %0, align 4  ; is %1 [store-to-load]
; CHECK-NEXT:   other edits
; CHECK-NEXT:     store i32 %3, ptr %0, align 4  ; goes [store]
; AWZ:      Congruence classes of @unnamed:
; AWZ-NEXT:   no two values are equal
define void @unnamed(ptr %0, i32 %1) {
  store i32 %1, ptr %0
  %3 = load i32, ptr %0, !noundef !{}
  store i32 %3, ptr %0
  ret void
}

; CHECK:      Congruence classes of @arms:
; CHECK-NEXT:   class 1
; CHECK-NEXT:     %{{[ab]}} = mul i32 %x, %x
; CHECK-NEXT:     %{{[ab]}} = mul i32 %x, %x  ; has the same expression, and stays
; CHECK-NEXT:     a new phi of %{{[ab]}}, %{{[ab]}}  ; has the same expression, and stays
; CHECK-NEXT:     %again = mul i32 %x, %x  ; is a new phi [every-edge]
define i32 @arms(i1 %c, i32 %x) {
  br i1 %c, label %left, label %right
left:
  %a = mul i32 %x, %x
  br label %join
right:
  %b = mul i32 %x, %x
  br label %join
join:
  %again = mul i32 %x, %x
  ret i32 %again
}

; CHECK:      Congruence classes of @distinct:
; CHECK-NEXT:   no two values are equal
define i32 @distinct(i32 %x, i32 %y) noinline optnone {
  %a = sub i32 %x, %y
  %b = sub i32 %y, %x
  %product = mul i32 %a, %b
  ret i32 %product
}
