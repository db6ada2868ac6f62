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

; CHECK: case_freeze_dropped: return was undef and is poison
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

; CHECK: case_undefined_before: never ran
define i8 @case_undefined_before(i8 %a) {
  %r = udiv i8 %a, 0
  ret i8 {{1 => 2}}
}
