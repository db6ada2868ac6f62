; A request to vectorise lets a sum be regrouped. So twins agree in every property of a loop that is not known to be
; a mere hint, and have it on the same loop.
; RUN: %opt -passes=congruent-merge -pass-remarks=congruent -disable-output %s 2>&1 \
; RUN:   | FileCheck %s --implicit-check-not=merged
; CHECK: merged @loose.twin into @loose,
; CHECK: merged @unrolled into @strict,

define dso_local float @loose(ptr %a, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %i1, %loop ]
  %s = phi float [ 0.0, %entry ], [ %s1, %loop ]
  %p = getelementptr inbounds float, ptr %a, i64 %i
  %v = load float, ptr %p
  %s1 = fadd float %s, %v
  %i1 = add nuw i64 %i, 1
  %more = icmp ult i64 %i1, %n
  br i1 %more, label %loop, label %end, !llvm.loop !0
end:
  ret float %s1
}

define dso_local float @loose.twin(ptr %a, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %i1, %loop ]
  %s = phi float [ 0.0, %entry ], [ %s1, %loop ]
  %p = getelementptr inbounds float, ptr %a, i64 %i
  %v = load float, ptr %p
  %s1 = fadd float %s, %v
  %i1 = add nuw i64 %i, 1
  %more = icmp ult i64 %i1, %n
  br i1 %more, label %loop, label %end, !llvm.loop !1
end:
  ret float %s1
}

define dso_local float @strict(ptr %a, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %i1, %loop ]
  %s = phi float [ 0.0, %entry ], [ %s1, %loop ]
  %p = getelementptr inbounds float, ptr %a, i64 %i
  %v = load float, ptr %p
  %s1 = fadd float %s, %v
  %i1 = add nuw i64 %i, 1
  %more = icmp ult i64 %i1, %n
  br i1 %more, label %loop, label %end
end:
  ret float %s1
}

define dso_local float @unrolled(ptr %a, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %i1, %loop ]
  %s = phi float [ 0.0, %entry ], [ %s1, %loop ]
  %p = getelementptr inbounds float, ptr %a, i64 %i
  %v = load float, ptr %p
  %s1 = fadd float %s, %v
  %i1 = add nuw i64 %i, 1
  %more = icmp ult i64 %i1, %n
  br i1 %more, label %loop, label %end, !llvm.loop !2
end:
  ret float %s1
}

define dso_local float @wide(ptr %a, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %i1, %loop ]
  %s = phi float [ 0.0, %entry ], [ %s1, %loop ]
  %p = getelementptr inbounds float, ptr %a, i64 %i
  %v = load float, ptr %p
  %s1 = fadd float %s, %v
  %i1 = add nuw i64 %i, 1
  %more = icmp ult i64 %i1, %n
  br i1 %more, label %loop, label %end, !llvm.loop !3
end:
  ret float %s1
}

define dso_local float @later(ptr %a, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %i1, %loop ]
  %s = phi float [ 0.0, %entry ], [ %s1, %loop ]
  %p = getelementptr inbounds float, ptr %a, i64 %i
  %v = load float, ptr %p
  %s1 = fadd float %s, %v
  %i1 = add nuw i64 %i, 1
  %more = icmp ult i64 %i1, %n
  br i1 %more, label %loop, label %end, !llvm.loop !4
end:
  ret float %s1
}

define dso_local float @unknown(ptr %a, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %i1, %loop ]
  %s = phi float [ 0.0, %entry ], [ %s1, %loop ]
  %p = getelementptr inbounds float, ptr %a, i64 %i
  %v = load float, ptr %p
  %s1 = fadd float %s, %v
  %i1 = add nuw i64 %i, 1
  %more = icmp ult i64 %i1, %n
  br i1 %more, label %loop, label %end, !llvm.loop !5
end:
  ret float %s1
}

define dso_local float @first.loop(float %x, i32 %n) mustprogress {
entry:
  br label %one
one:
  %i = phi i32 [ 0, %entry ], [ %i1, %one ]
  %s = phi float [ 0.0, %entry ], [ %s1, %one ]
  %s1 = fadd float %s, %x
  %i1 = add i32 %i, 1
  %c = icmp ult i32 %i1, %n
  br i1 %c, label %one, label %two, !llvm.loop !6
two:
  %j = phi i32 [ 0, %one ], [ %j1, %two ]
  %t = phi float [ 1.0, %one ], [ %t1, %two ]
  %t1 = fmul float %t, %x
  %j1 = add i32 %j, 1
  %d = icmp ult i32 %j1, %n
  br i1 %d, label %two, label %end
end:
  %r = fsub float %s1, %t1
  ret float %r
}

define dso_local float @second.loop(float %x, i32 %n) mustprogress {
entry:
  br label %one
one:
  %i = phi i32 [ 0, %entry ], [ %i1, %one ]
  %s = phi float [ 0.0, %entry ], [ %s1, %one ]
  %s1 = fadd float %s, %x
  %i1 = add i32 %i, 1
  %c = icmp ult i32 %i1, %n
  br i1 %c, label %one, label %two
two:
  %j = phi i32 [ 0, %one ], [ %j1, %two ]
  %t = phi float [ 1.0, %one ], [ %t1, %two ]
  %t1 = fmul float %t, %x
  %j1 = add i32 %j, 1
  %d = icmp ult i32 %j1, %n
  br i1 %d, label %two, label %end, !llvm.loop !7
end:
  %r = fsub float %s1, %t1
  ret float %r
}

!0 = distinct !{!0, !8}
!1 = distinct !{!1, !8}
!2 = distinct !{!2, !{!"llvm.loop.unroll.count", i32 4}}
!3 = distinct !{!3, !{!"llvm.loop.vectorize.width", i32 4}}
!4 = distinct !{!4, !{!"llvm.loop.unroll.followup_all", !8}}
!5 = distinct !{!5, !{!"a.property.of.tomorrow"}}
!6 = distinct !{!6, !8}
!7 = distinct !{!7, !8}
!8 = !{!"llvm.loop.vectorize.enable", i1 true}
