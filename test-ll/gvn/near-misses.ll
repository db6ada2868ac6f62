; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; Each function is one step from an equality of cases/equal, and must keep both its values.

declare void @use(...)
declare void @effect()

; The two uses of an undefined %x may differ, so their sum may be odd.
; CHECK-LABEL: @doubling_undef(
; CHECK: @use(i32 %sum, i32 %shifted)
define void @doubling_undef(i32 %x) {
  %sum = add i32 %x, %x
  %shifted = shl i32 %x, 1
  call void (...) @use(i32 %sum, i32 %shifted)
  ret void
}

; CHECK-LABEL: @constant_not_distributed(
; CHECK: @use(i32 %a, i32 %b)
define void @constant_not_distributed(i32 noundef %x) {
  %up = add i32 %x, 3
  %a = mul i32 %up, 5
  %times = mul i32 %x, 5
  %b = add i32 %times, 3
  call void (...) @use(i32 %a, i32 %b)
  ret void
}

; One shift by the sum would be poison.
; CHECK-LABEL: @shifts_past_the_width(
; CHECK: @use(i8 {{%two|0}}, i8 {{%one|poison}})
define void @shifts_past_the_width(i8 noundef %x) {
  %one = lshr i8 %x, 9
  %half = lshr i8 %x, 4
  %two = lshr i8 %half, 5
  call void (...) @use(i8 %two, i8 %one)
  ret void
}

; CHECK-LABEL: @bounds_of_two_orders(
; CHECK: @use(i1 %signed, i1 %unsigned, i1 true, i1 false)
define void @bounds_of_two_orders(i8 noundef %x) {
  %signed = icmp slt i8 %x, 10
  %unsigned = icmp ule i8 %x, 9
  %always = icmp sle i8 %x, 127
  %never = icmp slt i8 %x, -128
  call void (...) @use(i1 %signed, i1 %unsigned, i1 %always, i1 %never)
  ret void
}

; CHECK-LABEL: @narrowed_value_tested(
; CHECK: @use(i32 %x)
define void @narrowed_value_tested(i32 noundef %x) {
  %low = trunc i32 %x to i8
  %is = icmp eq i8 %low, 65
  br i1 %is, label %then, label %done
then:
  call void (...) @use(i32 %x)
  br label %done
done:
  ret void
}

; CHECK-LABEL: @bounded_in_two_orders(
; CHECK: @use(i32 %a, i32 %b)
define void @bounded_in_two_orders(i32 noundef %a, i32 noundef %b) {
  %below = icmp slt i32 %a, %b
  br i1 %below, label %done, label %second
second:
  %above = icmp ugt i32 %a, %b
  br i1 %above, label %done, label %then
then:
  call void (...) @use(i32 %a, i32 %b)
  br label %done
done:
  ret void
}

; CHECK-LABEL: @phi_of_another_condition(
; CHECK: @use(i32 %x)
define void @phi_of_another_condition(i32 noundef %k, i32 noundef %a, i32 noundef %b) {
entry:
  %less = icmp slt i32 %k, 3
  br i1 %less, label %left, label %join
left:
  call void @effect()
  br label %join
join:
  %x = phi i32 [ %a, %left ], [ %b, %entry ]
  %other = icmp ult i32 %k, 3
  br i1 %other, label %done, label %then
then:
  call void (...) @use(i32 %x)
  br label %done
done:
  ret void
}
