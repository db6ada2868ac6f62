; The loop is entered only when the two steps, which were computed before, are equal.
define void @f(i32 noundef %a, i32 noundef %j, i32 noundef %k) {
entry:
  %sj = mul i32 %j, 3
  %sk = mul i32 %k, 3
  %eq = icmp eq i32 %j, %k
  br i1 %eq, label %loop, label %done
loop:
  %x = phi i32 [ %a, %entry ], [ %x.next, %loop ]
  %y = phi i32 [ %a, %entry ], [ %y.next, %loop ]
  %x.next = add i32 %x, %sj
  %y.next = add i32 %y, %sk
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %x.next, i32 %y.next)
  br label %done
done:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
