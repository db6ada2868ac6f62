"""Prints a function that loads from each of N pointers, six times over."""

import sys

count: int = int(sys.argv[1])
print("declare void @use(i32) memory(none)")
print(f"define i32 @far_loads(i32 %a, {', '.join(f'ptr %p{n}' for n in range(count))}) {{")
print("  %product = mul i32 %a, %a\n  %repeated = mul i32 %a, %a")
for name in ["first", *(f"again{lap}." for lap in range(5))]:
    for n in range(count):
        print(f"  %{name}{n} = load i32, ptr %p{n}\n  call void @use(i32 %{name}{n})")
print("  ret i32 %repeated\n}")
