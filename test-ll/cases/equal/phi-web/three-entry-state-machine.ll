; Three states, each an entry, pass one value among themselves.
define void @f(i32 noundef %s, i64 noundef %a) {
entry:
  switch i32 %s, label %red [ i32 1, label %green
                              i32 2, label %blue ]
red:
  %r = phi i64 [ %a, %entry ], [ %g, %green ], [ %b, %blue ]
  %c1 = call i1 @more()
  br i1 %c1, label %green, label %blue
green:
  %g = phi i64 [ %a, %entry ], [ %r, %red ], [ %b, %blue ]
  %c2 = call i1 @more()
  br i1 %c2, label %red, label %blue
blue:
  %b = phi i64 [ %a, %entry ], [ %r, %red ], [ %g, %green ]
  %n = call i32 @next()
  switch i32 %n, label %exit [ i32 0, label %red
                               i32 1, label %green ]
exit:
  call void (...) @same(i64 %b, i64 %a)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
