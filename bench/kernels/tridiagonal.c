/* The Thomas algorithm: recurrences through two arrays, forwards and then backwards. */
#include "../workloads/workload.h"

KERNEL void solve(double *restrict x, double *restrict scratch, const double *side, long n) {
  scratch[0] = side[0] / 4;
  x[0] /= 4;
  for (long i = 1; i < n; i++) {
    double pivot = 4 - side[i] * scratch[i - 1];
    scratch[i] = side[i] / pivot;
    x[i] = (x[i] + 1 - side[i] * x[i - 1]) / pivot;
  }
  for (long i = n - 2; i >= 0; i--)
    x[i] -= scratch[i] * x[i + 1];
}

int main(void) {
  static double x[1000], scratch[1000], side[1000];
  fill_numbers(x, COUNT(x));
  fill_numbers(side, COUNT(side));
  for (int round = 0; round < 1000; round++)
    solve(x, scratch, side, COUNT(x));
  show("solution", x, sizeof x);
}
