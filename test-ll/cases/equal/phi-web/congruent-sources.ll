; The value that enters the web is computed separately on each way in, and again inside.
define void @f(i1 noundef %c, i32 noundef %a, i32 noundef %b) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = mul i32 %a, %b
  br label %ping
right:
  %r = mul i32 %a, %b
  br label %pong
ping:
  %u = phi i32 [ %l, %left ], [ %x, %pong ]
  br label %pong
pong:
  %x = phi i32 [ %r, %right ], [ %u, %ping ]
  %go = call i1 @more()
  br i1 %go, label %ping, label %exit
exit:
  %y = mul i32 %a, %b
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
