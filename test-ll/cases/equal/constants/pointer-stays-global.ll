; The pointer is replaced only once it is null, and it starts at a global.
@table = global i32 0
define void @f(ptr noundef %q) {
entry:
  br label %loop
loop:
  %p = phi ptr [ @table, %entry ], [ %p.next, %loop ]
  %unset = icmp eq ptr %p, null
  %p.next = select i1 %unset, ptr %q, ptr %p
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  call void (...) @same(ptr %p.next, ptr @table)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
