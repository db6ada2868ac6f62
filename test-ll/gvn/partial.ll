; Values that are at hand on every edge into a join, or on all but one.
; RUN: %opt -passes=congruent-gvn -pass-remarks=congruent-gvn -S %s 2>%t | FileCheck %s --check-prefixes=CHECK,PRE
; RUN: FileCheck %s --check-prefix=RULE <%t
; RUN: %opt -passes='congruent-gvn<no-pre>' -S %s | FileCheck %s --check-prefixes=CHECK,NO-PRE

; CHECK-LABEL: @on_every_edge(
; CHECK: join:
; CHECK-DAG: %x = phi i32
; CHECK-DAG: %y = phi i32
; CHECK: @same(i32 %x, i32 %y)
; RULE: replaced mul %x by {{.*}} [every-edge:
; RULE: replaced load %y by {{.*}} [every-edge:
define void @on_every_edge(i1 %c, ptr %p, i32 %a, i32 %b) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = mul i32 %a, %b
  store i32 %a, ptr %p
  call void (...) @same(i32 %l)
  br label %join
right:
  %r = mul i32 %a, %b
  store i32 %b, ptr %p
  call void (...) @same(i32 %r)
  br label %join
join:
  %x = mul i32 %a, %b
  %y = load i32, ptr %p
  call void (...) @same(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @division(
; PRE: entry.join_crit_edge:
; PRE-NEXT: %y.pre = udiv i32 %a, %b
; CHECK: {{^}}join:
; PRE-NEXT: %y = phi i32
; NO-PRE-NEXT: %y = udiv i32 %a, %b
; RULE: replaced udiv %y by {{.*}} [partial:
define i32 @division(i1 %c, i32 %a, i32 %b) {
entry:
  br i1 %c, label %then, label %join
then:
  %x = udiv i32 %a, %b
  call void (...) @same(i32 %x)
  br label %join
join:
  %y = udiv i32 %a, %b
  ret i32 %y
}

; The address is computed on the edge too, from the phi's input.
; CHECK-LABEL: @load(
; PRE: else:
; PRE-NEXT: %at.pre = getelementptr i32, ptr %p, i64 %j
; PRE-NEXT: %y.pre = load i32, ptr %at.pre
; CHECK: {{^}}join:
; PRE-NOT: load
; NO-PRE: %y = load i32, ptr %at
; CHECK: ret i32 %y
define i32 @load(i1 %c, ptr %p, i64 %i, i64 %j) {
entry:
  br i1 %c, label %then, label %else
then:
  %pi = getelementptr i32, ptr %p, i64 %i
  store i32 1, ptr %pi
  br label %join
else:
  br label %join
join:
  %k = phi i64 [ %i, %then ], [ %j, %else ]
  %at = getelementptr i32, ptr %p, i64 %k
  %y = load i32, ptr %at
  ret i32 %y
}

; CHECK-LABEL: @load_before_a_loop(
; PRE: %sum.pre = load i32, ptr %p
; CHECK: {{^}}loop:
; PRE-NEXT: %sum = phi i32
; NO-PRE-NEXT: %sum = load i32, ptr %p
define void @load_before_a_loop(ptr %p) {
entry:
  br label %loop
loop:
  %sum = load i32, ptr %p
  %sum.next = add i32 %sum, 3
  store i32 %sum.next, ptr %p
  %go = call i1 @more()
  br i1 %go, label %loop, label %exit
exit:
  ret void
}

; CHECK-LABEL: @after_a_call_that_may_not_return(
; CHECK-NOT: .pre
; CHECK: call void @may_stop()
; CHECK-NEXT: %y = udiv i32 %a, %b
; CHECK-NEXT: %v = load i32, ptr %p
define void @after_a_call_that_may_not_return(i1 %c, ptr %p, i32 %a, i32 %b) {
entry:
  br i1 %c, label %then, label %join
then:
  %x = udiv i32 %a, %b
  store i32 %x, ptr %p
  br label %join
join:
  call void @may_stop()
  %y = udiv i32 %a, %b
  %v = load i32, ptr %p
  call void (...) @same(i32 %y, i32 %v)
  ret void
}

; CHECK-LABEL: @not_on_every_path_from_the_join(
; CHECK-NOT: .pre
; CHECK: read:
; CHECK-NEXT: %y = load i32, ptr %p
define i32 @not_on_every_path_from_the_join(i1 %c, i1 %d, ptr %p) {
entry:
  br i1 %c, label %then, label %join
then:
  store i32 1, ptr %p
  br label %join
join:
  br i1 %d, label %read, label %done
read:
  %y = load i32, ptr %p
  ret i32 %y
done:
  ret i32 0
}

; An edge into a landing pad has no room for an instruction.
; CHECK-LABEL: @exception_edge(
; CHECK-NOT: .pre
; CHECK: landingpad
; CHECK: %y = load i32, ptr %p
define i32 @exception_edge(ptr %p) personality ptr @personality {
entry:
  invoke void @may_stop() to label %second unwind label %pad
second:
  store i32 1, ptr %p
  invoke void @may_stop() to label %done unwind label %pad
done:
  ret i32 0
pad:
  %caught = landingpad { ptr, i32 } cleanup
  %y = load i32, ptr %p
  ret i32 %y
}

declare void @may_stop() memory(inaccessiblemem: readwrite)
declare i32 @personality(...)
declare void @same(...) memory(inaccessiblemem: readwrite) nounwind willreturn
declare i1 @more() memory(inaccessiblemem: readwrite) nounwind willreturn
