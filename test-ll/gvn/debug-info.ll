; Variables follow their values, an inserted instruction claims no line, and the code is the same without them.
; RUN: %opt -passes=congruent-gvn -pass-remarks=congruent-gvn -S %s 2>%t.remarks | FileCheck %s
; RUN: FileCheck %s --check-prefix=REMARK <%t.remarks
; RUN: %opt -passes=congruent-gvn -S %s | opt -strip-debug -S -o %t.after
; RUN: opt -strip-debug -S %s | %opt -passes=congruent-gvn -S | opt -S -o %t.before
; RUN: diff %t.before %t.after

; CHECK-LABEL: @f(
; CHECK: %x = mul i32 %a, %b, !dbg [[LINE2:![0-9]+]]
; CHECK-NEXT: #dbg_value(i32 %x, [[PRODUCT:![0-9]+]],
; CHECK: %v.pre = load i32, ptr %p, align 4{{$}}
; CHECK: {{^}}join:
; CHECK-NEXT: %v = phi i32
; CHECK-NEXT: #dbg_value(i32 %v, [[CELL:![0-9]+]],
; CHECK-DAG: [[LINE2]] = !DILocation(line: 2,
; CHECK-DAG: [[PRODUCT]] = !DILocalVariable(name: "product"
; CHECK-DAG: [[CELL]] = !DILocalVariable(name: "cell"
; REMARK: f.c:3:0: replaced mul %y by mul %x
; REMARK: f.c:5:0: replaced load %v by
define i32 @f(i1 %c, ptr %p, i32 %a, i32 %b) !dbg !3 {
entry:
  %x = mul i32 %a, %b, !dbg !DILocation(line: 2, scope: !3)
  %y = mul i32 %a, %b, !dbg !DILocation(line: 3, scope: !3)
    #dbg_value(i32 %y, !5, !DIExpression(), !7)
  br i1 %c, label %then, label %join
then:
  store i32 %y, ptr %p, !dbg !DILocation(line: 4, scope: !3)
  br label %join
join:
  %v = load i32, ptr %p, !dbg !DILocation(line: 5, scope: !3)
    #dbg_value(i32 %v, !6, !DIExpression(), !7)
  %sum = add i32 %v, %x, !dbg !DILocation(line: 6, scope: !3)
  ret i32 %sum
}

!llvm.dbg.cu = !{!0}
!llvm.module.flags = !{!2}
!0 = distinct !DICompileUnit(language: DW_LANG_C11, file: !1, emissionKind: FullDebug)
!1 = !DIFile(filename: "f.c", directory: "")
!2 = !{i32 2, !"Debug Info Version", i32 3}
!3 = distinct !DISubprogram(name: "f", file: !1, line: 1, type: !DISubroutineType(types: !{}), spFlags: DISPFlagDefinition, unit: !0)
!4 = !DIBasicType(name: "int", size: 32, encoding: DW_ATE_signed)
!5 = !DILocalVariable(name: "product", scope: !3, type: !4)
!6 = !DILocalVariable(name: "cell", scope: !3, type: !4)
!7 = !DILocation(line: 1, scope: !3)
