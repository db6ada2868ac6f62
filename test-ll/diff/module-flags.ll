; A module flag counts, unless it is known to have no bearing on behaviour. Their order does not.
; RUN: sed '/^!/s/size", i32 4/size", i32 2/' %s > %t.ll && not %root/scripts/congruent-diff %s %t.ll | FileCheck %s
; CHECK: may differ  f{{$}}
; RUN: sed '/^!/s/Version", i32 5/Version", i32 4/; /^!/s/!0, !1/!1, !0/' %s > %t.ll
; RUN: %root/scripts/congruent-diff %s %t.ll

declare i64 @wcslen(ptr)

define i64 @f(ptr %text) {
  %length = call i64 @wcslen(ptr %text)
  ret i64 %length
}

!llvm.module.flags = !{!0, !1, !2}
!0 = !{i32 1, !"wchar_size", i32 4}
!1 = !{i32 8, !"PIC Level", i32 2}
!2 = !{i32 7, !"Dwarf Version", i32 5}
