/* A sum through a pointer, in a loop with a rare call: only after the call need it be loaded again. */
#include "../workloads/workload.h"

static long carries;

KERNEL void carry(long *total) {
  carries += *total >> 16;
  *total &= 0xffff;
}

KERNEL void add_all(long *total, const int *values, long n) {
  for (long i = 0; i < n; i++) {
    *total += values[i];
    if (*total >> 20)
      carry(total);
  }
}

int main(void) {
  static int values[3000];
  static long totals[1000];
  for (size_t i = 0; i < COUNT(values); i++)
    values[i] = random_below(10000);
  for (size_t round = 0; round < COUNT(totals); round++)
    add_all(&totals[round], values + round, COUNT(values) - round);
  printf("carries: %ld\n", carries);
  show("totals", totals, sizeof totals);
}
