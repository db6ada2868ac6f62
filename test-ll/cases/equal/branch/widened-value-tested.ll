; The test is made on the widened value.
define void @f(i8 noundef %a) {
entry:
  %wide = zext i8 %a to i32
  %eq = icmp eq i32 %wide, 65
  br i1 %eq, label %then, label %done
then:
  call void (...) @same(i8 %a, i8 65)
  br label %done
done:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
