; Loops a and b are twins, and so are c and d. Loop c may stand for d once %b.next has lost nsw, and %a.next stands for
; %b.next: so it loses nsw too.
; RUN: %opt -passes=congruent-gvn %s | opt -O2 | lli | grep -x 1
@fmt = private constant [4 x i8] c"%d\0A\00"
@sink = global i32 0
@big = global i32 2147483647
@one = global i32 1
declare i32 @printf(ptr, ...)

define i32 @f(i32 %x0, i32 %k0, i32 %n, i32 %m) noinline {
entry:
  %x = and i32 %x0, 2147483647
  %k = and i32 %k0, 2147483647
  br label %a
a:
  %a.i = phi i32 [ 0, %entry ], [ %a.i1, %a ]
  %a.s = phi i32 [ %x, %entry ], [ %a.t, %a ]
  %a.next = add nsw i32 %a.s, %k
  %a.t = lshr i32 %a.s, 1
  store i32 %a.i, ptr @sink
  %a.i1 = add i32 %a.i, 1
  %a.more = icmp ult i32 %a.i1, %n
  br i1 %a.more, label %a, label %ab
ab:
  br label %b
b:
  %b.i = phi i32 [ 0, %ab ], [ %b.i1, %b ]
  %b.s = phi i32 [ %x, %ab ], [ %b.t, %b ]
  %b.next = add nsw i32 %b.s, %k
  %b.t = lshr i32 %b.s, 1
  %b.i1 = add i32 %b.i, 1
  %b.more = icmp ult i32 %b.i1, %n
  br i1 %b.more, label %b, label %bc
bc:
  br label %c
c:
  %c.i = phi i32 [ 0, %bc ], [ %c.i1, %c ]
  %c.j = and i32 %c.i, 255
  %c.u = sub i32 %b.next, %c.j
  %c.i1 = add i32 %c.i, 1
  %c.more = icmp ult i32 %c.i1, %m
  br i1 %c.more, label %c, label %cd
cd:
  br label %d
d:
  %d.i = phi i32 [ 0, %cd ], [ %d.i1, %d ]
  %d.j = and i32 %d.i, 255
  %d.h = sub i32 %b.s, %d.j
  %d.u = add i32 %d.h, %k
  %d.i1 = add i32 %d.i, 1
  %d.more = icmp ult i32 %d.i1, %m
  br i1 %d.more, label %d, label %end
end:
  %j = and i32 %d.i, 255
  %fr = call i32 @same(i32 %d.u, i32 %j)
  %sign = lshr i32 %fr, 31
  ret i32 %sign
}

define internal i32 @same(i32 %u, i32 %j) {
  %s = add i32 %u, %j
  ret i32 %s
}

define i32 @main() {
  %x = load volatile i32, ptr @big
  %k = load volatile i32, ptr @one
  %r = call i32 @f(i32 %x, i32 %k, i32 %k, i32 %k)
  call i32 (ptr, ...) @printf(ptr @fmt, i32 %r)
  ret i32 0
}
