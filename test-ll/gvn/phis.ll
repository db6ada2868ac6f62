; Phis at plain joins: equal inputs, undefined inputs, phis of operations, and gates.
; RUN: %opt -passes=congruent-gvn -pass-remarks=congruent-gvn -S %s 2>%t | FileCheck %s
; RUN: FileCheck %s --check-prefix=RULE <%t

; CHECK-LABEL: @same_inputs(
; CHECK: @same(i32 %a, i32 %mixed)
; RULE: replaced phi %copy by %a [phi-same-inputs:
define void @same_inputs(i1 %c, i32 %a, i32 %b) {
entry:
  br i1 %c, label %then, label %join
then:
  br label %join
join:
  %copy = phi i32 [ %a, %then ], [ %a, %entry ]
  %mixed = phi i32 [ %a, %then ], [ %b, %entry ]
  call void (...) @same(i32 %copy, i32 %mixed)
  ret void
}

; CHECK-LABEL: @inputs_by_predecessor(
; CHECK: @same(i32 %x, i32 %x, i32 %crossed)
define void @inputs_by_predecessor(i1 %c, i32 %a, i32 %b) {
entry:
  br i1 %c, label %then, label %join
then:
  br label %join
join:
  %x = phi i32 [ %a, %then ], [ %b, %entry ]
  %y = phi i32 [ %b, %entry ], [ %a, %then ]
  %crossed = phi i32 [ %a, %entry ], [ %b, %then ]
  call void (...) @same(i32 %x, i32 %y, i32 %crossed)
  ret void
}

; Anything may stand for poison, but poison may not stand for undef. The other input must dominate.
; CHECK-LABEL: @undefined_inputs(
; CHECK: @same(i32 %any, i32 %defined, i32 %may.be.poison, i32 %from.arm)
; RULE: replaced phi %or.poison by %any [phi-undefined:
; RULE-NEXT: replaced phi %or.undef by %defined [phi-undefined:
define void @undefined_inputs(i1 %c, i32 %any, i32 noundef %defined) {
entry:
  br i1 %c, label %then, label %join
then:
  %n = call i32 @next()
  br label %join
join:
  %or.poison = phi i32 [ %any, %then ], [ poison, %entry ]
  %or.undef = phi i32 [ %defined, %then ], [ undef, %entry ]
  %may.be.poison = phi i32 [ %any, %then ], [ undef, %entry ]
  %from.arm = phi i32 [ %n, %then ], [ poison, %entry ]
  call void (...) @same(i32 %or.poison, i32 %or.undef, i32 %may.be.poison, i32 %from.arm)
  ret void
}

; CHECK-LABEL: @phi_of_operations(
; CHECK: @same(i32 %x, i32 %x)
; RULE: replaced mul %y by phi %x [phi-of-operations:
define void @phi_of_operations(i1 %c, i32 %a) {
entry:
  br i1 %c, label %then, label %join
then:
  %product = mul i32 %a, 12
  br label %join
join:
  %v = phi i32 [ %a, %then ], [ 4, %entry ]
  %x = phi i32 [ %product, %then ], [ 48, %entry ]
  %y = mul i32 %v, 12
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @phi_of_different_operations(
; CHECK: @same(i32 %x, i32 %y)
define void @phi_of_different_operations(i1 %c, i32 %a, i32 %b, i32 %k) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = sub i32 %a, %k
  br label %join
right:
  %r = sub i32 %k, %b
  br label %join
join:
  %v = phi i32 [ %a, %left ], [ %b, %right ]
  %x = phi i32 [ %l, %left ], [ %r, %right ]
  %y = sub i32 %v, %k
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @gates(
; CHECK: @same(i32 %x, i32 %x, i32 %x, i32 %opposite)
; RULE: replaced phi %y by phi %x [gate:
; RULE-NEXT: replaced select %chosen by phi %x [gate:
define void @gates(i32 %u, i32 %v, i32 %a, i32 %b) {
entry:
  %less = icmp slt i32 %u, %v
  br i1 %less, label %then1, label %join1
then1:
  br label %join1
join1:
  %x = phi i32 [ %a, %then1 ], [ %b, %entry ]
  %not.less = icmp sge i32 %u, %v
  br i1 %not.less, label %then2, label %join2
then2:
  br label %join2
join2:
  %y = phi i32 [ %b, %then2 ], [ %a, %join1 ]
  %opposite = phi i32 [ %a, %then2 ], [ %b, %join1 ]
  %chosen = select i1 %less, i32 %a, i32 %b
  call void (...) @same(i32 %x, i32 %y, i32 %chosen, i32 %opposite)
  ret void
}

; CHECK-LABEL: @gates_of_switches(
; CHECK: @same(i32 %x, i32 %x, i32 %other)
define void @gates_of_switches(i8 %s, i32 %a, i32 %b) {
entry:
  switch i8 %s, label %join1 [ i8 1, label %one1
                               i8 2, label %two1 ]
one1:
  br label %join1
two1:
  br label %join1
join1:
  %x = phi i32 [ %a, %one1 ], [ %b, %two1 ], [ 0, %entry ]
  switch i8 %s, label %join2 [ i8 2, label %two2
                               i8 1, label %one2 ]
one2:
  br label %join2
two2:
  br label %join2
join2:
  %y = phi i32 [ %a, %one2 ], [ %b, %two2 ], [ 0, %join1 ]
  %other = phi i32 [ %b, %one2 ], [ %a, %two2 ], [ 0, %join1 ]
  call void (...) @same(i32 %x, i32 %y, i32 %other)
  ret void
}

; The first branch alone does not decide the way into the join.
; CHECK-LABEL: @no_gate(
; CHECK: @same(i32 %x, i32 %y)
define void @no_gate(i1 %c, i1 %d, i32 %a, i32 %b) {
entry:
  %x = select i1 %c, i32 %a, i32 %b
  br i1 %c, label %then, label %else
then:
  br i1 %d, label %join, label %else
else:
  br label %join
join:
  %y = phi i32 [ %a, %then ], [ %b, %else ]
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i32 @next() memory(inaccessiblemem: readwrite) nounwind willreturn
