; A product after coro.end must not become a phi of products from before the suspensions: it would be read from a
; frame that is gone.
; REQUIRES: llvm-22
; RUN: %opt -passes='function(congruent-gvn),coro-early,cgscc(coro-split),coro-cleanup' %s | lli
target triple = "x86_64-unknown-linux-gnu"
@arena = global [256 x i8] zeroinitializer, align 16
@sink = global i32 0
define ptr @allocate(i64 %size) noinline {
  ret ptr @arena
}
define void @release(ptr %frame) noinline {
  call void @llvm.memset.p0.i64(ptr %frame, i8 -1, i64 256, i1 true)
  ret void
}
define void @cancel(ptr %handle) noinline {
  call void @llvm.coro.destroy(ptr %handle)
  ret void
}
define i32 @task(i32 %x, i32 %y, i1 %c) presplitcoroutine {
entry:
  %id = call token @llvm.coro.id(i32 16, ptr null, ptr null, ptr null)
  %size = call i64 @llvm.coro.size.i64()
  %memory = call ptr @allocate(i64 %size)
  %handle = call ptr @llvm.coro.begin(token %id, ptr %memory)
  br i1 %c, label %wait, label %quick
wait:
  %p1 = mul i32 %x, %y
  store volatile i32 %p1, ptr @sink
  %save = call token @llvm.coro.save(ptr %handle)
  call void @cancel(ptr %handle)
  %way = call i8 @llvm.coro.suspend(token %save, i1 false)
  switch i8 %way, label %leave [ i8 0, label %cleanup
                                 i8 1, label %cleanup ]
cleanup:
  %frame = call ptr @llvm.coro.free(token %id, ptr %handle)
  call void @release(ptr %frame)
  br label %leave
quick:
  %p2 = mul i32 %x, %y
  store volatile i32 %p2, ptr @sink
  br label %leave
leave:
  call void @llvm.coro.end(ptr %handle, i1 false, token none)
  %none = icmp eq i32 %x, 0
  br i1 %none, label %zero, label %product
zero:
  ret i32 -2
product:
  %p3 = mul i32 %x, %y
  ret i32 %p3
}
define i32 @main() {
  %r = call i32 @task(i32 6, i32 7, i1 true)
  %bad = icmp ne i32 %r, 42
  %code = zext i1 %bad to i32
  ret i32 %code
}
