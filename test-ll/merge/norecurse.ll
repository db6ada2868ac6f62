; Merging twins that make calls can put other functions, and the thunks, on a cycle. Merging leaves cannot.
; RUN: split-file %s %t
; RUN: %opt -passes=congruent-merge -S %t/cycle.ll | FileCheck %s --check-prefix=CYCLE
; RUN: %opt -passes=congruent-merge -S %t/leaves.ll | FileCheck %s --check-prefix=LEAVES

; CYCLE: define dso_local i32 @a(ptr %next, i32 %x) {
; CYCLE: define dso_local void @leaf() [[LEAF:#[0-9]+]]
; CYCLE: define dso_local void @between() {
; CYCLE-NEXT: call i32 @a(
; CYCLE: declare void @elsewhere(){{$}}
; CYCLE: define dso_local i32 @b(ptr %next, i32 %x) [[THUNK:#[0-9]+]]
; CYCLE-DAG: attributes [[LEAF]] = { norecurse }
; CYCLE-DAG: attributes [[THUNK]] = { optsize }

; LEAVES: define dso_local i32 @caller() #0
; LEAVES-NEXT: call i32 @a(
; LEAVES: attributes #0 = { norecurse }

;--- cycle.ll
@g = internal global i32 0
define dso_local i32 @a(ptr %next, i32 %x) norecurse {
  store i32 %x, ptr @g
  call void %next()
  %r = load i32, ptr @g
  ret i32 %r
}
define dso_local i32 @b(ptr %next, i32 %x) norecurse {
  store i32 %x, ptr @g
  call void %next()
  %r = load i32, ptr @g
  ret i32 %r
}
define dso_local void @leaf() norecurse {
  ret void
}
define dso_local void @between() norecurse {
  call i32 @b(ptr @leaf, i32 2)
  ret void
}
declare void @elsewhere() norecurse

;--- leaves.ll
define dso_local i32 @a(i32 %x) norecurse {
  %r = mul i32 %x, 3
  ret i32 %r
}
define internal i32 @b(i32 %x) norecurse {
  %r = mul i32 %x, 3
  ret i32 %r
}
define dso_local i32 @caller() norecurse {
  %r = call i32 @b(i32 2)
  ret i32 %r
}
