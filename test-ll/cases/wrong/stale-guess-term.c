// The guess that w is u fails, and nothing that rested on it may outlast it.
// RUN: %clang -O2 %s -o %t && %t | grep -x '22'
#include <stdio.h>
volatile short s1; volatile float s2; volatile double s3; volatile long long sink;
__attribute__((noinline)) int f(int **restrict slot, int **tab, int *p0, int *other, long n) {
  int *w = p0, *u = p0, r = 0;
  *slot = p0; *p0 = 10;
  long j = 0, i = 0;
  do {
    int lu = *u;
    int *un = tab[i];
    tab[i] = other;
    int *wn = tab[j];
    int *x;
    if (s1 == i) { *slot = w; s2 = 1; x = w; goto taken; }
    if (s1 > i) { *slot = u; s3 = 1; x = u; goto taken; }
    r = **slot;
    goto next;
  taken:
    sink = (long long)x; r = lu;
  next:
    u = un; w = wn; long d = s1; i += d; j += d;
  } while (i < n);
  return r;
}
int g0, g1 = 11, g2 = 22, *tab[4] = {&g1, &g1, &g1, &g1}, *slot;
volatile long n = 3;
int main(void) { s1 = 1; printf("%d\n", f(&slot, tab, &g0, &g2, n)); }
