; RUN: %opt -passes=congruent-gvn -S %s 2>&1 | FileCheck %s
; Another thread may write @data between the release and the acquire, so the second call stays.
; CHECK: %y = call i32 @peek

@data = global i32 0
@flag = global i32 0
declare i32 @peek(ptr) memory(argmem: read) nounwind willreturn
define i32 @f() {
entry:
  %x = call i32 @peek(ptr @data)
  store atomic i32 1, ptr @flag release, align 4
  br label %spin
spin:
  %v = load atomic i32, ptr @flag acquire, align 4
  %w = icmp eq i32 %v, 1
  br i1 %w, label %spin, label %out
out:
  %y = call i32 @peek(ptr @data)
  %d = sub i32 %y, %x
  ret i32 %d
}
