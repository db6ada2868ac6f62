; Both counters step alike in a cycle with two entries.
define void @f(i1 noundef %c, i32 noundef %a, i32 noundef %b) {
entry:
  br i1 %c, label %ping, label %pong
ping:
  %x1 = phi i32 [ %a, %entry ], [ %x4, %pong ]
  %y1 = phi i32 [ %a, %entry ], [ %y4, %pong ]
  %x2 = call i32 @pure(i32 %x1)
  %y2 = call i32 @pure(i32 %y1)
  br label %pong
pong:
  %x3 = phi i32 [ %b, %entry ], [ %x2, %ping ]
  %y3 = phi i32 [ %b, %entry ], [ %y2, %ping ]
  %x4 = udiv i32 %x3, 3
  %y4 = udiv i32 %y3, 3
  %go = call i1 @more()
  br i1 %go, label %ping, label %exit
exit:
  call void (...) @same(i32 %x4, i32 %y4)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
declare noundef i32 @pure(i32) memory(none) nounwind willreturn
