// A result may depend on more than operands: on what assembly names, on its place, or on their order.
// RUN: sed '1i #define NEW' %s > %t.c
// RUN: not %root/scripts/congruent-diff %s %t.c | FileCheck %s

#ifdef NEW
#define EDIT(old, new) new
#else
#define EDIT(old, new) old
#endif

__attribute__((used)) static int edited = EDIT(1, 2), kept = 1, EDIT(before, after) = 3;

// CHECK-DAG: may differ  names_edited{{$}}
// CHECK-DAG: may differ  names_renamed{{$}}
// CHECK-DAG: unchanged   names_kept{{$}}
void names_edited(void) { __asm__(".long edited"); }
void names_renamed(void) { __asm__(".long before"); }
void names_kept(void) { __asm__(".long kept"); }

char a[10], b[20];
#define SIZE(p) __builtin_object_size(p, 0)

// CHECK-DAG: may differ  size_at_join{{$}}
// CHECK-DAG: unchanged   size_of_temporary{{$}}
long size_at_join(int c) { char *p; if (c) { p = a; EDIT(, return SIZE(p);) } else p = b; return SIZE(p); }
long size_of_temporary(char *p) { EDIT(return SIZE(p), char *q = p; return SIZE(q)); }

// CHECK-DAG: may differ  least{{$}}
// CHECK-DAG: unchanged   fused{{$}}
double least(double x, double y) { return EDIT(__builtin_fmin(x, y), __builtin_fmin(y, x)); }
double fused(double x, double y) { return EDIT(x * y, y * x) + 1; }
