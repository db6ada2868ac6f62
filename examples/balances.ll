define i32 @imbalance(i32 %start, i32 %fee) {
entry:
  br label %loop
loop:
  %a = phi i32 [ %start, %entry ], [ %a.next, %loop ]
  %b = phi i32 [ %start, %entry ], [ %b.next, %loop ]
  %paid = call i32 @payment(i32 %a, i32 %b)
  %a.up = add i32 %a, %paid
  %a.next = sub i32 %a.up, %fee
  %b.down = sub i32 %b, %fee
  %b.next = add i32 %paid, %b.down
  %more = icmp ne i32 %paid, 0
  br i1 %more, label %loop, label %exit
exit:
  %gap = xor i32 %a.next, %b.next
  ret i32 %gap
}

declare i32 @payment(i32, i32)
