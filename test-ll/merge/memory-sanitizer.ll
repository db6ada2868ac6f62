; MemorySanitizer passes no shadow for a noundef value, so there the attribute is never dropped.
; RUN: %opt -passes=congruent-merge -pass-remarks=congruent-merge -disable-output %s 2>&1 \
; RUN:   | FileCheck %s --implicit-check-not=merged
; CHECK: merged @other_promise into @all

declare i32 @use(i32)

define dso_local noundef i32 @all(i32 noundef %x) sanitize_memory {
  %a = mul i32 %x, 3
  %b = call i32 @use(i32 noundef %a)
  ret i32 %b
}

define dso_local i32 @result(i32 noundef %x) sanitize_memory {
  %a = mul i32 %x, 3
  %b = call i32 @use(i32 noundef %a)
  ret i32 %b
}

define dso_local noundef i32 @parameter(i32 %x) sanitize_memory {
  %a = mul i32 %x, 3
  %b = call i32 @use(i32 noundef %a)
  ret i32 %b
}

define dso_local noundef i32 @argument(i32 noundef %x) sanitize_memory {
  %a = mul i32 %x, 3
  %b = call i32 @use(i32 %a)
  ret i32 %b
}

define dso_local noundef i32 @other_promise(i32 noundef range(i32 0, 9) %x) sanitize_memory {
  %a = mul i32 %x, 3
  %b = call i32 @use(i32 noundef %a)
  ret i32 %b
}
