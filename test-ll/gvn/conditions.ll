; What branches, switches and assumptions say, and where they say it.
; RUN: %opt -passes=congruent-gvn -pass-remarks=congruent-gvn -S %s 2>%t | FileCheck %s
; RUN: FileCheck %s --check-prefix=RULE <%t

; CHECK-LABEL: @computed_before_the_test(
; CHECK: equal:
; CHECK-NEXT: @same(i32 %x, i32 %x)
; CHECK: done:
; CHECK-NEXT: @same(i32 %x, i32 %y)
; RULE: replaced an operand of an unnamed call by call %x [branch:
define void @computed_before_the_test(i32 %a, i32 %b) {
entry:
  %x = call i32 @pure(i32 %a)
  %y = call i32 @pure(i32 %b)
  %differ = icmp ne i32 %a, %b
  br i1 %differ, label %done, label %equal
equal:
  call void (...) @same(i32 %x, i32 %y)
  br label %done
done:
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @conjunction(
; CHECK: yes:
; CHECK-NEXT: @same(i32 3, i1 true)
; CHECK: no:
; CHECK-NEXT: @same(i32 %a, i1 %c)
define void @conjunction(i32 %a, i1 %c) {
entry:
  %three = icmp eq i32 %a, 3
  %both = select i1 %c, i1 %three, i1 false
  br i1 %both, label %yes, label %no
yes:
  call void (...) @same(i32 %a, i1 %c)
  ret void
no:
  call void (...) @same(i32 %a, i1 %c)
  ret void
}

; CHECK-LABEL: @cases(
; CHECK: single:
; CHECK-NEXT: ret i32 1
; CHECK: shared:
; CHECK-NEXT: ret i32 %s
; CHECK: default:
; CHECK-NEXT: ret i32 %s
define i32 @cases(i32 %s) {
entry:
  switch i32 %s, label %default [ i32 1, label %single
                                  i32 2, label %shared
                                  i32 3, label %shared ]
single:
  ret i32 %s
shared:
  ret i32 %s
default:
  ret i32 %s
}

; CHECK-LABEL: @assumption(
; CHECK: call void @leave(i32 %a)
; CHECK: ret i32 7
define i32 @assumption(i32 %a) {
  %seven = icmp eq i32 %a, 7
  call void @leave(i32 %a)
  call void @llvm.assume(i1 %seven)
  ret i32 %a
}

; Both edges into the join know %a, and only one knows %b.
; CHECK-LABEL: @known_on_every_edge(
; CHECK: @same(i32 7, i32 %b)
define void @known_on_every_edge(i1 %c, i32 %a, i32 %b) {
entry:
  %a7 = icmp eq i32 %a, 7
  %b7 = icmp eq i32 %b, 7
  %both = and i1 %a7, %b7
  br i1 %c, label %left, label %right
left:
  br i1 %both, label %join, label %done
right:
  br i1 %a7, label %join, label %done
join:
  call void (...) @same(i32 %a, i32 %b)
  br label %done
done:
  ret void
}

; Zero has two signs, and equal pointers may point into different objects.
; CHECK-LABEL: @equal_but_not_the_same(
; CHECK: @same(double 2.000000e+00, double %y, ptr %p, ptr %q, ptr %r)
define void @equal_but_not_the_same(double %x, double %y, ptr %p, ptr %q, ptr %r) {
  %two = fcmp oeq double %x, 2.0
  %zero = fcmp oeq double %y, 0.0
  %null = icmp eq ptr %p, null
  %equal = icmp eq ptr %q, %r
  call void @llvm.assume(i1 %two)
  call void @llvm.assume(i1 %zero)
  call void @llvm.assume(i1 %null)
  call void @llvm.assume(i1 %equal)
  call void (...) @same(double %x, double %y, ptr %p, ptr %q, ptr %r)
  ret void
}

; CHECK-LABEL: @implied(
; CHECK: @same(i1 true, i1 false, i1 %tighter, i1 %unsigned)
; RULE: replaced icmp %looser by true [implied:
define void @implied(i32 %a) {
entry:
  %small = icmp slt i32 %a, 10
  br i1 %small, label %then, label %done
then:
  %looser = icmp slt i32 %a, 20
  %outside = icmp eq i32 %a, 10
  %tighter = icmp slt i32 %a, 9
  %unsigned = icmp ult i32 %a, 20
  call void (...) @same(i1 %looser, i1 %outside, i1 %tighter, i1 %unsigned)
  br label %done
done:
  ret void
}

; If %a is not less than %b, it may be NaN.
; CHECK-LABEL: @implied_of_floats(
; CHECK: @same(i1 true, i1 %ordered)
define void @implied_of_floats(float %a, float %b) {
entry:
  %less = fcmp olt float %a, %b
  br i1 %less, label %done, label %else
else:
  %unordered = fcmp uge float %a, %b
  %ordered = fcmp oge float %a, %b
  call void (...) @same(i1 %unordered, i1 %ordered)
  br label %done
done:
  ret void
}

; The second test of %c is decided, and the one after the join is not.
; CHECK-LABEL: @dead_edge(
; CHECK: again:
; CHECK-NEXT: br label %join
; CHECK-NOT: dead:
; CHECK: %x = phi i32 [ 1, %entry ], [ 2, %again ]{{$}}
; CHECK-NEXT: br i1 %c, label %yes, label %no
; RULE: folded an unnamed br [dead-edge:
define i32 @dead_edge(i1 %c) {
entry:
  br i1 %c, label %again, label %join
again:
  br i1 %c, label %join, label %dead
dead:
  call void @effect()
  br label %join
join:
  %x = phi i32 [ 1, %entry ], [ 2, %again ], [ 3, %dead ]
  br i1 %c, label %yes, label %no
yes:
  ret i32 %x
no:
  ret i32 0
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare void @effect() memory(inaccessiblemem: readwrite) nounwind willreturn
declare i32 @pure(i32) memory(none) nounwind willreturn
declare void @leave(i32)
