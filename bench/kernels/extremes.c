/* Bounds kept in a structure and stored under a condition: each is known on both arms. */
#include "../workloads/workload.h"

struct Bounds {
  double low, high;
  long changes;
};

KERNEL void widen(struct Bounds *bounds, const double *values, long n) {
  for (long i = 0; i < n; i++) {
    if (values[i] < bounds->low) {
      bounds->low = values[i];
      bounds->changes++;
    }
    if (values[i] > bounds->high) {
      bounds->high = values[i];
      bounds->changes++;
    }
  }
}

int main(void) {
  static double values[3000];
  static struct Bounds bounds[1000];
  fill_numbers(values, COUNT(values));
  for (size_t round = 0; round < COUNT(bounds); round++) {
    bounds[round].low = 1;
    widen(&bounds[round], values + round, COUNT(values) - round);
  }
  show("bounds", bounds, sizeof bounds);
}
