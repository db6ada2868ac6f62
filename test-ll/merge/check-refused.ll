; `check` adds no call where one may not stand: beside a convergence token, or after a `musttail` call in either twin.
; RUN: %opt -passes='congruent-merge<check>' -pass-remarks-missed=congruent -S %s 2>&1 \
; RUN:   | FileCheck %s --implicit-check-not=__congruent_check
; CHECK-DAG: @token.b behaves like @token.a, but they cannot both be run
; CHECK-DAG: @tail.b behaves like @tail.a, but they cannot both be run

define dso_local i32 @token.a(i32 %x) convergent {
  %token = call token @llvm.experimental.convergence.entry()
  %r = mul i32 %x, %x
  ret i32 %r
}
define dso_local i32 @token.b(i32 %x) convergent {
  %token = call token @llvm.experimental.convergence.entry()
  %r = mul i32 %x, %x
  ret i32 %r
}

define dso_local i32 @tail.a(i32 %x) {
  %r = add i32 %x, 7
  ret i32 %r
dead:
  %other = call i32 @pure(i32 %x)
  ret i32 %other
}
define dso_local i32 @tail.b(i32 %x) {
  %r = add i32 %x, 7
  ret i32 %r
dead:
  %other = musttail call i32 @pure(i32 %x)
  ret i32 %other
}

declare i32 @pure(i32) memory(none) nounwind willreturn
