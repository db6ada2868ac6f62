; A wrong pass intersects only nsw and nuw, so exact, disjoint or samesign stays on the survivor.
; REQUIRES: llvm-22
; CHECK-NOT: [[V:%[^ ,)]+]] = sdiv exact{{[[:print:][:space:]]*}}@plain0(i32 [[V]])
; CHECK-NOT: [[V:%[^ ,)]+]] = lshr exact{{[[:print:][:space:]]*}}@plain1(i32 [[V]])
; CHECK-NOT: [[V:%[^ ,)]+]] = or disjoint{{[[:print:][:space:]]*}}@plain2(i32 [[V]])
; CHECK-NOT: [[V:%[^ ,)]+]] = icmp samesign{{[[:print:][:space:]]*}}@plain3(i1 [[V]])

declare void @strict0(i32) memory(inaccessiblemem: readwrite)
declare void @plain0(i32) memory(inaccessiblemem: readwrite)
declare void @strict1(i32) memory(inaccessiblemem: readwrite)
declare void @plain1(i32) memory(inaccessiblemem: readwrite)
declare void @strict2(i32) memory(inaccessiblemem: readwrite)
declare void @plain2(i32) memory(inaccessiblemem: readwrite)
declare void @strict3(i1) memory(inaccessiblemem: readwrite)
declare void @plain3(i1) memory(inaccessiblemem: readwrite)

define void @f(i32 %x, i32 %y) {
  %s0 = sdiv exact i32 %x, %y
  call void @strict0(i32 %s0)
  %p0 = sdiv i32 %x, %y
  call void @plain0(i32 %p0)
  %s1 = lshr exact i32 %x, %y
  call void @strict1(i32 %s1)
  %p1 = lshr i32 %x, %y
  call void @plain1(i32 %p1)
  %s2 = or disjoint i32 %x, %y
  call void @strict2(i32 %s2)
  %p2 = or i32 %x, %y
  call void @plain2(i32 %p2)
  %s3 = icmp samesign ult i32 %x, %y
  call void @strict3(i1 %s3)
  %p3 = icmp ugt i32 %y, %x
  call void @plain3(i1 %p3)
  ret void
}
