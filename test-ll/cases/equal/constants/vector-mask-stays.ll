; A mask of different lanes is combined only with itself and with a superset.
define void @f() {
entry:
  br label %loop
loop:
  %m = phi <2 x i32> [ <i32 1, i32 2>, %entry ], [ %m.next, %loop ]
  %m.next = and <2 x i32> %m, <i32 3, i32 6>
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(<2 x i32> %m.next, <2 x i32> <i32 1, i32 2>)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
