; The second diamond takes the first one's result on one side, and that side's input on the other.
define void @f(i1 noundef %c, i32 noundef %a, i32 noundef %b) {
entry:
  br i1 %c, label %then1, label %join1
then1:
  call void @effect()
  br label %join1
join1:
  %x = phi i32 [ %a, %then1 ], [ %b, %entry ]
  br i1 %c, label %then2, label %join2
then2:
  call void @effect()
  br label %join2
join2:
  %y = phi i32 [ %x, %then2 ], [ %b, %join1 ]
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
