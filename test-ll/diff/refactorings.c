// Each function is worded differently with NEW, and none is a change.
// RUN: sed '1i #define NEW' %s > %t.c
// RUN: %root/scripts/congruent-diff %s %t.c | FileCheck %s
// CHECK: unchanged   double_it (was twice)
// CHECK: functions: {{[0-9]+}} unchanged{{$}}

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

int hits, misses, left[8], right[8];
void use(int *, int *);

#ifndef NEW
struct point { long tag; int x, y; };
static int calls;
static int twice(int n) { calls++; return 2 * n; }
int renames(struct point *p) { static int seen; return twice(p->x) + seen++; }
const char *strings(int n) { puts("first"); return n ? "yes" : __FILE__; }
int reorders(int a, int b) { int s = a + b; int d = a / b; hits = s; misses = d; return s * d; }
void reorders_fields(struct point *p, int a) { p->x = a; p->y = a + 1; p->tag = 0; }
void reorders_ifs(int a) { if (a > 0) hits++; if (a & 1) misses++; }
void reorders_loops(int n) { for (int i = 0; i < n; i++) left[i] = i; for (int i = 0; i < n; i++) right[i] += 2; }
void reorders_arrays(void) { int a[4] = {1, 2, 3, 4}; int b[4] = {0}; use(a, b); }
int reorders_cases(int k) { switch (k) { case 1: return 5; case 2: hits++; break; default: return 0; } return 1; }
int temporaries(struct point *p) { return p->x * p->x + p->y * p->y; }
int pointer_temporary(struct point *p) { return p->x + left[0]; }
int truth_temporary(int a, int b) { if (a > 0 && b > 0) return a; return b; }
int stored_temporary(struct point *p, int a) { p->x = a * 3; return p->x; }
int stored_element(int *a, int i) { a[i] = i * 3; return a[i]; }
long constant_temporary(long a) { return a * 60 * 3600L; }
int length_temporary(const char *s) { return strlen(s) + strlen(s) / 2; }
int loop(const int *a, int n) { int s = 0; for (int i = 0; i < n; i++) s += a[i]; return s; }
int loop_return(const int *a, int n) { for (int i = 0; i < n; i++) if (!a[i]) return i; return -1; }
int loop_continue(const int *a, int n) { int s = 0; for (int i = 0; i < n; i++) { if (a[i] < 0) continue; s += a[i]; } return s; }
int loop_break(unsigned n) { int s = 0; while (n != 0) { n >>= 1; s++; } return s; }
int loop_down(int n) { int s = 0; for (int i = n; i > 0 && s < 99; i--) s += i; return s; }
int inverted(int a, int b) { if (a < b) return b - a; else return a - b; }
int early_return(int a) { int r; if (a < 0) r = -1; else if (a == 0) r = 0; else r = a / 2; return r; }
int conditional(int a) { return a > 9 ? 1 : 2; }
int length(const char *s) { int n = 0; while (*s++) n++; return n; }
int guard(int *p) { if (p) { if (*p > 0) return *p; } return 0; }
#else
struct spot { long kind; int across, down; };
static int count;
static int double_it(int value) { count += 1; return value * 2; }
const char *strings(int n) { const char *yes = "yes"; puts("first"); return n ? yes : __FILE__; }
int renames(struct spot *at) { static int visits; return double_it(at->across) + visits++; }
int reorders(int a, int b) { int d = a / b; misses = d; int s = b + a; hits = s; return d * s; }
void reorders_fields(struct spot *p, int a) { p->kind = 0; p->down = a + 1; p->across = a; }
void reorders_ifs(int a) { if (a & 1) misses++; if (a > 0) hits++; }
void reorders_loops(int n) { for (int i = 0; i < n; i++) right[i] += 2; for (int j = 0; j < n; j++) left[j] = j; }
void reorders_arrays(void) { int b[4] = {0}; int a[4] = {1, 2, 3, 4}; use(a, b); }
int reorders_cases(int k) { switch (k) { default: return 0; case 2: hits++; break; case 1: return 5; } return 1; }
int temporaries(struct spot *p) { int y = p->down, x = p->across; int xx = x * x; return xx + y * y; }
int pointer_temporary(struct spot *p) { int *x = &p->across, *first = left; return *x + *first; }
int truth_temporary(int a, int b) { bool both = a > 0 && b > 0; if (both) return a; return b; }
int stored_temporary(struct spot *p, int a) { int t = a * 3; p->across = t; return t; }
int stored_element(int *a, int i) { int t = i * 3; a[i] = t; return t; }
long constant_temporary(long a) { int minute = 60; long hour = minute * minute; return a * minute * hour; }
int length_temporary(const char *s) { size_t n = strlen(s); return n + n / 2; }
int loop(const int *a, int n) { int i = 0, s = 0; while (i < n) { s = s + a[i]; ++i; } return s; }
int loop_return(const int *a, int n) { int i = 0; while (i < n) { if (a[i] == 0) return i; i++; } return -1; }
int loop_continue(const int *a, int n) { int s = 0, i = 0; while (i < n) { if (a[i] < 0) { i++; continue; } s += a[i]; i++; } return s; }
int loop_break(unsigned n) { int s = 0; for (;;) { if (!n) break; s++; n >>= 1; } return s; }
int loop_down(int n) { int s = 0; while (n >= 1) { if (s >= 99) break; s += n; n -= 1; } return s; }
int inverted(int a, int b) { if (a >= b) return a - b; return b - a; }
int early_return(int a) { if (a < 0) return -1; if (a == 0) return 0; return a / 2; }
int conditional(int a) { if (a > 9) return 1; return 2; }
int length(const char *s) { int n = 0; for (; *s != '\0'; s++) n++; return n; }
int guard(int *p) { if (!p || *p <= 0) return 0; return *p; }
#endif
