; The names of comdats, registers and symbols count, byte for byte. Those of alias scopes do not.
; DEFINE: %{edit} =
; DEFINE: %{diff} = sed '/^;/!%{edit}' %s > %t.ll && not %root/scripts/congruent-diff %s %t.ll | FileCheck %s

; RUN: sed 's/"scope"/"other"/; s/inline/renamed/' %s > %t.ll && %root/scripts/congruent-diff %s %t.ll

; REDEFINE: %{edit} = s/comdat(.one)/comdat($two)/
; RUN: %{diff} --check-prefix=COMDAT
; COMDAT: may differ {{.*}}member

; REDEFINE: %{edit} = s/rsp/rbp/
; RUN: %{diff} --check-prefix=REGISTER
; REGISTER: may differ  register

; REDEFINE: %{edit} = s/FF"/FE"/
; RUN: %{diff} --check-prefix=BYTES
; BYTES: removed {{.*}}f\FF
; BYTES: added {{.*}}f\FE

$one = comdat any
$two = comdat any
$inline = comdat any
@member = linkonce_odr global i32 0, comdat($one)

define linkonce_odr i32 @inline(ptr %p) comdat {
  call void @llvm.experimental.noalias.scope.decl(metadata !1)
  %v = load i32, ptr %p, !alias.scope !1
  ret i32 %v
}

define i64 @register() {
  %r = call i64 @llvm.read_register.i64(metadata !0)
  ret i64 %r
}

define i32 @"f\FF"() {
  ret i32 1
}

!0 = distinct !{!"rsp"}
!1 = !{!2}
!2 = distinct !{!2, !3, !"scope"}
!3 = distinct !{!3}
