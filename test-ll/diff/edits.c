// Each function has a small edit with NEW, and none may be called unchanged.
// RUN: sed '1i #define NEW' %s > %t.c
// RUN: not %root/scripts/congruent-diff %s %t.c | FileCheck %s --implicit-check-not=unchanged
// CHECK: functions: 26 may differ; changed variables: 2

#ifdef NEW
#define EDIT(old, new) new
#else
#define EDIT(old, new) old
#endif

int puts(const char *), first(void), second(void);
EDIT(, _Noreturn) void stop(void);
int shared, other;

static const int table[] = {1, 2, EDIT(3, 4)};
static int EDIT(start = 1, start = 2);
static int EDIT(one, uno), EDIT(two, dos);

int initialiser(int i) { return table[i]; }
int variable(void) { return start++; }
int text(void) { return puts(EDIT("a", "b")); }
int callee(void) { return EDIT(first, second)(); }
int indirect(int (**out)(void)) { *out = callee; return 0; }
void declaration(void) { stop(); }
int flag(int a) { return EDIT((int)((unsigned)a + 1), a + 1); }
int overflows(int a) { return EDIT(a, a * 2 / 2); }
int uninitialised(int c) { int x EDIT(= 5, ); if (c) x = 5; return x; }
int uninitialised_field(int c) { struct { int a, b; } s; EDIT(s.b = 5, ); if (c) s.b = 5; return s.b; }
int unguarded(int a, int b) { EDIT(, int q = a / b;) return b ? EDIT(a / b, q) : 0; }
int unguarded_load(int *p) { EDIT(, int v = *p;) return p ? EDIT(*p, v) : 0; }
void aliasing(int *p, int *q) { EDIT(*p = 1; *q = 2, *q = 2; *p = 1); }
int stale(int *p) { int t = shared; *p = 1; return EDIT(shared, t); }
int across_call(void) { int t = shared; first(); return EDIT(shared, t); }
void call_order(void) { EDIT(first(); second(), second(); first()); }
void store_order(void) { EDIT(shared = 1; first(), first(); shared = 1); }
int qualifier(EDIT(, volatile) int *p) { return *p; }
EDIT(, __attribute__((weak))) int attribute(void) { return 1; }
int promise(int *EDIT(, restrict) p) { return *p; }
float regrouped(float a, float b, float c) { return EDIT((a + b) + c, a + (b + c)); }
int unordered(float a, float b) { return EDIT(a < b, !(a >= b)); }
int skipped_step(int n) { int s = 0, i = 0; while (i < n) { if (s & 1) { s++; EDIT(i++, ); continue; } s += i++; } return s; }
int falls_through(int k) { int r = 0; switch (k) { case 1: r++; EDIT(break, ); case 2: r += 2; } return r; }
int renamed_and_crossed(void) { EDIT(one = two + 1; return two++, uno = dos + 1; return uno++); }
