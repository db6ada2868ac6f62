; RUN: %opt -passes=congruent-gvn -S %s 2>&1 | FileCheck %s
; Translating a term along an edge visits each shared operand once.
; CHECK: ret i32 %x6

declare void @use(i32)
declare i1 @more()
declare i32 @pers(...)
declare i32 @g(i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32, i32) memory(none) nounwind willreturn
define i32 @f(i1 %c, i32 %a, i32 %b){
e: br i1 %c, label %l, label %j
l: br label %j
j:
%x0 = phi i32 [%a,%e],[%b,%l]
%x1 = call i32 @g(i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0, i32 %x0)
%x2 = call i32 @g(i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1, i32 %x1)
%x3 = call i32 @g(i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2, i32 %x2)
%x4 = call i32 @g(i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3, i32 %x3)
%x5 = call i32 @g(i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4, i32 %x4)
%x6 = call i32 @g(i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5, i32 %x5)
ret i32 %x6}
