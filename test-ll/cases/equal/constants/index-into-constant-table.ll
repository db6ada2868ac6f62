; The state is looked up in a constant table, in which zero leads to zero.
@table = constant [3 x i64] [i64 0, i64 2, i64 1]
define void @f() {
entry:
  br label %loop
loop:
  %s = phi i64 [ 0, %entry ], [ %x, %loop ]
  %at = getelementptr [3 x i64], ptr @table, i64 0, i64 %s
  %x = load i64, ptr %at
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i64 %x, i64 0)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
