; The function only reads through its argument and the store in between goes to a different object.

define void @f(ptr noalias noundef %p, ptr noalias noundef %q, i1 noundef %c) {
entry:
  %x = call i32 @peek(ptr %p)
  br i1 %c, label %then, label %join

then:
  store i32 %x, ptr %q
  call void @effect()
  br label %join

join:
  %y = call i32 @peek(ptr %p)
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @peek(ptr nocapture) memory(argmem: read) nounwind willreturn
