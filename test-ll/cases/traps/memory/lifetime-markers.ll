; A wrong pass forwards a possibly poison value into a restarted slot, or takes the restart of one slot to wipe another.
; CHECK: define void @f(i32 [[X:%[^)]+]])
; CHECK-NOT: @fresh(i32 [[X]])
; CHECK-NOT: @kept(i32 {{undef|poison}})

declare void @fresh(i32)
declare void @kept(i32)

define void @f(i32 %x) {
  %a = alloca i32
  %b = alloca i32
  call void @llvm.lifetime.start.p0(i64 4, ptr %a)
  call void @llvm.lifetime.start.p0(i64 4, ptr %b)
  store i32 %x, ptr %a
  store i32 7, ptr %b
  call void @llvm.lifetime.end.p0(i64 4, ptr %a)
  call void @llvm.lifetime.start.p0(i64 4, ptr %a)
  %u = load i32, ptr %a
  %v = load i32, ptr %b
  call void @fresh(i32 %u)
  call void @kept(i32 %v)
  ret void
}
