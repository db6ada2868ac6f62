/* A three-point stencil: two of its three loads were made by earlier iterations. */
#include "../workloads/workload.h"

KERNEL void smooth(double *restrict out, const double *restrict in, long n) {
  for (long i = 1; i < n - 1; i++)
    out[i] = 0.25 * in[i - 1] + 0.5 * in[i] + 0.25 * in[i + 1];
}

int main(void) {
  static double a[2000], b[2000];
  fill_numbers(a, COUNT(a));
  for (int round = 0; round < 1000; round++) {
    smooth(b, a, COUNT(a));
    smooth(a, b, COUNT(a));
  }
  show("smoothed", a, sizeof a);
}
