; Before a coroutine is split, no value may be made to live across a suspension: the frame may be gone after it.
; RUN: %opt -S -passes='congruent-sr<all>' %s | FileCheck %s --check-prefix=UNSPLIT
; RUN: sed 's/ presplitcoroutine {/ {/' %s | %opt -S -passes='congruent-sr<all>' | FileCheck %s --check-prefix=PLAIN
; UNSPLIT: call void @use(i32 %product)
; PLAIN: call void @use(i32 %sum)

define void @task(i32 noundef %c) presplitcoroutine {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %resume ]
  %sum = phi i32 [ 0, %entry ], [ %sum.next, %resume ]
  %way = call i8 @llvm.coro.suspend(token none, i1 false)
  switch i8 %way, label %leave [ i8 0, label %resume ]
resume:
  call void @use(i32 %sum)
  %i.next = add i32 %i, 1
  %sum.next = add i32 %sum, %c
  br label %loop
leave:
  %product = mul i32 %i, %c
  call void @use(i32 %product)
  ret void
}

declare void @use(i32)
