; A store stays if the earlier store of its value promises, by !captures, that nothing writes through the pointer.
; RUN: %opt -passes='congruent-gvn,gvn' %s | sh -c 'lli; test $? = 2'
@slot = global ptr null
define void @poke() noinline {
  %p = load volatile ptr, ptr @slot
  store volatile i32 2, ptr %p
  ret void
}
define i32 @main() {
  %a = alloca i32
  store i32 1, ptr %a
  store ptr %a, ptr @slot, !captures !0
  store ptr %a, ptr @slot
  call void @poke()
  %v = load i32, ptr %a
  ret i32 %v
}
!0 = !{!"address", !"read_provenance"}
