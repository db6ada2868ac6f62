; The arm that writes the object repeats the read-only call, so the merged result is current at the join.

define void @f(ptr noundef %p, i1 noundef %c, i32 noundef %a) {
entry:
  %old = call i32 @peek(ptr %p)
  br i1 %c, label %then, label %join

then:
  store i32 %a, ptr %p
  %new = call i32 @peek(ptr %p)
  br label %join

join:
  %x = phi i32 [ %new, %then ], [ %old, %entry ]
  %y = call i32 @peek(ptr %p)
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @peek(ptr nocapture) memory(argmem: read) nounwind willreturn
