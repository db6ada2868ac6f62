; The element stored at one index is loaded at another that was found equal.
define void @f(ptr noundef %p, i64 noundef %i, i64 noundef %j, i32 noundef %a) {
entry:
  %pj = getelementptr i32, ptr %p, i64 %j
  store i32 %a, ptr %pj
  %eq = icmp eq i64 %i, %j
  br i1 %eq, label %then, label %done
then:
  %pi = getelementptr i32, ptr %p, i64 %i
  %x = load i32, ptr %pi, !noundef !0
  call void (...) @same(i32 %x, i32 %a)
  br label %done
done:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
!0 = !{}
