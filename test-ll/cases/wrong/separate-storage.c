// The two pointers are apart in each iteration, and change places between iterations.
// RUN: %clang -O2 %s -o %t && %t | grep -x '64'
#include <stdio.h>
__attribute__((noinline)) int f(int *src, int *dst, long k, int n) {
  int sum = 0;
  dst[1] = 0;
  src[1] = 1;
  for (int i = 0; i < n; i++) {
    __builtin_assume_separate_storage(src, dst);
    int v = src[1];
    sum += v;
    dst[1] = v;
    dst[k] = v + 10;
    int *t = src; src = dst; dst = t;
  }
  return sum;
}
int a[4], b[4];
volatile long k = 1; volatile int n = 4;
int main(void) { printf("%d\n", f(a, b, k, n)); }
