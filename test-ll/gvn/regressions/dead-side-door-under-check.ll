; RUN: %opt -passes='congruent-gvn<check>' -disable-output %s
; A cycle with two entries, both dead, is swept as live; a load in it is forwarded from its own successor: %y = add %y, %i.

declare i1 @more()
define i32 @g(ptr %p, i32 %k) {
entry:
  %z = load i32, ptr %p
  switch i32 0, label %out [ i32 1, label %a
                             i32 2, label %b ]
a:
  %i = phi i32 [ 0, %entry ], [ %j, %b ], [ %y, %a ]
  %x = load i32, ptr %p
  %y = add i32 %x, %i
  store i32 %y, ptr %p
  %e = call i1 @more() memory(inaccessiblemem: readwrite)
  br i1 %e, label %a, label %b
b:
  %j = phi i32 [ 1, %entry ], [ %y, %a ]
  %d = call i1 @more() memory(inaccessiblemem: readwrite)
  br i1 %d, label %a, label %out
out:
  %r = phi i32 [ %z, %entry ], [ %j, %b ]
  ret i32 %r
}
