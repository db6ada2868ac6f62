; RUN: %opt -passes=congruent-gvn -S %s 2>&1 | FileCheck %s
; A noundef argument makes poison undefined behaviour, so the call must not move above one that may not return.
; CHECK-NOT: .pre = call {{.*}}noundef
; CHECK: call void @leave()

declare void @leave()
declare void @use({i32,i1})
define {i32,i1} @f(i1 %c, i32 %a, i32 %b) {
entry:
  br i1 %c, label %then, label %join
then:
  %x = call {i32,i1} @llvm.sadd.with.overflow.i32(i32 %a, i32 %b)
  call void @use({i32,i1} %x)
  br label %join
join:
  call void @leave()
  %y = call {i32,i1} @llvm.sadd.with.overflow.i32(i32 noundef %a, i32 noundef %b)
  ret {i32,i1} %y
}
