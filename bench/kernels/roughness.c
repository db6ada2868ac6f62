/* A stencil under an ordered sum, which is not vectorised: each iteration need load only one new element. */
#include "../workloads/workload.h"

KERNEL double roughness(const double *values, long n) {
  double sum = 0;
  for (long i = 0; i + 1 < n; i++)
    sum += (values[i + 1] * values[i + 1] - values[i] * values[i]) * values[i];
  return sum;
}

int main(void) {
  static double values[3000], sums[1000];
  fill_numbers(values, COUNT(values));
  for (size_t round = 0; round < COUNT(sums); round++)
    sums[round] = roughness(values + round, COUNT(values) - round);
  show("sums", sums, sizeof sums);
}
