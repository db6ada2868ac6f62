; A value that is neither below nor above another equals it.
define void @f(i32 noundef %a, i32 noundef %b) {
entry:
  %lt = icmp slt i32 %a, %b
  br i1 %lt, label %done, label %second
second:
  %gt = icmp sgt i32 %a, %b
  br i1 %gt, label %done, label %then
then:
  call void (...) @same(i32 %a, i32 %b)
  br label %done
done:
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
