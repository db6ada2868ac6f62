; Twins whose statements, operands, branches and blocks are in another order, and near twins.
; RUN: %opt -passes=congruent-merge -S %s | FileCheck %s --implicit-check-not=define
; RUN: opt -passes=mergefunc -S %s | not grep 'tail call'

; CHECK: define dso_local i32 @statements.a(
define dso_local i32 @statements.a(ptr %p, i32 %x) unnamed_addr {
  %q = getelementptr i32, ptr %p, i64 1
  %m = mul i32 %x, 3
  %s = add i32 %m, %x
  store i32 %m, ptr %p
  store i32 %s, ptr %q
  ret i32 %s
}

define dso_local i32 @statements.b(ptr %p, i32 %x) unnamed_addr {
  %m = mul i32 3, %x
  %s = add i32 %x, %m
  %q = getelementptr i8, ptr %p, i64 4
  store i32 %s, ptr %q
  store i32 %m, ptr %p
  ret i32 %s
}

; CHECK: define dso_local void @overlap.a(
define dso_local void @overlap.a(ptr %p, i32 %x, i32 %y) unnamed_addr {
  %q = getelementptr i8, ptr %p, i64 3
  store i32 %x, ptr %p, align 1
  store i32 %y, ptr %q, align 1
  ret void
}

; CHECK: define dso_local void @overlap.b(
define dso_local void @overlap.b(ptr %p, i32 %x, i32 %y) unnamed_addr {
  %q = getelementptr i8, ptr %p, i64 3
  store i32 %y, ptr %q, align 1
  store i32 %x, ptr %p, align 1
  ret void
}

; CHECK: define dso_local i32 @branches.a(
define dso_local i32 @branches.a(i32 %x, i32 %y) unnamed_addr {
entry:
  %less = icmp slt i32 %x, 5
  br i1 %less, label %low, label %high
low:
  %d = sub i32 %y, %x
  br label %join
high:
  %q = sdiv i32 %y, %x
  br label %join
join:
  %r = phi i32 [ %d, %low ], [ %q, %high ]
  ret i32 %r
}

define dso_local i32 @branches.b(i32 %x, i32 %y) unnamed_addr {
entry:
  %d = sub i32 %y, %x
  %more = icmp sgt i32 %x, 4
  br i1 %more, label %high, label %join
join:
  %r = phi i32 [ %q, %high ], [ %d, %entry ]
  ret i32 %r
high:
  %q = sdiv i32 %y, %x
  br label %join
}

; The division is data-congruent, but it also runs where the others do not.
; CHECK: define dso_local i32 @branches.hoisted(
define dso_local i32 @branches.hoisted(i32 %x, i32 %y) unnamed_addr {
entry:
  %q = sdiv i32 %y, %x
  %less = icmp slt i32 %x, 5
  br i1 %less, label %low, label %join
low:
  %d = sub i32 %y, %x
  br label %join
join:
  %r = phi i32 [ %d, %low ], [ %q, %entry ]
  ret i32 %r
}

; CHECK: define dso_local i32 @branches.opposite.phi(
define dso_local i32 @branches.opposite.phi(i32 %x, i32 %y) unnamed_addr {
entry:
  %q = sdiv i32 %y, %x
  %d = sub i32 %y, %x
  %less = icmp slt i32 %x, 5
  br i1 %less, label %low, label %join
low:
  br label %join
join:
  %r = phi i32 [ %d, %entry ], [ %q, %low ]
  ret i32 %r
}

; CHECK: define dso_local i32 @cases.a(
define dso_local i32 @cases.a(i32 %x) unnamed_addr {
  switch i32 %x, label %other [ i32 1, label %one  i32 2, label %two ]
one:
  ret i32 10
two:
  ret i32 20
other:
  ret i32 0
}

define dso_local i32 @cases.b(i32 %x) unnamed_addr {
  switch i32 %x, label %other [ i32 2, label %two  i32 1, label %one ]
other:
  ret i32 0
two:
  ret i32 20
one:
  ret i32 10
}

; CHECK: define dso_local i32 @cases.crossed(
define dso_local i32 @cases.crossed(i32 %x) unnamed_addr {
  switch i32 %x, label %other [ i32 2, label %one  i32 1, label %two ]
one:
  ret i32 10
two:
  ret i32 20
other:
  ret i32 0
}

; Two freezes of one value may differ.
; CHECK: define dso_local i32 @frozen.once(
define dso_local i32 @frozen.once(i32 %x) unnamed_addr {
  %a = freeze i32 %x
  %d = sub i32 %a, %a
  ret i32 %d
}

; CHECK: define dso_local i32 @frozen.twice(
define dso_local i32 @frozen.twice(i32 %x) unnamed_addr {
  %a = freeze i32 %x
  %b = freeze i32 %x
  %d = sub i32 %a, %b
  ret i32 %d
}

; CHECK: define dso_local i32 @irreducible.a(
define dso_local i32 @irreducible.a(i1 %c, i32 %n) unnamed_addr {
entry:
  br i1 %c, label %left, label %right
left:
  %l = phi i32 [ %n, %entry ], [ %r1, %right ]
  %l1 = add i32 %l, 3
  %done = icmp ugt i32 %l1, 100
  br i1 %done, label %exit, label %right
right:
  %r = phi i32 [ 1, %entry ], [ %l1, %left ]
  %r1 = shl i32 %r, 1
  br label %left
exit:
  ret i32 %l1
}

define dso_local i32 @irreducible.b(i1 %c, i32 %n) unnamed_addr {
entry:
  br i1 %c, label %left, label %right
exit:
  ret i32 %l1
right:
  %r = phi i32 [ %l1, %left ], [ 1, %entry ]
  %r1 = shl i32 %r, 1
  br label %left
left:
  %l = phi i32 [ %n, %entry ], [ %r1, %right ]
  %l1 = add i32 3, %l
  %done = icmp ugt i32 %l1, 100
  br i1 %done, label %exit, label %right
}

; CHECK: define dso_local i32 @irreducible.other.entry(
define dso_local i32 @irreducible.other.entry(i1 %c, i32 %n) unnamed_addr {
entry:
  br i1 %c, label %right, label %left
left:
  %l = phi i32 [ %n, %entry ], [ %r1, %right ]
  %l1 = add i32 %l, 3
  %done = icmp ugt i32 %l1, 100
  br i1 %done, label %exit, label %right
right:
  %r = phi i32 [ 1, %entry ], [ %l1, %left ]
  %r1 = shl i32 %r, 1
  br label %left
exit:
  ret i32 %l1
}
