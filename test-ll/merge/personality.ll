; LLVM knows a personality by its name, so it stays. Its twins still merge with each other.
; RUN: %opt -passes=congruent-merge -S %s | FileCheck %s --implicit-check-not=define

; CHECK: define dso_local i32 @plain(
define dso_local i32 @plain(i32 %x) {
  %r = mul i32 %x, 3
  ret i32 %r
}

; CHECK: define internal i32 @__gxx_personality_v0(
define internal i32 @__gxx_personality_v0(i32 %x) unnamed_addr {
  %r = mul i32 %x, 3
  ret i32 %r
}

define internal i32 @other(i32 %x) unnamed_addr {
  %r = mul i32 %x, 3
  ret i32 %r
}

; CHECK: define dso_local ptr @user() personality ptr @__gxx_personality_v0
; CHECK-NEXT: ret ptr @plain
define dso_local ptr @user() personality ptr @__gxx_personality_v0 {
  ret ptr @other
}
