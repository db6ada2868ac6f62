; In IR every flag, attribute and piece of metadata counts, and names and order do not.
; DEFINE: %{edit} =
; DEFINE: %{differs} = sed '/^;/!%{edit}' %s > %t.ll && not %root/scripts/congruent-diff %s %t.ll | FileCheck %s
; CHECK: may differ  f{{$}}

; RUN: sed 's/%%pair/%%couple/g; s/%%sum/%%total/g; s/@.text/@.str.7/g' %s | llvm-as -o %t.bc
; RUN: %root/scripts/congruent-diff %s %t.bc

; RUN: sed '/^;/!s/add nsw/add/' %s > %t.ll && not %root/scripts/congruent-diff %s %t.ll | FileCheck %s --check-prefix=WHERE
; WHERE:      first causes
; WHERE-NEXT: - {{.*}}ir.ll:[[#LINE:]]: %sum = add nsw i32 %v, 1
; WHERE-NEXT: + {{.*}}.ll:[[#LINE]]: %sum = add i32 %v, 1

; REDEFINE: %{edit} = s/inbounds //
; RUN: %{differs}
; REDEFINE: %{edit} = s/, align 4/, align 2/
; RUN: %{differs}
; REDEFINE: %{edit} = s/i32 10}/i32 11}/
; RUN: %{differs}
; REDEFINE: %{edit} = s/phi nnan/phi/
; RUN: %{differs}
; REDEFINE: %{edit} = s/ptr nonnull/ptr/
; RUN: %{differs}
; REDEFINE: %{edit} = s/ nounwind//
; RUN: %{differs}
; REDEFINE: %{edit} = s/c"ab"/c"ac"/
; RUN: %{differs}
; REDEFINE: %{edit} = s/{ i8, i32 }/{ i64, i32 }/
; RUN: %{differs}
; REDEFINE: %{edit} = s/seq_cst/acquire/
; RUN: %{differs}
; REDEFINE: %{edit} = s/, !noalias !1//
; RUN: %{differs}
; REDEFINE: %{edit} = s/"nop"/"ud2"/
; RUN: %{differs}
; REDEFINE: %{edit} = s/^declare void @g(ptr)/& cold/
; RUN: %{differs}

%pair = type { i8, i32 }
@.text = private unnamed_addr constant [2 x i8] c"ab"
declare void @g(ptr)

define float @f(ptr %p, float %x) nounwind {
entry:
  %q = getelementptr inbounds %pair, ptr %p, i64 0, i32 1
  %v = load i32, ptr %q, align 4, !range !0, !noalias !1
  switch i32 %v, label %join [
    i32 1, label %then
  ]
then:
  %sum = add nsw i32 %v, 1
  %old = atomicrmw add ptr %p, i32 %sum seq_cst
  call void @g(ptr nonnull @.text)
  call void asm sideeffect "nop", ""()
  br label %join
join:
  %r = phi nnan float [ %x, %entry ], [ 1.0, %then ]
  ret float %r
}

!0 = !{i32 0, i32 10}
!1 = !{!2}
!2 = distinct !{!2, !3, !"f: scope"}
!3 = distinct !{!3}
