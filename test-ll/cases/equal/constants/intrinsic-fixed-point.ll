; One is its own population count, and its own minimum with seven.
define void @f() {
entry:
  br label %loop
loop:
  %v = phi i32 [ 1, %entry ], [ %x, %loop ]
  %bits = call i32 @llvm.ctpop.i32(i32 %v)
  %x = call i32 @llvm.umin.i32(i32 %bits, i32 7)
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %x, i32 1)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
