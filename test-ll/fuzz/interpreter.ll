; The fuzzer's interpreter refuses each wrong edit, and accepts each right one. `A => B` is an edit.
; RUN: sed -E 's/\{\{([^=]*)=>[^}]*\}\}/\1/g' %s > %t.before.ll
; RUN: sed -E 's/\{\{[^=]*=>([^}]*)\}\}/\1/g' %s > %t.after.ll
; RUN: env PYTHONPATH=%root:%root/scripts/lib %python %S/Inputs/compare.py %t.before.ll %t.after.ll | FileCheck %s

declare void @observe.i8(i8)

; CHECK: case_flag_added: return was 0x{{.*}} and is poison
define i8 @case_flag_added(i8 %a, i8 %b) {
  %r = add {{=> nsw}} i8 %a, %b
  ret i8 %r
}

; CHECK: case_flag_dropped: refined
define i8 @case_flag_dropped(i8 %a, i8 %b) {
  %r = add {{nsw =>}} i8 %a, %b
  ret i8 %r
}

; CHECK: case_inbounds_added: return was 0x{{.*}} and is poison
define ptr @case_inbounds_added(ptr %p, i32 %i) {
  %r = getelementptr {{=> inbounds}} i8, ptr %p, i32 %i
  ret ptr %r
}

; CHECK: case_nsz_added: return was 0x
define float @case_nsz_added(float %a, float %b) {
  %r = fmul {{=> nsz}} float %a, %b
  ret float %r
}

; CHECK: case_floats_commuted: refined
define float @case_floats_commuted(float %a, float %b) {
  %r = fadd float {{%a, %b => %b, %a}}
  ret float %r
}

; CHECK: case_freeze_dropped: return was some value and is poison
define i8 @case_freeze_dropped(i8 %wild) {
  %r = freeze i8 %wild
  ret i8 {{%r => %wild}}
}

; CHECK: case_undef_chosen: refined
define i8 @case_undef_chosen() {
  ret i8 {{undef => 7}}
}

; CHECK: case_division_added: new undefined behaviour: division by zero
define void @case_division_added(i8 %a, i8 %b) {
  %r = {{add => udiv}} i8 %a, %b
  ret void
}

; CHECK: case_aliasing_ignored: return was 0x2 and is 0x1
define i8 @case_aliasing_ignored(ptr %p, ptr %q) {
  store i8 1, ptr %p
  store i8 2, ptr %q
  %r = load i8, ptr %p
  ret i8 {{%r => 1}}
}

; CHECK: case_noalias_used: refined
define i8 @case_noalias_used(ptr noalias %p, ptr %q) {
  store i8 1, ptr %p
  store i8 2, ptr %q
  %r = load i8, ptr %p
  ret i8 {{%r => 1}}
}

; CHECK: case_store_lost: byte {{.*}} was 0x1 and is
define void @case_store_lost(ptr %p) {
  {{store i8 1, ptr %p =>}}
  ret void
}

; CHECK: case_effect_lost: observe.i8 of %a became return
define void @case_effect_lost(i8 %a) {
  {{call void @observe.i8(i8 %a) =>}}
  ret void
}

; CHECK: case_endless: new undefined behaviour: the run does not end
define void @case_endless() {
  br label %loop
loop:
  br i1 {{false => true}}, label %loop, label %exit
exit:
  ret void
}

; CHECK: case_arcp_added: return was 0x
define double @case_arcp_added(double %a) {
  %r = fdiv {{=> arcp}} double %a, 3.0
  ret double %r
}

; CHECK: case_loose_flags_dropped_under_a_branch: refined
define i8 @case_loose_flags_dropped_under_a_branch() {
  %q = fdiv {{arcp afn reassoc contract =>}} double 6.0, 3.0
  %two = fcmp oeq double %q, 2.0
  br i1 %two, label %yes, label %no
yes:
  ret i8 1
no:
  ret i8 0
}

; CHECK: case_tested_value_is_still_loose: return was 0x4000000000000000 and is 0x4000000000000001
define double @case_tested_value_is_still_loose() {
  %loose = fadd reassoc double 1.0, 1.0
  %positive = fcmp ogt double %loose, 0.0
  br i1 %positive, label %yes, label %no
yes:
  %strict = fadd double 1.0, 1.0
  ret double {{%strict => %loose}}
no:
  ret double 0.0
}

; CHECK: case_unknown_metadata_added: return was 0x{{.*}} and is poison
define i8 @case_unknown_metadata_added(ptr %p) {
  %r = load i8, ptr %p {{=>, !even !0}}
  ret i8 %r
}

; CHECK: case_invariant_load_added: new undefined behaviour: invariant memory changes
define i8 @case_invariant_load_added(ptr %p) {
  %r = load i8, ptr %p {{=>, !invariant.load !0}}
  store i8 7, ptr %p
  ret i8 %r
}

; CHECK: case_laundering_lost: new undefined behaviour: the memory of an invariant group changes
define void @case_laundering_lost(ptr %p) {
  store i8 1, ptr %p, !invariant.group !0
  %q = call ptr @llvm.launder.invariant.group(ptr %p)
  store i8 2, ptr {{%q => %p}}, !invariant.group !0
  ret void
}

; CHECK: case_scopes_used: refined
define i8 @case_scopes_used(ptr %p, ptr %q) {
  store i8 1, ptr %p, !alias.scope !1
  store i8 2, ptr %q, !noalias !1
  %r = load i8, ptr %p
  ret i8 {{%r => 1}}
}

; CHECK: case_separate_storage_used: refined
define i8 @case_separate_storage_used(ptr %p, ptr %q) {
  call void @llvm.assume(i1 true) [ "separate_storage"(ptr %p, ptr %q) ]
  store i8 1, ptr %p
  store i8 2, ptr %q
  %r = load i8, ptr %p
  ret i8 {{%r => 1}}
}

declare i32 @outside.status() memory(inaccessiblemem: read)
declare void @outside.anything()

; CHECK: case_volatile_ignored: return was 0x
define i32 @case_volatile_ignored(ptr %p) {
  %before = call i32 @outside.status()
  store volatile i8 1, ptr %p
  %after = call i32 @outside.status()
  ret i32 {{%after => %before}}
}

; CHECK: case_indirect_call_made_direct: refined
define i32 @case_indirect_call_made_direct(ptr %p) {
  store ptr @outside.status, ptr %p
  %callee = load ptr, ptr %p
  %r = call i32 {{%callee => @outside.status}}()
  ret i32 %r
}

; CHECK: case_unknown_writer_ignored: return was 0x{{.*}} and is 0x1
define i8 @case_unknown_writer_ignored(ptr %p) {
  store i8 1, ptr %p
  call void @outside.anything()
  %r = load i8, ptr %p
  ret i8 {{%r => 1}}
}

; CHECK: case_other_label: return was 0x1 and is 0x2
define i8 @case_other_label() {
  indirectbr ptr blockaddress(@case_other_label, {{%one => %two}}), [label %one, label %two]
one:
  ret i8 1
two:
  ret i8 2
}

; CHECK: case_odd_type: cannot interpret a type
define half @case_odd_type(half %a) {
  ret half %a
}

; CHECK: case_undefined_before: never ran
define i8 @case_undefined_before(i8 %a) {
  %r = udiv i8 %a, 0
  ret i8 {{1 => 2}}
}

!0 = !{}
!1 = !{!2}
!2 = !{!"scope", !3}
!3 = !{!"domain"}
