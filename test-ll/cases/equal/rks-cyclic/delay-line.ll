; A value and its cached double both pass through a delay of two iterations.
define void @f(i32 noundef %a, i32 noundef %b) {
entry:
  %da = call i32 @pure(i32 %a)
  %db = call i32 @pure(i32 %b)
  br label %loop
loop:
  %old = phi i32 [ %a, %entry ], [ %mid, %loop ]
  %mid = phi i32 [ %b, %entry ], [ %new, %loop ]
  %x = phi i32 [ %da, %entry ], [ %x.mid, %loop ]
  %x.mid = phi i32 [ %db, %entry ], [ %x.new, %loop ]
  %new = call i32 @next()
  %x.new = call i32 @pure(i32 %new)
  %y = call i32 @pure(i32 %old)
  call void (...) @same(i32 %x, i32 %y)
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @pure(i32) memory(none) nounwind willreturn
