; A wrong pass finds no writer for a reading call because the store of the previous iteration seems to use another pointer.

define i32 @peek(ptr nocapture %p) nounwind willreturn memory(argmem: read) {
  %got = load i32, ptr %p
  ret i32 %got
}

define i32 @f(i32 %n) {
entry:
  %u = alloca i32
  %w = alloca i32
  store i32 5, ptr %u
  store i32 5, ptr %w
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %i.next, %loop ]
  %odd = trunc i32 %i to i1
  %from = select i1 %odd, ptr %u, ptr %w
  %to = select i1 %odd, ptr %w, ptr %u
  %v = call i32 @peek(ptr %from)
  %v.next = add i32 %v, 1
  store i32 %v.next, ptr %to
  %i.next = add i32 %i, 1
  %more = icmp ult i32 %i.next, %n
  br i1 %more, label %loop, label %done
done:
  ret i32 %v
}

@in0.0 = global i32 4

define i32 @main() {
  %a0.0 = load volatile i32, ptr @in0.0
  %r0 = call i32 @f(i32 %a0.0)
  %bad0 = icmp ne i32 %r0, 8
  %status = zext i1 %bad0 to i32
  ret i32 %status
}
