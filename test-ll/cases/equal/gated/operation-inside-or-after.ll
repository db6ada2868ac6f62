; One diamond adds in its arms, and the other adds after its join.
define void @f(i1 noundef %c, i32 noundef %a, i32 noundef %b, i32 noundef %k) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = mul i32 %a, %k
  br label %join1
right:
  %r = mul i32 %b, %k
  br label %join1
join1:
  %x = phi i32 [ %l, %left ], [ %r, %right ]
  br i1 %c, label %then, label %join2
then:
  call void @effect()
  br label %join2
join2:
  %v = phi i32 [ %a, %then ], [ %b, %join1 ]
  %y = mul i32 %v, %k
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
