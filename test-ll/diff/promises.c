// Opening a helper or folding constants hides no new undefined behaviour.
// RUN: sed '1i #define NEW' %s > %t.c
// RUN: not %root/scripts/congruent-diff %s %t.c | FileCheck %s

#ifdef NEW
#define EDIT(old, new) new
#else
#define EDIT(old, new) old
#endif

static int restricted(int *restrict p, int *restrict q) { *p = 1; *q = 2; return *p; }
static int plain(int *p, int *q) { *p = 1; *q = 2; return *p; }
__attribute__((const)) static int constant(int *p) { return *p; }
__attribute__((nonnull)) static int never_null(int *p) { return p ? 1 : 2; }

// CHECK-DAG: may differ  gains_restrict{{$}}
// CHECK-DAG: may differ  gains_const{{$}}
// CHECK-DAG: may differ  gains_nonnull{{$}}
// CHECK-DAG: unchanged   gains_nothing{{$}}
int gains_restrict(int *p, int *q) { return EDIT((*p = 1, *q = 2, *p), restricted(p, q)); }
int gains_const(int *p) { return EDIT(*p, constant(p)); }
int gains_nonnull(int *p) { return EDIT(p ? 1 : 2, never_null(p)); }
int gains_nothing(int *p, int *q) { return EDIT((*p = 1, *q = 2, *p), plain(p, q)); }

// CHECK-DAG: may differ  overflows{{$}}
// CHECK-DAG: unchanged   fits{{$}}
int overflows(void) { EDIT(return -2147483647 - 1, int most = 2147483647; return most + 1); }
int fits(void) { EDIT(return 2147483647, int most = 2147483646; return most + 1); }
