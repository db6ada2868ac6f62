; The lowest value seen starts at zero, which no unsigned value is below.
define void @f() {
entry:
  br label %loop
loop:
  %low = phi i32 [ 0, %entry ], [ %x, %loop ]
  %n = call i32 @next()
  %less = icmp ult i32 %n, %low
  %x = select i1 %less, i32 %n, i32 %low
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(i32 %x, i32 0)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
