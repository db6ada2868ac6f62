; The unsigned minimum of zero and anything is zero.
define void @f() {
entry:
  br label %loop
loop:
  %v = phi i32 [ 0, %entry ], [ %x, %loop ]
  %n = call i32 @next()
  %x = call i32 @llvm.umin.i32(i32 %v, i32 %n)
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %x, i32 0)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
