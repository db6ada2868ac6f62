/* A recurrence in place that stores under a condition: the last element was either loaded or stored. */
#include "../workloads/workload.h"

KERNEL void limit_fall(int *levels, long n, int fall) {
  for (long i = 1; i < n; i++)
    if (levels[i] < levels[i - 1] - fall)
      levels[i] = levels[i - 1] - fall;
}

int main(void) {
  static int levels[3000];
  for (size_t i = 0; i < COUNT(levels); i++)
    levels[i] = random_below(2000);
  for (int fall = 1000; fall > 2; fall--)
    limit_fall(levels + fall, COUNT(levels) - fall, fall);
  show("levels", levels, sizeof levels);
}
