; A noalias pointer may equal a global, and is still the only lawful way to it.
; RUN: %opt -passes=congruent-gvn -S %s | FileCheck %s
; CHECK-LABEL: @settle(
; CHECK-NOT: store {{.*}}, ptr @total
; CHECK-LABEL: @main(

@total = global i32 0
@log = global i32 0

define void @tick() noinline {
  store volatile i32 1, ptr @log
  ret void
}

define i32 @settle(ptr noalias %cell, i64 %k) noinline {
entry:
  %at = getelementptr i32, ptr %cell, i64 %k
  store i32 10, ptr %at
  %is.total = icmp eq ptr %cell, @total
  br i1 %is.total, label %bonus, label %done

bonus:
  store i32 25, ptr %cell
  call void @tick()
  br label %done

done:
  %r = load i32, ptr %at
  ret i32 %r
}

define i32 @main() {
  %k = load volatile i32, ptr @log
  %k64 = zext i32 %k to i64
  %r = call i32 @settle(ptr @total, i64 %k64)
  ret i32 %r
}
