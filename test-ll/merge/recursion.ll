; Recursive functions are assumed to be twins, until something tells them apart.
; RUN: %opt -passes=congruent-merge -S %s | FileCheck %s --implicit-check-not=define

@one = global i32 0
@two = global i32 0
declare void @keep(ptr)

; CHECK: define internal i32 @a.even(
define internal i32 @a.even(i32 %n) unnamed_addr {
  %zero = icmp eq i32 %n, 0
  br i1 %zero, label %base, label %step
base:
  ret i32 1
step:
  %less = sub i32 %n, 1
  %r = call i32 @a.odd(i32 %less)
  ret i32 %r
}

; CHECK: define internal i32 @a.odd(
define internal i32 @a.odd(i32 %n) unnamed_addr {
  %zero = icmp eq i32 %n, 0
  br i1 %zero, label %base, label %step
base:
  ret i32 0
step:
  %less = sub i32 %n, 1
  %r = call i32 @a.even(i32 %less)
  ret i32 %r
}

define internal i32 @b.even(i32 %n) unnamed_addr {
  %zero = icmp eq i32 %n, 0
  br i1 %zero, label %base, label %step
base:
  ret i32 1
step:
  %less = sub i32 %n, 1
  %r = call i32 @b.odd(i32 %less)
  ret i32 %r
}

define internal i32 @b.odd(i32 %n) unnamed_addr {
  %zero = icmp eq i32 %n, 0
  br i1 %zero, label %base, label %step
base:
  ret i32 0
step:
  %less = sub i32 %n, 1
  %r = call i32 @b.even(i32 %less)
  ret i32 %r
}

; The partner yields another value.
; CHECK: define internal i32 @c.even(
define internal i32 @c.even(i32 %n) unnamed_addr {
  %zero = icmp eq i32 %n, 0
  br i1 %zero, label %base, label %step
base:
  ret i32 1
step:
  %less = sub i32 %n, 1
  %r = call i32 @c.odd(i32 %less)
  ret i32 %r
}

; CHECK: define internal i32 @c.odd(
define internal i32 @c.odd(i32 %n) unnamed_addr {
  %zero = icmp eq i32 %n, 0
  br i1 %zero, label %base, label %step
base:
  ret i32 2
step:
  %less = sub i32 %n, 1
  %r = call i32 @c.even(i32 %less)
  ret i32 %r
}

; The partner yields the same value, but only the second pass sees what else it does.
; CHECK: define internal i32 @d.even(
define internal i32 @d.even(i32 %n) unnamed_addr {
  %zero = icmp eq i32 %n, 0
  br i1 %zero, label %base, label %step
base:
  ret i32 1
step:
  %less = sub i32 %n, 1
  %r = call i32 @d.odd(i32 %less)
  ret i32 %r
}

; CHECK: define internal i32 @d.odd(
define internal i32 @d.odd(i32 %n) unnamed_addr {
  %unused = load i32, ptr @one
  %zero = icmp eq i32 %n, 0
  br i1 %zero, label %base, label %step
base:
  ret i32 0
step:
  %less = sub i32 %n, 1
  %r = call i32 @d.even(i32 %less)
  ret i32 %r
}

; Globals match only themselves.
; CHECK: define internal i32 @e.even(
define internal i32 @e.even(i32 %n) unnamed_addr {
  %zero = icmp eq i32 %n, 0
  br i1 %zero, label %base, label %step
base:
  ret i32 1
step:
  %less = sub i32 %n, 1
  %r = call i32 @e.odd(i32 %less)
  ret i32 %r
}

; CHECK: define internal i32 @e.odd(
define internal i32 @e.odd(i32 %n) unnamed_addr {
  %unused = load i32, ptr @two
  %zero = icmp eq i32 %n, 0
  br i1 %zero, label %base, label %step
base:
  ret i32 0
step:
  %less = sub i32 %n, 1
  %r = call i32 @e.even(i32 %less)
  ret i32 %r
}

; A reference to itself matches only as a callee.
; CHECK: define dso_local void @passes.a(
define dso_local void @passes.a() unnamed_addr {
  call void @keep(ptr @passes.a)
  ret void
}

; CHECK: define dso_local void @passes.b(
define dso_local void @passes.b() unnamed_addr {
  call void @keep(ptr @passes.b)
  ret void
}

; These match once the functions that they pass have one address.
; CHECK: define dso_local void @passes.even.a(
define dso_local void @passes.even.a() unnamed_addr {
  call void @keep(ptr @a.even)
  ret void
}

define dso_local void @passes.even.b() unnamed_addr {
  call void @keep(ptr @b.even)
  ret void
}
