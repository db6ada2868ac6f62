; On entry %x is 0, so `%a ^ %w` refines %j0. It does not equal it: %j0 is poison if %y is. So %j cannot stand for %v.
; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; CHECK: %v = xor i8 %i, %w
; CHECK: ret i8 %v
define i8 @f(i8 noundef %a, i8 noundef %w, i8 noundef %x, i8 %y, i8 noundef %n) {
entry:
  %xy = mul i8 %x, %y
  %t = add i8 %xy, %a
  %j0 = xor i8 %t, %w
  %z = icmp eq i8 %x, 0
  br i1 %z, label %pre, label %out
pre:
  br label %loop
loop:
  %i = phi i8 [ %a, %pre ], [ %i1, %loop ]
  %j = phi i8 [ %j0, %pre ], [ %j1, %loop ]
  %c = phi i8 [ 0, %pre ], [ %c1, %loop ]
  %v = xor i8 %i, %w
  %i1 = xor i8 %i, 5
  %j1 = xor i8 %j, 5
  %c1 = add i8 %c, 1
  %more = icmp ult i8 %c1, %n
  br i1 %more, label %loop, label %end
end:
  ret i8 %v
out:
  ret i8 0
}
