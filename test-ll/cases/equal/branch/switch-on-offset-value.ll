; The switch tests the value less ten, so the case tells the value.
define void @f(i32 noundef %a) {
entry:
  %rel = sub i32 %a, 10
  switch i32 %rel, label %done [ i32 2, label %then ]
then:
  call void (...) @same(i32 %a, i32 12)
  br label %done
done:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
