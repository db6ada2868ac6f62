// The pointer that alias analysis is shown must follow the address through every phi, in every iteration.
// RUN: %clang -O2 %s -o %t && %t | grep -x '106104'
#include <stdio.h>
volatile short left; volatile char right_[1]; volatile float right;
__attribute__((noinline)) int f(int *a, unsigned long m, unsigned long n) {
  unsigned long k = 0;
  int sum = 0;
  a[0] = 7;
  for (;;) {
    int *q, *pk = a + k;
    unsigned long next;
    sum += a[m];
    pk[1] = 99;
    if (k == 0) { left = 1; q = a; next = m; }
    else { right = 1; q = pk; next = k + 1; }
    sum += 1000 * *q;
    if (k >= n) return sum;
    k = next;
  }
}
int arr[8] = {0, 5};
volatile unsigned long one = 1;
int main(void) { printf("%d\n", f(arr, one, one)); }
