; The conjunction is a phi, as a front end writes it, and is true only if both tests were.
define void @f(i32 noundef %a, i32 noundef %b, i32 noundef %d) {
entry:
  %first = icmp eq i32 %a, %b
  br i1 %first, label %second, label %join
second:
  %also = icmp eq i32 %b, %d
  br label %join
join:
  %both = phi i1 [ %also, %second ], [ false, %entry ]
  br i1 %both, label %then, label %done
then:
  call void (...) @same(i32 %a, i32 %d)
  br label %done
done:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
