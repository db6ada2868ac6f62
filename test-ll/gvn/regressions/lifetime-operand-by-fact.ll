; RUN: %opt -passes=congruent-gvn -S %s 2>&1 | FileCheck %s
; The operand of a lifetime marker stays an alloca, though a fact leads from it to null.
; CHECK: call void @llvm.lifetime.end.p0({{(i64 4, )?}}ptr %slot)

declare void @use(ptr)
declare void @llvm.lifetime.start.p0(i64, ptr)
declare void @llvm.lifetime.end.p0(i64, ptr)

define void @f(i1 %c, ptr %q) {
entry:
  %slot = alloca i32
  call void @llvm.lifetime.start.p0(i64 4, ptr %slot)
  %s = select i1 %c, ptr %slot, ptr %q
  %z = icmp eq ptr %s, null
  br i1 %c, label %a, label %done
a:
  br i1 %z, label %b, label %done
b:
  call void @llvm.lifetime.end.p0(i64 4, ptr %slot)
  ret void
done:
  call void @use(ptr %s)
  ret void
}
