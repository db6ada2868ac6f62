; Testing the condition again tells which input the phi took.
define void @f(i1 noundef %c, i32 noundef %a, i32 noundef %b) {
entry:
  br i1 %c, label %left, label %join
left:
  call void @effect()
  br label %join
join:
  %x = phi i32 [ %a, %left ], [ %b, %entry ]
  br i1 %c, label %then, label %done
then:
  call void (...) @same(i32 %x, i32 %a)
  br label %done
done:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
