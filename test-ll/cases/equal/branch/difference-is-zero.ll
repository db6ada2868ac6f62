; The values are compared by their difference.
define void @f(i32 noundef %a, i32 noundef %b) {
entry:
  %d = xor i32 %a, %b
  %eq = icmp eq i32 %d, 0
  br i1 %eq, label %then, label %done
then:
  %x = call i32 @pure(i32 %a)
  %y = call i32 @pure(i32 %b)
  call void (...) @same(i32 %x, i32 %y)
  br label %done
done:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @pure(i32) memory(none) nounwind willreturn
