/* A running sum in place: each iteration loads what the last one stored. */
#include "../workloads/workload.h"

KERNEL void accumulate(unsigned *values, int n) {
  for (int i = 1; i < n; i++)
    values[i] += values[i - 1];
}

int main(void) {
  static unsigned values[2000];
  for (size_t i = 0; i < COUNT(values); i++)
    values[i] = random_below(1000);
  for (int round = 0; round < 3000; round++)
    accumulate(values, COUNT(values));
  show("sums", values, sizeof values);
}
