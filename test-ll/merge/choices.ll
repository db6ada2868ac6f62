; What has a choice of results is not the same when it runs twice. What has none is.
; RUN: %opt -passes=congruent-merge -pass-remarks=congruent -disable-output %s 2>&1 \
; RUN:   | FileCheck %s --implicit-check-not=merged
; CHECK-DAG: merged @exact.once into @exact.twice
; CHECK-DAG: merged @loose.again into @loose.once

define internal { float, float } @loose.twice(float %x) {
  %a = fneg nsz float %x
  %b = fneg nsz float %x
  %p = insertvalue { float, float } poison, float %a, 0
  %q = insertvalue { float, float } %p, float %b, 1
  ret { float, float } %q
}

define internal { float, float } @loose.once(float %x) {
  %a = fneg nsz float %x
  %p = insertvalue { float, float } poison, float %a, 0
  %q = insertvalue { float, float } %p, float %a, 1
  ret { float, float } %q
}

define internal { double, double } @nan.twice(float %x) {
  %a = fpext float %x to double
  %b = fpext float %x to double
  %p = insertvalue { double, double } poison, double %a, 0
  %q = insertvalue { double, double } %p, double %b, 1
  ret { double, double } %q
}

define internal { double, double } @nan.once(float %x) {
  %a = fpext float %x to double
  %p = insertvalue { double, double } poison, double %a, 0
  %q = insertvalue { double, double } %p, double %a, 1
  ret { double, double } %q
}

define internal { float, float } @exact.twice(float %x) {
  %a = fneg float %x
  %b = fneg float %x
  %p = insertvalue { float, float } poison, float %a, 0
  %q = insertvalue { float, float } %p, float %b, 1
  ret { float, float } %q
}

define internal { float, float } @exact.once(float %x) {
  %a = fneg float %x
  %p = insertvalue { float, float } poison, float %a, 0
  %q = insertvalue { float, float } %p, float %a, 1
  ret { float, float } %q
}

define internal { float, float } @loose.again(float %x) {
  %a = fneg nsz float %x
  %p = insertvalue { float, float } poison, float %a, 0
  %q = insertvalue { float, float } %p, float %a, 1
  ret { float, float } %q
}

declare i32 @pick(i32) nounwind willreturn memory(none)

define internal i32 @call.first(i32 %x) {
  %a = call i32 @pick(i32 %x)
  %b = call i32 @pick(i32 %x)
  %r = sub i32 %a, %b
  ret i32 %r
}

define internal i32 @call.second(i32 %x) {
  %a = call i32 @pick(i32 %x)
  %b = call i32 @pick(i32 %x)
  %r = sub i32 %a, %a
  ret i32 %r
}
