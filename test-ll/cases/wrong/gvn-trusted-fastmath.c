// Only `rough` may multiply by a reciprocal. That a branch has tested its result does not make it the exact quotient.
// RUN: %clang -O2 %s -o %t && %t | grep -x '1.6666666666666667'
#include <stdio.h>
volatile int left, right;
volatile double first, second, third;
static inline double rough(double a, double k) {
#pragma clang fp reciprocal(on)
  return a / k;
}
__attribute__((noinline)) double f(int which, double a, double b, double c, double k) {
  double x, p;
  if (which) { x = a; first = p = rough(a, k); third = rough(c, k); left = 1; }
  else { x = b; second = p = rough(b, k); right++; right++; }
  if (p > 0) { puts("positive"); return x / k; }
  return 0;
}
volatile double five = 5, three = 3;
int main(void) { printf("%.17g\n", f(five > 0, five, five + 1, five + 2, three)); }
