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

__attribute__((assume_aligned(64))) static int *aligned(int *p) { return p; }
static int *same(int *p) { return p; }
static int at_least_one(int a[static 1]) { return a ? *a : 0; }
static int any_number(int a[1]) { return a ? *a : 0; }

// CHECK-DAG: may differ  gains_alignment{{$}}
// CHECK-DAG: unchanged   gains_call{{$}}
// CHECK-DAG: may differ  gains_length{{$}}
// CHECK-DAG: unchanged   gains_array{{$}}
long gains_alignment(int *p) { return (long)EDIT(p, aligned(p)) & 63; }
long gains_call(int *p) { return (long)EDIT(p, same(p)) & 63; }
int gains_length(int *p) { return EDIT(p ? *p : 0, at_least_one(p)); }
int gains_array(int *p) { return EDIT(p ? *p : 0, any_number(p)); }

__attribute__((noinline)) static long room(char *p) { return __builtin_object_size(p, 0); }
__attribute__((noinline)) static char *hide(char *p) { return p; }

// CHECK-DAG: may differ  size_in_helper{{$}}
// CHECK-DAG: may differ  size_after_helper{{$}}
long size_in_helper(void) { char b[16], *p = b; return EDIT(__builtin_object_size(p, 0), room(p)); }
long size_after_helper(void) { char b[16], *p = EDIT(b, hide(b)); return __builtin_object_size(p, 0); }

struct EDIT(, __attribute__((aligned(16)))) quad { int a, b, c, d; };
_Alignas(16) int row[4];

// CHECK-DAG: may differ  over_aligned{{$}}
// CHECK-DAG: unchanged   known_aligned{{$}}
void over_aligned(void *p) { struct quad *q = p; q->a = q->b = q->c = q->d = 0; }
int known_aligned(void) { EDIT(int *p = row; return *p, return row[0]); }

void effect(void);

// CHECK-DAG: may differ  stores_poison{{$}}
// CHECK-DAG: unchanged   stores_same{{$}}
int stores_poison(int c, int x) { int v = x, *p = &v; if (c) { effect(); *p = EDIT(x, 1 << 40); } return v; }
int stores_same(int c, int x) { int v = x, *p = &v; if (c) { effect(); EDIT(v, *p) = x; } return v; }
